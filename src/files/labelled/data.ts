import { toCell, type Cell, type Value } from "../../engine/cells";
import type { Column } from "../../engine/dataset";
import type { FileStream, Rows } from "../contents";
import { SECONDS_A_DAY, showsDay } from "../serial-date";
import { stemOf } from "../source";
import { lenientDecoder } from "../text/encoding";
import { encodingOf, type LabelledFile, type StoredValue, type StoredVariable } from "./labelled-file";

const BATCH_CELLS = 50_000;
const MOST_SAMPLED_TEXTS = 2000;
/** Excel counts 29 February 1900, so its days are right only from 1 March 1900. */
const FIRST_SERIAL = 61;
const SERIAL_OF_1970 = 25_569;

/** The data of an SPSS or Stata file. It is read through once here, so damage shows before anything is written. */
export function dataOf(file: LabelledFile, fileName: string, askedEncoding: string | undefined): FileStream {
  const { variables } = file;
  const known = askedEncoding ?? file.encoding;
  const missing = variables.map((variable) => new Set<StoredValue | string>(variable.missing));
  const sample: Uint8Array[] = [];
  for (const row of file.rows()) {
    row.forEach((value, index) => {
      if (typeof value === "string" || isInMissingRange(value, variables[index]!)) missing[index]!.add(value!);
      else if (
        !known &&
        value instanceof Uint8Array &&
        sample.length < MOST_SAMPLED_TEXTS &&
        value.some((byte) => byte > 0x7f)
      )
        sample.push(value);
    });
  }
  const texts = variables.flatMap(({ name, question, labels }) => [
    name,
    question ?? name,
    ...labels.map(({ label }) => label),
  ]);
  const { name: encoding, guess } = encodingOf([...texts, ...sample], fileName, known);

  const decode = lenientDecoder(encoding);
  let garbled: string | undefined;
  const read = (value: StoredValue | string | null, { name }: StoredVariable): Cell => {
    if (!(value instanceof Uint8Array)) return toCell(value);
    // A text may be cut inside its last character.
    const text = decode(value).replace(/\ufffd$/, "");
    if (text.includes("\ufffd")) garbled ??= decode(name);
    return toCell(text);
  };
  const columns = variables.map((variable, index): Column => {
    const labels = variable.labels.flatMap(({ code, label }) => {
      const cell = read(code, variable);
      if (isInMissingRange(code, variable)) missing[index]!.add(code);
      return isValue(cell) ? { code: cell, label: decode(label) } : [];
    });
    const missingCodes = [...missing[index]!].map((code) => read(code, variable)).filter(isValue);
    return {
      name: decode(variable.name),
      question: variable.question?.length ? decode(variable.question) : undefined,
      labels: labels.length > 0 ? labels : undefined,
      missingCodes: missingCodes.length > 0 ? missingCodes : undefined,
      isDate: variable.date && showsDay(variable.date.format),
    };
  });

  function* batches(): Generator<Rows> {
    let [rows, formats]: [Cell[][], (string | undefined)[][]] = [[], []];
    for (const stored of file.rows()) {
      const rowFormats: (string | undefined)[] = [];
      const cells = stored.map((value, index) => {
        const { date } = variables[index]!;
        if (!date || typeof value !== "number" || missing[index]!.has(value)) return read(value, variables[index]!);
        const serial = date.toSerial(value);
        if (serial < FIRST_SERIAL && columns[index]!.isDate) return earlyDate(serial) ?? toCell(value);
        rowFormats[index] = date.format;
        return toCell(serial);
      });
      formats.push(rowFormats);
      if (rows.push(cells) * variables.length < BATCH_CELLS) continue;
      yield { rows, formats };
      [rows, formats] = [[], []];
    }
    if (rows.length > 0) yield { rows, formats };
  }
  const warnings = () => [
    ...(file.warnings ?? []),
    ...(garbled ? [`Some text of ${garbled} in ${fileName} is not valid ${encoding}, and shows as \ufffd.`] : []),
  ];
  return {
    sheets: [{ name: stemOf(fileName), columns, width: columns.length, batches, warnings }],
    guesses: guess ? [guess] : [],
  };
}

const isValue = (cell: Cell): cell is Value => typeof cell !== "object";

function isInMissingRange(value: unknown, { missingRange }: StoredVariable): boolean {
  return (
    missingRange !== undefined && typeof value === "number" && value >= missingRange[0] && value <= missingRange[1]
  );
}

/** A date that Excel cannot hold stays text. */
function earlyDate(serial: number): string | undefined {
  const date = new Date(Math.round((serial - SERIAL_OF_1970) * SECONDS_A_DAY) * 1000);
  return Number.isNaN(date.getTime())
    ? undefined
    : date
        .toISOString()
        .replace(/T00:00:00.000Z|\.000Z/, "")
        .replace("T", " ");
}
