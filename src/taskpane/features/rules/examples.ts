/** Rules to insert and adapt, each with what it is for. */
export const EXAMPLES: readonly (readonly [purpose: string, rule: string])[] = [
  ["Change one value", "'Strongly agree' = 5"],
  ["Merge several", "'NY', 'N.Y.' = 'New York'"],
  ["A range of numbers", "18:29 = 'Young'"],
  ["An open range", ">=65 = 'Senior'"],
  ["Make blank", "98, 99 = NA"],
  ["Fill blanks", "NA = 0"],
  ["Part of a text", "contains('bus') = 'Transit'"],
  ["Reverse 1 to 5", "1:5 = 6 - var"],
  ["Split at the median", "lo:median(var) = 'Low'"],
  ["Everything else", "else = 'Other'"],
];

export function withLine(text: string, line: string): string {
  return text.trim() === "" ? line : `${text.trimEnd()}\n${line}`;
}
