import { Input } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { changeDraft } from "../../store/edit/editing";

/** The header of a step's one new column, which is `fallback` while the box is empty. */
export function NewHeader({ into, fallback }: { into: string; fallback: string }): ReactElement {
  const [typed, setTyped] = useState<string>();
  return (
    <label>
      New header
      <Input
        size="small"
        placeholder={fallback}
        value={typed ?? into}
        onChange={(_, { value }) => {
          setTyped(value);
          changeDraft({ into: value.trim() || fallback });
        }}
        onBlur={() => setTyped(undefined)}
      />
    </label>
  );
}
