import { Select } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { suggestNumbers, type LeftReason, type NumberChoices } from "../../../engine/advice";
import { counted, grouped, type Cell } from "../../../engine/cells";
import { printOptions } from "../../../engine/options";
import { showCell } from "../../ui/cell-text";
import { locale } from "../../ui/locale";
import { OptionList } from "../../ui/option-list";
import { Finish, useStartValues } from "./start-kit";
import { startWith } from "./start-values";

const MAX_SHOWN = 6;
const REASONS: Record<LeftReason, string> = {
  "other-unit": "another unit",
  range: "a range",
  "unclear-separator": "unclear separator",
  "not-a-number": "not a number",
};

export default function ConvertPage(): ReactElement {
  const { entries, blanked } = useStartValues();
  const [chosen, setChosen] = useState<NumberChoices>({});
  const guess = useMemo(() => suggestNumbers(entries, locale.decimal), [entries]);
  const found = useMemo(() => suggestNumbers(entries, locale.decimal, chosen), [entries, chosen]);
  const { converted, left, units, rules, options } = found;
  const isUnclear = guess.left.some(({ reason }) => reason === "unclear-separator");
  const decimal = chosen.decimal ?? (isUnclear ? undefined : guess.decimal);
  if (guess.converted.length === 0 && units.length === 0 && !isUnclear) {
    return (
      <div className="empty">
        <h2>Nothing to convert</h2>
        <p className="hint">No selected cell holds a number as text, such as $1,200, 180 cm or 12%.</p>
      </div>
    );
  }

  const picker = (
    label: string,
    part: keyof NumberChoices,
    value: string,
    labels: Record<string, string>,
  ): ReactElement => (
    <label className="field">
      {label}
      <Select size="small" value={value} onChange={(_, { value }) => setChosen({ ...chosen, [part]: value })}>
        <OptionList labels={labels} />
      </Select>
    </label>
  );
  return (
    <>
      {(isUnclear || guess.decimal !== locale.decimal) &&
        picker("Decimal separator", "decimal", decimal ?? "", {
          ...(!decimal && { "": "Choose…" }),
          point: "Point: 1,200.5",
          comma: "Comma: 1.200,5",
        })}
      {units.length > 0 &&
        picker("Unit", "unit", found.unit, { ...Object.fromEntries(units.map((it) => [it, it])), "": "No unit" })}
      {found.unit === "%" &&
        picker("12% becomes", "percent", found.percent, { fraction: showCell(0.12), points: "12" })}
      <Examples title="Converted" rows={converted.map(({ value, number }) => [value, `→ ${showCell(number)}`])} />
      <Examples title="Not converted" rows={left.map(({ value, reason }) => [value, REASONS[reason]])} />
      <Finish
        label="Convert"
        blanked={blanked}
        disabled={converted.length === 0}
        onClick={() => startWith(blanked, rules, "values", { options: printOptions(options) })}
      />
    </>
  );
}

function Examples({ title, rows }: { title: string; rows: readonly [Cell, string][] }): ReactElement | null {
  if (rows.length === 0) return null;
  return (
    <section className="card">
      <h2>
        {title}: {counted(rows.length, "value")}
      </h2>
      {rows.slice(0, MAX_SHOWN).map(([value, result], index) => (
        <div key={index} className="row small">
          <span className="grow clip">{showCell(value)}</span> {result}
        </div>
      ))}
      {rows.length > MAX_SHOWN && <p className="hint">And {grouped(rows.length - MAX_SHOWN)} more.</p>}
    </section>
  );
}
