import { dateFormatFor, isDateFormat } from "../../../excel";
import { datesGivenBy } from "../edit/dates";
import type { Outcome } from "../preview/preview";

/** A date format, but only if every number among the results is a date. */
export function columnFormat(outcome: Outcome): string | undefined {
  const { dateAt, hasOthers } = kindsOfNumber(outcome);
  const { source, places, distinct } = outcome.column;
  if (dateAt === undefined || hasOthers) return undefined;
  const format = source.formats[places.indexOf(dateAt)]!;
  return outcome.results[dateAt] === distinct[dateAt] && isDateFormat(format) ? format : dateFormatFor(format);
}

/** A column of formulas has one format, which must not make dates of codes. */
export function dateNotes(outcomes: readonly Outcome[]): string[] {
  const isMixed = outcomes.map(kindsOfNumber).some(({ dateAt, hasOthers }) => dateAt !== undefined && hasOthers);
  return isMixed ? ["The results mix dates with other numbers, so the dates show as day numbers."] : [];
}

/** The place of a date among the results (one that was kept, if any was), and whether other numbers occur. */
function kindsOfNumber({ column, results, recoder }: Outcome): { dateAt?: number; hasOthers: boolean } {
  const given = datesGivenBy(recoder.rules);
  let keptAt: number | undefined;
  let givenAt: number | undefined;
  let hasOthers = false;
  for (const [place, result] of results.entries()) {
    const entry = column.entries[place];
    if (!entry || typeof result !== "number") continue;
    if (entry.isDate && result === entry.value) keptAt ??= place;
    else if (given.has(result)) givenAt ??= place;
    else hasOthers = true;
  }
  return { dateAt: keptAt ?? givenAt, hasOthers };
}
