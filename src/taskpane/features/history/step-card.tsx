import { Button } from "@fluentui/react-components";
import { Code16Regular, Delete16Regular, Edit16Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { shorten } from "../../../engine/cells";
import type { Step } from "../../../engine/steps";
import { useHistory } from "../../store/history/history-store";
import { openWith } from "../../store/history/recipe-store";
import { describeCounts, describeTime, lacksRules, sheetOf, stepSummary, stepTitle } from "../../store/history/steps";
import { Note } from "../../ui/note";
import { remove, reopen } from "./actions";

interface Props {
  readonly step: Step;
  readonly number: number;
  readonly ticked: boolean;
  onTick(ticked: boolean): void;
}

export function StepCard({ step, number, ticked, onTick }: Props): ReactElement {
  const isUnsaved = useHistory(({ unsaved }) => unsaved.includes(step));
  const sheet = useHistory(({ sheets }) => sheetOf(step, sheets)?.name ?? step.applied?.sheet);
  const { applied } = step;
  const action = (verb: string, icon: ReactElement, act: () => void): ReactElement => (
    <Button
      appearance="subtle"
      size="small"
      icon={icon}
      aria-label={`${verb} step ${number}`}
      title={verb}
      // The next step slides under the pointer, where a double click would hit it too.
      onClick={({ detail }: { detail: number }) => detail < 2 && act()}
    />
  );
  return (
    <li>
      <label className="tick">
        <input type="checkbox" checked={ticked} onChange={({ target }) => onTick(target.checked)} />
        <strong>
          {number}. {stepTitle(step)}
        </strong>
      </label>
      <code className="clip">{stepSummary(step)}</code>
      {step.where && (
        <p className="hint">
          Only where <code>{shorten(step.where)}</code>
          {step.otherRows && "; other rows are blank"}
        </p>
      )}
      {applied && <p className="hint">{describeCounts(applied, step)}</p>}
      {isUnsaved && <Note intent="warning">Not saved in the workbook. Save the recipe before you close it.</Note>}
      {lacksRules(step) && <Note intent="warning">These rules could not be saved in the workbook.</Note>}
      <div className="row">
        <p className="grow clip hint">{[sheet, describeTime(step)].filter(Boolean).join(" · ")}</p>
        {!lacksRules(step) &&
          !step.coded &&
          step.kind !== "label" &&
          action("Edit", <Edit16Regular />, () => reopen(step))}
        {!lacksRules(step) && action("Export", <Code16Regular />, () => openWith("export-recipe", { steps: [step] }))}
        {action("Remove", <Delete16Regular />, () => remove(step))}
      </div>
    </li>
  );
}
