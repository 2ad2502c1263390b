import type { Grid } from "../cells/cell";
import { compareCells } from "../cells/order";
import { wordingOf } from "../dataset/column";
import type { Label } from "../rules/rule";
import { referenceTo } from "../dataset/names";
import { labelsAfter } from "./labels";
import type { BoundColumn, Operation, Program } from "./program";

/** What the codes mean in the columns that a program writes. A coded survey's also has wording, kinds and sources. */
export function codebook({ steps, columns, coded }: Program): Grid {
  const makers = new Map<BoundColumn, Operation>();
  for (const { operations } of steps)
    for (const it of operations) for (const output of it.outputs) makers.set(output, it);
  if (coded.length === 0) {
    const rows = columns.flatMap((column) => {
      if (!makers.has(column)) return [];
      const [described, labels] = findLabels(column, makers.get(column)!);
      // Codes that a later step has replaced are no longer in the table.
      const index = columns.indexOf(described === column.replaces ? column : described);
      return index < 0 ? [] : labels.map(({ code, label }) => [referenceTo(columns, index), code, label]);
    });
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

/** The column that a step's labels describe, which is its result or its input, and those labels. */
function findLabels(column: BoundColumn, maker: Operation): [BoundColumn, readonly Label[]] {
  if (column.labels || maker.kind !== "recode") return [column, column.labels ?? []];
  const [input] = maker.inputs;
  const described = labelsAfter(input!, maker, true);
  if (described.length > 0) return [column, described];
  // Rules that turn codes into words say what the input's codes mean.
  const meanings = maker.recoder.rules.flatMap(({ conditions, output }) =>
    conditions.flatMap((code) =>
      typeof code === "number" && typeof output === "string" ? { code, label: output } : [],
    ),
  );
  return [input!, meanings.sort((a, b) => compareCells(a.code, b.code))];
}
