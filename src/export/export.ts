import type { BindSettings, Step } from "../engine/steps";
import { makePlan } from "./plan/make-plan";
import { comment, paragraphs } from "./print/text";
import type { ExportColumn, Exported, ExportSettings } from "./settings";
import { EXCEL, formulasOf, printFormulas, type NativeFormula } from "./targets/excel";
import { PANDAS, PandasPrinter } from "./targets/pandas";
import { R, RPrinter } from "./targets/r";
import { SPSS, SpssPrinter } from "./targets/spss";
import { SqlPrinter } from "./targets/sql";
import { SQL_DIALECTS } from "./targets/sql-dialects";
import { STATA, StataPrinter } from "./targets/stata";

const SCRIPTS = {
  r: { language: R, Printer: RPrinter, marks: ["#"] },
  pandas: { language: PANDAS, Printer: PandasPrinter, marks: ["#"] },
  spss: { language: SPSS, Printer: SpssPrinter, marks: ["*", "."] },
  stata: { language: STATA, Printer: StataPrinter, marks: ["*"] },
};

/**
 * Code that does what the steps do to a table with these columns. A single result is a bare formula in Excel and a bare
 * CASE in SQL. Throws a `Mistake` for what the language cannot express.
 */
export function exportCode(
  steps: readonly Step[],
  columns: readonly ExportColumn[],
  settings: ExportSettings,
): Exported {
  const { to, dialect = "postgresql", table, cell, script, query } = settings;
  const [first] = steps;
  const hasOneResult =
    steps.length === 1 && first!.kind !== "split" && (!("columns" in first!) || first.columns.length === 1);
  const isBare = hasOneResult && !script && !query && !first!.coded;
  const own = to === "excel" ? EXCEL : to === "sql" ? SQL_DIALECTS[dialect] : SCRIPTS[to].language;
  // A bare formula or CASE leaves it to the user where the result goes.
  const plan = makePlan(steps, columns, settings, isBare ? { ...own, onlyAdds: false } : own);
  if (to === "excel") return { code: printFormulas(plan, isBare, cell), notes: [...plan.notes] };
  if (to === "sql" && isBare)
    return { code: new SqlPrinter(plan, SQL_DIALECTS[dialect]).printCase(table), notes: [...plan.notes] };

  const body =
    to === "sql" ? new SqlPrinter(plan, SQL_DIALECTS[dialect]).print(table) : new SCRIPTS[to].Printer(plan).print();
  const [start = "--", end] = to === "sql" ? [] : SCRIPTS[to].marks;
  const notes = [...plan.notes];
  const top = [...(to === "spss" ? ["* Encoding: UTF-8."] : []), ...notes.flatMap((note) => comment(note, start, end))];
  return { code: paragraphs([top, [body]]), notes };
}

/** A formula of Excel's own functions for each column that the step makes. They have to serve later values too. */
export function nativeFormulas(
  step: Step,
  columns: readonly ExportColumn[],
  settings: BindSettings = {},
): { formulas: NativeFormula[]; notes: string[] } {
  const plan = makePlan(
    [step],
    columns,
    { ...settings, to: "excel", wholeTable: true, isFirstRun: true },
    { ...EXCEL, onlyAdds: false },
  );
  return { formulas: formulasOf(plan), notes: [...plan.notes] };
}
