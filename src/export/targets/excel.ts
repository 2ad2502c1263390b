import { grouped, isError, NOT_AVAILABLE, toFifteenDigits, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { involves } from "../../engine/rules";
import type { Naming } from "../plan/names";
import { outputsOf, type Branch, type Plan, type Traits } from "../plan/plan";
import { Printer } from "../print/printer";
import { chunks } from "../print/text";
import { lookUp, toLookup, type Lookup } from "./excel-lookup";
import { excelSyntax } from "./excel-syntax";

const LIMITS = { characters: 8192, levels: 64, pairsInIfs: 126, arguments: 255 };
/** Past this many branches IFS takes over, leaving levels for what they hold. */
const MOST_NESTED = 40;
/** What a formula is measured with before its place is known, on the long side. */
const SAMPLE_PLACE = { cell: "$AB$100000", column: "$AB$2:$AB$100000", lookup: "'Recoder lookup'!$A$2:$C$100000" };

export const EXCEL: Traits & Naming = {
  name: "Excel",
  mixesTypes: true,
  isSpreadsheet: true,
  ignoresCase: true,
  onlyAdds: true,
  store: (value) => (typeof value === "number" ? toFifteenDigits(value) : value),
};

export interface Place {
  /** Such as `A2` or `[@Age]`. */
  readonly cell: string;
  /** All the data, for statistics. By default, the cell's whole column. */
  readonly column?: string;
  /** The address or name of the lookup's rows, without their header. */
  readonly lookup?: string;
}

export interface NativeFormula {
  /** For a big table, the cells that the formula looks in. */
  readonly lookup?: { readonly header: string[]; readonly rows: Cell[][] };
  readonly notes: string[];
  formulaAt(place: Place): string;
}

/** A formula that stands alone if it has few enough branches and fits in a cell, and otherwise one with a lookup. */
export function planFormula(plan: Plan, mostBranches: number, sample: Place = SAMPLE_PLACE): NativeFormula {
  const place = { ...SAMPLE_PLACE, ...sample };
  const isSmall = plan.branches.length <= mostBranches && !exceededLimit(formula(plan, place));
  let lookup = isSmall ? undefined : toLookup(plan, false);
  if (lookup && lookup.remaining.length > Math.min(mostBranches, MOST_NESTED)) lookup = toLookup(plan, true);
  if (lookup?.rows.length === 0) lookup = undefined;

  const usesRest = outputsOf(plan).some((output) => involves(output, (part) => "of" in part && part.of === "rest"));
  return {
    lookup: lookup && { header: lookup.header, rows: lookup.rows },
    notes: usesRest ? ["Before Excel 2021, enter the formula with Ctrl+Shift+Enter."] : [],
    formulaAt(place) {
      if (lookup && place.lookup === undefined) throw new Error("This formula needs the place of its lookup rows.");
      const text = formula(plan, place, lookup);
      const limit = exceededLimit(text);
      if (limit)
        throw new Mistake(`The formula would have more than Excel's ${limit}. Split the rules into two steps.`);
      return text;
    },
  };
}

function formula(plan: Plan, { cell, column = wholeColumn(cell), lookup: rows }: Place, lookup?: Lookup): string {
  const printer = new Printer(plan, excelSyntax(plan, cell, column));
  const tested = branches(lookup?.remaining ?? plan.branches, printer, printer.output(plan.otherwise));
  const filled = lookup ? lookUp(lookup, cell, rows!, tested) : tested;
  // This first test keeps a blank from counting as 0, and passes errors on.
  const body = `IF(${cell}="",${printer.output(plan.blank)},${filled})`;
  const { notAvailable } = plan;
  if (isError(notAvailable) && notAvailable.code === NOT_AVAILABLE) return `=${body}`;
  return `=IF(ISNA(${cell}),${printer.output(notAvailable)},${body})`;
}

function branches(list: readonly Branch[], printer: Printer, otherwise: string): string {
  const pairs = list.map(({ tests, output }) => `${printer.condition(tests)},${printer.output(output, tests)}`);
  if (pairs.length <= MOST_NESTED) return pairs.reduceRight((rest, pair) => `IF(${pair},${rest})`, otherwise);
  return chunks(pairs, LIMITS.pairsInIfs).reduceRight((rest, some) => `IFS(${some.join(",")},TRUE,${rest})`, otherwise);
}

function wholeColumn(cell: string): string {
  if (cell.includes("[@")) return cell.replace("[@", "[");
  return cell.replace(/\$?([A-Z]{1,3})\$?\d+$/i, "$$$1:$$$1");
}

function exceededLimit(text: string): string | undefined {
  if (text.length > LIMITS.characters) return `${grouped(LIMITS.characters)} characters`;
  const commas: number[] = [];
  for (const character of text.replace(/"[^"]*"|\[(?:'.|[^\]])*\]|\{[^}]*\}/gs, "")) {
    if (character === "(" && commas.push(0) > LIMITS.levels) return `${LIMITS.levels} levels`;
    if (character === ")") commas.pop();
    if (character === "," && ++commas[commas.length - 1]! >= LIMITS.arguments) return `${LIMITS.arguments} arguments`;
  }
  return undefined;
}
