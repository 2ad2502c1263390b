import { isError, type Cell, type Grid } from "../cells/cell";
import { cellText } from "../cells/text";
import { NO_OPTIONS, type Options } from "../options";
import { readLookupTable } from "../tables/source";
import { convertResults } from "./convert";
import { Decision } from "./decision";
import { findLevels } from "./levels";
import { compileRules } from "./recode";

/** Text such as `[1] Male`. `labels` is a code and label table, or one column of levels. */
export function notate(values: readonly Cell[], labels?: Grid, options: Options = NO_OPTIONS): Cell[] {
  const isTable = labels && labels[0]?.length !== 1;
  return convertResults(
    isTable ? withLabels(values, labels, options) : withCodes(values, labels?.flat(), options),
    options,
  );
}

function withLabels(values: readonly Cell[], table: Grid, options: Options): Cell[] {
  const recoder = compileRules(readLookupTable(table, { options }), { ...options, type: undefined, blank: undefined });
  const { results, decisions } = recoder.trace(values);
  return values.map((value, index) => {
    if (value === null || isError(value) || decisions[index] === Decision.kept) return value;
    const label = results[index]!;
    if (isError(label)) return label;
    const hasLabel = label !== null && decisions[index] !== Decision.unmatched;
    return hasLabel ? `[${cellText(value)}] ${cellText(label)}` : `[${cellText(value)}]`;
  });
}

function withCodes(values: readonly Cell[], given: readonly Cell[] | undefined, options: Options): Cell[] {
  const { levels, codes } = findLevels(values, { levels: given, options });
  const notes = levels.map((level, index) => `[${index + 1}] ${cellText(level)}`);
  return codes.map((code) => (typeof code === "number" ? notes[code - 1]! : code));
}
