import { quoteCell, shorten, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { inStep, type Chain, type PlannedStep } from "../plan/chain";
import { isValue } from "../plan/source";
import { paragraphs } from "../print/text";
import type { Exported } from "../step";
import { planFormula, type Place } from "./excel";
import { literal } from "./excel-syntax";

/** Formulas as text to paste. */

const CELL = /^((?:'(?:[^']|'')+'|[\p{L}\d_.]+)!)?\$?([A-Z]{1,2}|[A-W][A-Z]{2}|X[A-E][A-Z]|XF[A-D])\$?[1-9]\d{0,6}$/iu;

/** One formula, for the cell given or else A2. A header such as Q1 only looks like an address. */
export function printFormula({ steps, notes }: Chain, cell?: string): Exported {
  const step = steps[0]!;
  if (cell !== undefined && !CELL.test(cell)) throw new Mistake(`"${shorten(cell)}" is not a cell. Write it like A2.`);
  const read = cell ?? "A2";
  const advice = `The formula reads ${read}. Change that to the first cell of ${quoteCell(step.source)}, then fill down.`;
  const { formula, table, notes: more } = withLookup(step, { cell: read }, "Lookup");
  return { code: paragraphs([[formula], table]), notes: [...(cell ? [] : [advice]), ...more, ...notes] };
}

/** A header and a formula for each new column of an Excel Table. */
export function printTableFormulas({ steps, notes }: Chain): Exported {
  const parts = steps.map((step, index) => {
    const place = { cell: `[@[${step.source.replace(/[[\]#'@]/g, "'$&")}]]` };
    return inStep(step, steps.length, () => withLookup(step, place, `Lookup_${index + 1}`));
  });
  const lines = parts.map(({ formula }, index) => `${quoteField(steps[index]!.target)}\t${formula}`);
  const advice = "Make the data a Table (Insert > Table), then add each line as a column: its header and its formula.";
  return {
    code: paragraphs([lines, ...parts.map(({ table }) => table)]),
    notes: [...new Set([advice, ...parts.flatMap((part) => part.notes), ...notes])],
  };
}

function withLookup(
  { plan }: PlannedStep,
  place: Place,
  sheet: string,
): { formula: string; table: string[]; notes: string[] } {
  const { lookup, notes, formulaAt } = planFormula(plan, Infinity, place);
  if (!lookup) return { formula: formulaAt(place), table: [], notes };
  const { header, rows } = lookup;
  const address = `${sheet}!$A$3:$${header.length === 3 ? "C" : "B"}$${rows.length + 2}`;
  return {
    formula: formulaAt({ ...place, lookup: address }),
    table: [sheet, ...[header, ...rows].map((row) => row.map(field).join("\t"))],
    notes: [`Paste the lines from "${sheet}" on into A1 of a new sheet named ${sheet}, before the formula.`, ...notes],
  };
}

/** Text that Excel might read as a number, a date or a formula when it is pasted goes in as a formula that gives it. */
function field(cell: Cell): string {
  if (!isValue(cell)) return "";
  const isSafe = typeof cell === "string" && /^\p{L}([\p{L}\p{M} ,.'()-]*[\p{L}.)])?$/u.test(cell);
  if (isSafe && !/^(true|false)$/i.test(cell)) return cell;
  return typeof cell === "string" ? `=${literal(cell)}` : literal(cell);
}

function quoteField(text: string): string {
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
