import { Select } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { OptionList } from "../../ui/option-list";
import { LevelEditor } from "./level-editor";
import { levelsOf } from "./levels";
import { useStartValues } from "./start-kit";

const ORDERS = {
  sorted: "Sorted",
  natural: "Natural: Q2, Q10",
  frequency: "Most common first",
  appearance: "As they appear",
} as const;
const DEFAULT_PRECISION = 7;
const PRECISIONS = [15, 10, DEFAULT_PRECISION, 6, 5, 4, 3, 2, 1, 0, -1, -2, -3];

export default function CodesPage(): ReactElement {
  const { entries, blanked, spelling } = useStartValues();
  const [order, setOrder] = useState<keyof typeof ORDERS>("sorted");
  const [precision, setPrecision] = useState(DEFAULT_PRECISION);
  const levels = useMemo(() => levelsOf(entries, order, precision, spelling), [entries, order, precision, spelling]);
  const hasFractions = entries.some(({ value }) => typeof value === "number" && !Number.isInteger(value));
  return (
    <>
      <div className="pair">
        <label>
          Order
          <Select size="small" value={order} onChange={(_, { value }) => setOrder(value as keyof typeof ORDERS)}>
            <OptionList labels={ORDERS} />
          </Select>
        </label>
        {hasFractions && (
          <label>
            Decimal places
            <Select size="small" value={precision} onChange={(_, { value }) => setPrecision(Number(value))}>
              {PRECISIONS.map((places) => (
                <option key={places}>{places}</option>
              ))}
            </Select>
          </label>
        )}
      </div>
      <LevelEditor found={levels} firstCode={1} blanked={blanked} codes={{ kind: "codes", precision }} />
    </>
  );
}
