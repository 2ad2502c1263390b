import { Button, Link } from "@fluentui/react-components";
import { useEffect, useState, type ReactElement } from "react";
import { counted, grouped } from "../../../engine/cells";
import type { Step } from "../../../engine/steps";
import { loadHistory, useHistory } from "../../store/history/history-store";
import { openWith } from "../../store/history/recipe-store";
import { sheetOf, timeOf } from "../../store/history/steps";
import { openPage } from "../../store/store";
import { messageOf } from "../../store/tasks";
import { CopyButton } from "../../ui/copy-button";
import { ErrorWithRetry } from "../../ui/error-with-retry";
import { Note } from "../../ui/note";
import { clear } from "./actions";
import { StepCard } from "./step-card";
import "./history.css";

const SHOWN_AT_A_TIME = 50;

export default function HistoryPage(): ReactElement {
  const { steps, unreadable } = useHistory();
  const [failure, setFailure] = useState<string>();
  useEffect(() => void (failure ?? loadHistory().catch((thrown) => setFailure(messageOf(thrown)))), [failure]);
  const openRecipe = (
    <Button size="small" onClick={() => openPage("open-recipe")}>
      Open a recipe
    </Button>
  );
  if (failure) return <ErrorWithRetry message={failure} onRetry={() => setFailure(undefined)} />;
  if (!steps) return <p className="hint">Reading the history…</p>;
  if (steps.length === 0 && !unreadable) {
    return (
      <div className="empty">
        <h2>No steps yet</h2>
        <p className="hint">Each recode is listed here. Save the steps as a recipe, and replay them on new data.</p>
        {openRecipe}
      </div>
    );
  }
  return (
    <>
      {unreadable && (
        <Note intent="error" role="alert">
          <p>{unreadable.message} It is left as it is, and new steps last only until the workbook is closed.</p>
          <div className="row wrap">
            <CopyButton label="Copy the stored text" text={unreadable.text} />
          </div>
        </Note>
      )}
      {steps.length > 0 && <Steps steps={steps} />}
      <div className="row">{openRecipe}</div>
      <Clearing />
    </>
  );
}

function Steps({ steps }: { steps: readonly Step[] }): ReactElement {
  const [shown, setShown] = useState(SHOWN_AT_A_TIME);
  const [ticks, setTicks] = useState<Readonly<Record<string, boolean>>>({});
  const sheets = useHistory((state) => state.sheets);
  // A recipe runs on one sheet.
  const sheetKey = (step: Step): string | undefined => sheetOf(step, sheets)?.id ?? step.applied?.sheet;
  const latest = steps.filter((step) => sheetKey(step) === sheetKey(steps.at(-1)!));
  const ticked = steps.filter((step) => ticks[timeOf(step)] ?? latest.includes(step));
  const action = (page: Parameters<typeof openWith>[0], label: string): ReactElement => (
    <Button
      size="small"
      appearance={page === "replay" ? "primary" : undefined}
      disabled={ticked.length === 0}
      onClick={() => openWith(page, { steps: ticked })}
    >
      {label}
    </Button>
  );
  return (
    <>
      <section className="card">
        <h2>
          A recipe of {ticked.length < steps.length && `${ticked.length} of `}
          {counted(steps.length, "step")}
        </h2>
        {latest.length < steps.length && (
          <p className="hint">A recipe runs on one sheet, so the steps of the latest sheet are ticked.</p>
        )}
        <div className="row wrap">
          {action("replay", "Replay")}
          {action("save-recipe", "Save recipe")}
          {action("export-recipe", "Export code")}
        </div>
      </section>
      <ol className="steps" aria-label="Steps">
        {steps.slice(0, shown).map((step, index) => (
          <StepCard
            key={timeOf(step) || index}
            step={step}
            number={index + 1}
            ticked={ticked.includes(step)}
            onTick={(tick) => setTicks({ ...ticks, [timeOf(step)]: tick })}
          />
        ))}
      </ol>
      {steps.length > shown && (
        <Link className="small" onClick={() => setShown(shown + SHOWN_AT_A_TIME)}>
          Show more ({grouped(steps.length - shown)} left)
        </Link>
      )}
    </>
  );
}

function Clearing(): ReactElement {
  const [asking, setAsking] = useState(false);
  return (
    <Note intent={asking ? "warning" : "info"}>
      <p>
        Steps are saved in the workbook with their rules, so old values may appear in them. Clear them before you share
        anonymised data.{" "}
        <Link inline aria-expanded={asking} onClick={() => setAsking(!asking)}>
          Clear history
        </Link>
      </p>
      {asking && (
        <div className="row">
          <Button size="small" appearance="primary" onClick={clear}>
            Clear permanently
          </Button>
          <Button size="small" onClick={() => setAsking(false)}>
            Keep
          </Button>
        </div>
      )}
    </Note>
  );
}
