import { Mistake } from "../../../src/engine/mistake";

/** Each text with the mistake that it causes, for a snapshot. Text that is accepted fails the test. */
export function mistakes(texts, parse) {
  const lines = texts.map((text) => {
    try {
      parse(text);
    } catch (thrown) {
      if (thrown instanceof Mistake) return `${text.replaceAll("\n", "⏎")}\n  ${thrown.message}`;
      throw thrown;
    }
    throw new Error(`This was accepted: ${text}`);
  });
  return lines.join("\n");
}

/** A batch of rows as the table that `caseWhen` reads. */
export const tableOf = (headers, { rows, cells }) => ({
  headers,
  rows,
  read: (column, first, count) => cells(column).slice(first, first + count),
});
