import { cellText, plainNumber, sameCell, tidy, type Cell, type Grid } from "../../../engine/cells";
import { printRules, type Variables } from "../../../engine/notation";
import { parseOptions } from "../../../engine/options";
import { stepRules, type Step } from "../../../engine/recipes";
import { findLayout } from "../../../engine/tables";
import { USUAL_HEADING, withOption, type Draft, type GridSource, type DraftSource } from "../../store/edit/draft";
import { takesAnswers } from "../../store/edit/table-edits";

/** A draft that does what the step did, in a workbook whose names now have these values. */
export function draftOf(step: Step, variables: Variables): Draft {
  const draft = { options: step.options ?? "", default: step.default, missing: step.missing, codes: step.codes };
  const heading = headingOf(step);
  const source = keepsItsVariables(step, variables) ? sourceAsSaved(step) : undefined;
  if (source) return { ...draft, heading, source };

  const { ruleSet, options } = stepRules(step, step.columns[0]!.header);
  // The equals notation alone turns an output such as "1" into a number.
  const spellsNumber = ruleSet.rules.some(
    ({ output }) => typeof output === "string" && plainNumber(output) !== undefined,
  );
  const mustKeep = spellsNumber && ruleSet.origin !== "equals" && !options.type;
  return {
    ...draft,
    heading,
    source: { kind: "text", text: printRules(ruleSet) },
    options: mustKeep ? withOption(draft.options, "type=keep") : draft.options,
  };
}

function keepsItsVariables({ variables: saved = [] }: Step, variables: Variables): boolean {
  return saved.every(([name, value]) => variables.has(tidy(name)) && sameCell(variables.get(tidy(name))!, value));
}

/** Undefined if the step's additions have no place in its source. */
function sourceAsSaved(step: Step): DraftSource | undefined {
  const { source, additions = [] } = step;
  if (source.kind === "split") return { ...source, choices: source.choices.map(cellText) };
  if (source.kind === "table") {
    const table: GridSource = { kind: "table", grid: source.grid, key: source.key, column: source.column };
    const grid = additions.length > 0 ? gridWithAdditions(table, step) : table.grid;
    return grid && { ...table, grid };
  }
  if (additions.length > 0) return undefined;
  return source.kind === "text"
    ? source
    : { ...source, key: source.key?.toString(), column: source.column?.toString() };
}

function gridWithAdditions(table: GridSource, { additions = [], options = "" }: Step): Grid | undefined {
  const given = parseOptions(options);
  const layout = findLayout(table.grid, { ...table, options: given });
  const isLiteral = !layout.keysAreRules && !layout.outputsAreRules && layout.maxColumn === undefined;
  if (!isLiteral || !takesAnswers(table)) return undefined;
  const rows = additions.map(({ from, to, column }) => {
    const row: Cell[] = table.grid[0]!.map(() => null);
    if (layout.variableColumn !== undefined) row[layout.variableColumn] = given.variable ?? column ?? null;
    row[layout.keyColumn] = from;
    row[layout.outputColumn] = to;
    return row;
  });
  return [...table.grid, ...rows];
}

function headingOf({ columns, source }: Step): string {
  const { header, into } = columns[0]!;
  if (into === undefined || source.kind === "split") return "";
  const heading = into.startsWith(header) ? `NAME${into.slice(header.length)}` : into;
  return heading.replace(/_\d+$/, "") === USUAL_HEADING ? "" : heading;
}
