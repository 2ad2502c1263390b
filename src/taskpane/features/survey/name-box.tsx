import { Input } from "@fluentui/react-components";
import { useId, useState, type ReactElement } from "react";
import { ErrorNote } from "../../ui/note";
import { renameProblem } from "./cards";
import { useSurvey } from "./survey-store";

interface Props {
  readonly label: string;
  readonly name: string;
  onRename(name: string): void;
}

/** A name counts once the box is left or Enter is pressed, and only if R, SPSS and Stata all accept it. */
export function NameBox({ label, name, onRename }: Props): ReactElement {
  const [typed, setTyped] = useState<string>();
  const id = useId();
  const wanted = typed?.trim() ?? name;
  const problem = wanted === name ? undefined : renameProblem(useSurvey.getState().questions, name, wanted);

  function finish(): void {
    if (problem) return;
    setTyped(undefined);
    if (wanted !== name) onRename(wanted);
  }

  return (
    <>
      <label className="field">
        <span className="clip" title={label}>
          {label}
        </span>
        <Input
          size="small"
          spellCheck={false}
          value={typed ?? name}
          aria-invalid={problem !== undefined}
          aria-describedby={problem && id}
          onChange={(_, { value }) => setTyped(value)}
          onBlur={finish}
          onKeyDown={({ key }) => key === "Enter" && finish()}
        />
      </label>
      <ErrorNote id={id} message={problem && `${problem} Until then, the name is ${name}.`} />
    </>
  );
}
