import { Button, Input } from "@fluentui/react-components";
import { useState, type FormEvent, type ReactElement } from "react";
import { asRecode, hasRules } from "../../store/edit/draft";
import { openPage, usePane } from "../../store/store";
import { saveAudit, saveCodebook, saveLambda, saveNamedRange } from "./saving";

export default function SavePage(): ReactElement {
  const hasDraft = usePane((state) => hasRules(state.draft));
  const hasRecode = usePane((state) => hasRules(asRecode(state.draft)));
  return (
    <>
      {hasRecode && (
        <>
          <section className="card">
            <h2>As a named range</h2>
            <p className="hint">Puts the rules on a new sheet, to edit there and use again.</p>
            <NameForm label="Name of the range" example="Codes" action="Save range" onSave={saveNamedRange} />
          </section>
          <section className="card">
            <h2>As a function of your own</h2>
            <p className="hint">
              Name it Region, and =Region(A2:A9) recodes like this in any cell. Needs a version of Excel that has
              LAMBDA.
            </p>
            <NameForm label="Name of the function" example="Region" action="Save function" onSave={saveLambda} />
          </section>
        </>
      )}
      <section className="card">
        <h2>A record on a new sheet</h2>
        <p className="hint">
          The audit lists each old and new value with its count. The codebook says what each code means, for every step
          on this sheet.
        </p>
        <div className="row">
          <Button size="small" disabled={!hasRecode} onClick={saveAudit}>
            Add audit
          </Button>
          <Button size="small" onClick={saveCodebook}>
            Add codebook
          </Button>
        </div>
      </section>
      <section className="card">
        <h2>As code for another tool</h2>
        <p className="hint">The same recode as a plain Excel formula, or in R, SPSS, Stata, pandas or SQL.</p>
        <div className="row">
          <Button size="small" disabled={!hasDraft} onClick={() => openPage("export")}>
            Export code
          </Button>
        </div>
      </section>
    </>
  );
}

interface NameFormProps {
  readonly label: string;
  readonly example: string;
  readonly action: string;
  onSave(name: string): Promise<void>;
}

function NameForm({ label, example, action, onSave }: NameFormProps): ReactElement {
  const [name, setName] = useState("");

  function submit(event: FormEvent): void {
    event.preventDefault();
    void onSave(name.trim());
  }

  return (
    <form className="row" onSubmit={submit}>
      <Input
        className="grow"
        size="small"
        aria-label={label}
        placeholder={`A name, such as ${example}`}
        value={name}
        onChange={(_, { value }) => setName(value)}
      />
      <Button size="small" type="submit" disabled={name.trim() === ""}>
        {action}
      </Button>
    </form>
  );
}
