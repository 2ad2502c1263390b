import { isError, type Cell, type Value } from "../../cells/cell";

const TAGS = {
  empty: "<empty>",
  integer: "<int>",
  number: "<dbl>",
  date: "<date>",
  logical: "<lgl>",
  text: "<chr>",
  mixed: "<mixed>",
} as const;

export type ValueType = keyof typeof TAGS;

/** What a column holds, ignoring blanks and errors. Only its format can tell that numbers are dates: pass `isDate`. */
export function columnType(values: Iterable<Cell>, { isDate = false }: { isDate?: boolean } = {}): ValueType {
  const types = new Set<ValueType>();
  for (const value of values) if (value !== null && !isError(value)) types.add(typeOf(value, isDate));
  if (types.has("number")) types.delete("integer");
  return types.size > 1 ? "mixed" : ([...types][0] ?? "empty");
}

/** The short form that R prints above a column. */
export function typeTag(type: ValueType): string {
  return TAGS[type];
}

function typeOf(value: Value, isDate: boolean): ValueType {
  if (typeof value === "string") return "text";
  if (typeof value === "boolean") return "logical";
  if (isDate) return "date";
  return Number.isInteger(value) ? "integer" : "number";
}
