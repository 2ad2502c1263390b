import type { Cell, Grid } from "../cells/cell";
import { compareCells } from "../cells/order";
import { wordingOf, type Label } from "../dataset/column";
import { labelsAfter } from "./labels";
import type { BoundColumn, Operation, Program } from "./program";

/** What the codes mean in the columns that a program writes. A coded survey's also has wording, kinds and sources. */
export function codebook({ steps, columns, coded }: Program): Grid {
  const makers = new Map<BoundColumn, Operation>();
  for (const { operations } of steps)
    for (const it of operations) for (const output of it.outputs) makers.set(output, it);
  if (coded.length === 0) {
    const rows = columns.flatMap((column) => (makers.has(column) ? plainRows(column, makers.get(column)!) : []));
    const once = new Map(rows.map((row) => [JSON.stringify(row.slice(0, 2)), row]));
    return [["variable", "code", "label"], ...once.values()];
  }
  const rows = coded.flatMap((column) => {
    const source = makers.get(column)!.inputs.length === 1 ? column.source + 1 : null;
    const about = [wordingOf(column), column.kind ?? (column.labels ? "categories" : "kept"), source];
    const labels = column.labels?.length ? column.labels : [{ code: null, label: null }];
    return labels.map(({ code, label }) => [column.name, code, label, ...about]);
  });
  return [["variable", "code", "label", "question", "kind", "source"], ...rows];
}

function plainRows(column: BoundColumn, maker: Operation): Cell[][] {
  const rowsOf = ({ name }: BoundColumn, labels: readonly Label[]) =>
    labels.map(({ code, label }) => [name, code, label]);
  if (column.labels || maker.kind !== "recode") return rowsOf(column, column.labels ?? []);
  const [input] = maker.inputs;
  const described = labelsAfter(input!, maker, true);
  if (described.length > 0) return rowsOf(column, described);
  // Rules that turn codes into words say what the input's codes mean.
  const meanings = maker.recoder.rules.flatMap(({ conditions, output }) =>
    conditions.flatMap((code) =>
      typeof code === "number" && typeof output === "string" ? { code, label: output } : [],
    ),
  );
  return rowsOf(
    input!,
    meanings.sort((a, b) => compareCells(a.code, b.code)),
  );
}
