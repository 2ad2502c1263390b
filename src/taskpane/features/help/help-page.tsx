import { Button, Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { CopyButton } from "../../ui/copy-button";
import { Note } from "../../ui/note";
import { usePane } from "../../store/store";
import { checkThisExcel, useCheck } from "./self-check";
import "./help.css";

const MANUAL = [
  ["example", "A worked example"],
  ["survey", "Coding a survey"],
  ["pane", "Using the pane"],
  ["rules", "Writing rules"],
  ["tables", "Lookup tables"],
  ["functions", "RECODER formulas"],
  ["recipes", "History and recipes"],
  ["from-r-spss-stata", "From R, SPSS, Stata"],
];

export default function HelpPage(): ReactElement {
  const isBusy = usePane((state) => state.task !== undefined);
  return (
    <>
      <ol className="how-to small">
        <li>Select the columns to recode.</li>
        <li>Say what each value becomes: in the boxes under Values, as Rules, or with a Table.</li>
        <li>Look at the preview and press Apply. Undo reverses it.</li>
      </ol>
      <section className="card">
        <h2>The manual</h2>
        <div className="pair">
          {MANUAL.map(([page, title]) => (
            <Link key={page} className="small" href={`docs/${page}.html`} target="_blank" rel="noopener">
              {title}
            </Link>
          ))}
        </div>
      </section>
      <section className="card">
        <h2>Does this Excel behave as expected?</h2>
        <p className="hint">
          Versions of Excel differ. This tests the features that Recoder needs, on a temporary sheet that it then
          deletes.
        </p>
        <Button disabledFocusable={isBusy} onClick={checkThisExcel}>
          Check this Excel
        </Button>
        <div className="stack" role="status">
          <Report />
        </div>
      </section>
      <p className="hint">Recoder works inside Excel. Your data is not sent anywhere.</p>
    </>
  );
}

function Report(): ReactElement | null {
  const report = useCheck((state) => state.report);
  if (!report) return null;
  const { checks, text } = report;
  const failed = checks.filter(({ passed }) => !passed).length;
  return (
    <>
      <div className="row wrap">
        <strong className="grow small">
          {failed === 0
            ? `All ${checks.length} checks passed.`
            : `${failed} of ${counted(checks.length, "check")} failed.`}
        </strong>
        <CopyButton label="Copy report" text={text} />
      </div>
      {checks.map(({ title, passed, detail }) => (
        <Note key={title} intent={passed ? "success" : "error"}>
          {passed ? "Passed" : "Failed"}: {title}
          {detail && <p>{detail}</p>}
        </Note>
      ))}
    </>
  );
}
