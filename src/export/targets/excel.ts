import { grouped, isError, NOT_AVAILABLE, quoteCell, shorten, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { ColumnAssignment, Block, Branch, CodePlan, TargetLanguage } from "../plan/plan";
import { endsOf } from "../plan/shapes";
import { isValue } from "../plan/storage";
import { alternatives, not, type CodeTerm, type CodeTest, type CodeColumn } from "../plan/terms";
import { termsOf } from "../print/facts";
import { chunks, paragraphs } from "../print/text";
import { ExcelTerms, literal, type References } from "./excel-terms";

const LIMITS = { characters: 8192, levels: 64, pairsInIfs: 126, arguments: 255 };
/** Past this many branches IFS takes over, leaving levels for what they hold. */
const MOST_NESTED = 40;
/** From this many branches on, a table reads better and runs faster than a test for each. */
const SHORTEST_TABLE = 16;
/** Stands for a range's open end. */
const FAR = 1e307;
const CELL = /^((?:'(?:[^']|'')+'|[\p{L}\d_.]+)!)?\$?([A-Z]{1,2}|[A-W][A-Z]{2}|X[A-E][A-Z]|XF[A-D])\$?[1-9]\d{0,6}$/iu;
/** What a formula is measured with before its place is known, on the long side. */
const LONG_REFERENCES: References = { cell: () => "$AB$100000", column: () => "$AB$2:$AB$100000" };

export const EXCEL: TargetLanguage = {
  name: "Excel",
  isSpreadsheet: true,
  ignoresCase: true,
  onlyAdds: true,
  trim: (text) => text.replace(/ +/g, " ").replace(/^ | $/g, ""),
  lowers: "all",
  readsDates: () => true,
};

/** Where a formula goes. Columns are given by their index in the table. */
export interface FormulaPlace {
  /** The cell in the formula's own row, such as `A2` or `[@Age]`. */
  cell(column: number): string;
  /** All the column's data, for statistics. */
  column(column: number): string;
  /** The address or name of the lookup's rows, without their header. */
  readonly lookup?: string;
}

export interface NativeFormula {
  /** For a big table, the cells that the formula looks in. */
  readonly lookup?: { readonly header: string[]; readonly rows: Cell[][] };
  formulaAt(place: FormulaPlace): string;
}

/** The first branches as rows of a table: keys, and ranges that hold both ends. */
interface FormulaLookup {
  readonly header: string[];
  readonly rows: Cell[][];
  readonly count: number;
  readonly subjects: readonly CodeTerm[];
}

class FormulaPrinter extends ExcelTerms {
  formula(
    { branches, otherwise, stopsOn, otherRows }: ColumnAssignment,
    where?: CodeTest,
    lookup?: FormulaLookup,
    address = "",
  ): string {
    const pair = ({ when, then }: Branch) => `${this.test(when)},${this.result(then)}`;
    const isForBlanks = (branch: Branch) => branch.isForBlanks;
    const first = [...(where ? [{ when: not(where), then: otherRows! }] : []), ...branches.filter(isForBlanks)].map(
      pair,
    );
    this.isGuarded = branches.some(isForBlanks);
    const others = branches.filter((branch) => !isForBlanks(branch));
    const tested = nest(others.slice(lookup?.count).map(pair), stopsOn ? "NA()" : this.result(otherwise));
    return `=${nest(first, lookup ? this.lookUp(lookup, address, tested) : tested)}`;
  }

  private result(term: CodeTerm): string {
    const code = this.term(term);
    if (term.op === "column") return this.isGuarded ? code : `IF(${code}="","",${code})`;
    return this.unlessBlank(term, code, '""');
  }

  /** The result in the first row that matches, or else `otherwise`. */
  private lookUp({ header, rows, subjects }: FormulaLookup, address: string, otherwise: string): string {
    const [from, to, upTo] = [0, 1, 2].map((index) => columnOf(address, index));
    const [cell] = this.cellsIn(subjects[0]!);
    // MATCH alone would read * and ? as wildcards.
    const tests = subjects.map((of) => {
      if (of.type === "any") return `ISTEXT(${from})*EXACT(${from}&"",T(${cell}))`;
      return of.type === "text" ? `(${from}=${this.term(of)})` : `(${from}=${cell})*NOT(ISTEXT(${cell}))`;
    });
    if (header.length === 3) tests.push(`ISNUMBER(${upTo})*(${from}<=${cell})*(${cell}<=${upTo})`);
    const row = `SUMPRODUCT(MATCH(1,SIGN(0+${tests.join("+")}),0))`;
    const found = `INDEX(${to},${row})`;
    if (rows.every(([, result]) => isValue(result!))) return `IFNA(${found},${otherwise})`;
    return `IF(ISNA(${row}),${otherwise},IF(${found}="","",${found}))`;
  }
}

function nest(pairs: readonly string[], otherwise: string): string {
  if (pairs.length <= MOST_NESTED) return pairs.reduceRight((rest, pair) => `IF(${pair},${rest})`, otherwise);
  return chunks(pairs, LIMITS.pairsInIfs).reduceRight((rest, some) => `IFS(${some.join(",")},TRUE,${rest})`, otherwise);
}

function columnOf(address: string, index: number): string {
  const [, sheet = "", letter, top, bottom] = /^(.*!)?\$([A-X])\$(\d+):\$[A-Z]\$(\d+)$/.exec(address) ?? [];
  if (!letter) return `INDEX(${address},0,${index + 1})`;
  const column = String.fromCharCode(letter.charCodeAt(0) + index);
  return `${sheet}$${column}$${top}:$${column}$${bottom}`;
}

function toLookup(branches: readonly Branch[]): FormulaLookup | undefined {
  if (!branches.some(({ isForBlanks }) => isForBlanks)) return undefined;
  const rows: Cell[][] = [];
  const subjects = new Set<CodeTerm>();
  let count = 0;
  const fits = (test: CodeTest) =>
    test.op === "in" ||
    (test.op === "range" &&
      test.of.op === "column" &&
      endsOf(test) &&
      test.low?.included !== false &&
      test.high?.included !== false);
  for (const { when, then } of branches.filter(({ isForBlanks }) => !isForBlanks)) {
    if (
      then.op !== "value" ||
      (isError(then.value) && then.value.code !== NOT_AVAILABLE) ||
      !alternatives(when).every(fits)
    )
      break;
    for (const test of alternatives(when) as (CodeTest & { of: CodeTerm })[]) {
      const [low, high] = endsOf(test) ?? [];
      if (test.op === "in") for (const key of test.keys) rows.push([key, then.value]);
      else rows.push([Math.max(low!, -FAR), then.value, Math.min(high!, FAR)]);
      subjects.add(test.of);
    }
    count++;
  }
  const header = rows.some((row) => row.length === 3) ? ["from", "to", "up to"] : ["from", "to"];
  return count === 0
    ? undefined
    : { header, rows: rows.map((row) => header.map((_, at) => row[at] ?? null)), count, subjects: [...subjects] };
}

/** A formula that stands alone if it has few enough branches and fits in a cell, and otherwise one with a lookup. */
function planFormula(plan: CodePlan, { where }: Block, assignment: ColumnAssignment, mostBranches: number) {
  const print = (references: References, lookup?: FormulaLookup, address?: string) =>
    new FormulaPrinter(plan, references).formula(assignment, where, lookup, address);
  const isSmall = !exceededLimit(print(LONG_REFERENCES)) && assignment.branches.length <= mostBranches;
  const lookup = isSmall ? undefined : toLookup(assignment.branches);
  return {
    lookup: lookup && { header: lookup.header, rows: lookup.rows },
    formulaAt(references: References, address?: string): string {
      if (lookup && address === undefined) throw new Error("This formula needs the place of its lookup rows.");
      const text = print(references, lookup, address);
      const limit = exceededLimit(text);
      if (limit)
        throw new Mistake(`The formula would have more than Excel's ${limit}. Split the rules into two steps.`);
      return text;
    },
  };
}

/** For a caller that can put a big table's rows on a sheet. */
export function formulasOf(plan: CodePlan): NativeFormula[] {
  return plan.blocks.flatMap((block) =>
    block.assignments.map((assignment): NativeFormula => {
      const { lookup, formulaAt } = planFormula(plan, block, assignment, SHORTEST_TABLE);
      return {
        lookup,
        formulaAt: (place) =>
          formulaAt(
            { cell: ({ bound }) => place.cell(bound.id), column: ({ bound }) => place.column(bound.id) },
            place.lookup,
          ),
      };
    }),
  );
}

/** As text to paste: one formula for a cell if `isBare` and it reads one column, or else a line for each column of a Table. */
export function printFormulas(plan: CodePlan, isBare: boolean, cell?: string): string {
  if (plan.script) throw new Mistake("A whole script is for R, SPSS, Stata, pandas and SQL. Choose one of them.");
  if (cell !== undefined && !CELL.test(cell)) throw new Mistake(`"${shorten(cell)}" is not a cell. Write it like A2.`);
  const read = new Set(plan.blocks.flatMap(termsOf).flatMap((term) => (term.op === "column" ? term.column : [])));
  const isSingle = isBare && read.size <= 1;
  const field = ({ name }: CodeColumn) => `[${name.replace(/[[\]#'@]/g, "'$&")}]`;
  const references: References = isSingle
    ? { cell: () => cell ?? "A2", column: () => (cell ?? "A2").replace(/\$?([A-Z]{1,3})\$?\d+$/i, "$$$1:$$$1") }
    : { cell: (column) => `[@${field(column)}]`, column: (column) => `[${field(column)}]` };
  if (!isSingle)
    plan.notes.add(
      "Make the data a Table (Insert > Table), then add each line as a column: its header and its formula.",
    );
  else if (!cell)
    plan.notes.add(
      `The formula reads A2. Change that to the first cell of ${quoteCell(plan.given[0]?.name ?? "")}, then fill down.`,
    );

  const tables: string[][] = [];
  const lines = plan.blocks.flatMap((block) =>
    block.assignments.map((assignment) => {
      const { lookup, formulaAt } = planFormula(plan, block, assignment, Infinity);
      const sheet = isSingle ? "Lookup" : `Lookup_${tables.length + 1}`;
      if (lookup) {
        tables.push([sheet, ...[lookup.header, ...lookup.rows].map((row) => row.map(pastedCell).join("\t"))]);
        plan.notes.add(`Paste the lines from "${sheet}" on into A1 of a new sheet named ${sheet}, before the formula.`);
      }
      const formula = formulaAt(
        references,
        lookup && `${sheet}!$A$3:$${"ABC"[lookup.header.length - 1]}$${lookup.rows.length + 2}`,
      );
      const { name } = assignment.target;
      return isSingle
        ? formula
        : `${/["\t\r\n]/.test(name) ? `"${name.replaceAll('"', '""')}"` : /^[-=+@]/.test(name) ? `'${name}` : name}\t${formula}`;
    }),
  );
  return paragraphs([lines, ...tables]);
}

/** Text that Excel might read as a number, a date or a formula when it is pasted goes in as a formula that gives it. */
function pastedCell(cell: Cell): string {
  if (cell === null) return "";
  const isSafe = typeof cell === "string" && /^\p{L}([\p{L}\p{M} ,.'()-]*[\p{L}.)])?$/u.test(cell);
  if (isSafe && !/^(true|false)$/i.test(cell)) return cell;
  return typeof cell === "string" || isError(cell) ? `=${literal(cell)}` : literal(cell);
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
