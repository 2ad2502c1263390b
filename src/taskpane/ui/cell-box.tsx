import { Input, type InputProps } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import type { Cell } from "../../engine/cells";
import { boxText, readBox } from "./cell-text";

interface Props extends Omit<InputProps, "value" | "onChange"> {
  readonly cell: Cell | undefined;
  onCell(cell: Cell | undefined): void;
  /** Reports on Enter or on leaving the box, and not at each keystroke. */
  readonly waits?: boolean;
  onEnter?(): void;
}

/** A box that holds one cell. While it is being typed in, it shows the text exactly as typed. */
export function CellBox({ cell, onCell, waits, onEnter, ...rest }: Props): ReactElement {
  const [typed, setTyped] = useState<string>();

  function finish(): void {
    if (waits && typed !== undefined) onCell(readBox(typed));
    setTyped(undefined);
  }

  return (
    <Input
      size="small"
      autoComplete="off"
      {...rest}
      value={typed ?? boxText(cell)}
      onChange={(_, { value }) => {
        setTyped(value);
        if (!waits) onCell(readBox(value));
      }}
      onBlur={finish}
      onKeyDown={(event) => {
        if (event.key === "Escape" && typed !== undefined) {
          // It cancels the typing, and must not also close the page.
          event.stopPropagation();
          setTyped(undefined);
        }
        if (event.key !== "Enter") return;
        finish();
        onEnter?.();
      }}
    />
  );
}
