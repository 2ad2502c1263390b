import { Button } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { listed } from "../../../engine/cells";
import type { Entry } from "../../store/selection/data";
import { usePane } from "../../store/store";
import { showCell } from "../../ui/cell-text";
import { AS_TYPED, startValuesOf, type StartValues } from "./start-values";
import "./starts.css";

export function useStartValues(): StartValues {
  const data = usePane((state) => state.data);
  const preview = usePane((state) => (state.preview?.data === state.data ? state.preview : undefined));
  return useMemo(
    () => (data ? startValuesOf(data, preview) : { entries: [], blanked: [], spelling: AS_TYPED }),
    [data, preview],
  );
}

export function names(entries: readonly Entry[]): string {
  const shown = entries.map(({ value, isDate }) => showCell(value, isDate));
  return listed(shown, "and", 4);
}

interface FinishProps {
  readonly label: string;
  readonly disabled?: boolean;
  readonly blanked?: readonly Entry[];
  onClick(): void;
}

/** A quick start's one button, which stays in view. */
export function Finish({ label, disabled, blanked = [], onClick }: FinishProps): ReactElement {
  return (
    <div className="finish">
      <p className="hint">
        {blanked.length > 0 && `${names(blanked)} will be blank. `}You will see a preview before anything is written.
      </p>
      <Button appearance="primary" disabled={disabled} onClick={onClick}>
        {label}
      </Button>
    </div>
  );
}
