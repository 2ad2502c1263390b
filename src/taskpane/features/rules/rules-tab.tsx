import { useEffect, useMemo, type ReactElement } from "react";
import { listed } from "../../../engine/cells";
import { printsWhole, tryRuleText } from "../../store/edit/as-rule-text";
import { asRecode } from "../../store/edit/draft";
import { typeRules } from "../../store/edit/editing";
import { wantPreview } from "../../store/preview/previewing";
import { sourceName } from "../../store/preview/summaries";
import { usePane } from "../../store/store";
import { refreshNames } from "../../store/watching";
import { showCell } from "../../ui/cell-text";
import { EXAMPLES, withLine } from "./examples";
import { RuleEditor } from "./rule-editor";
import "./rules.css";

export default function RulesTab(): ReactElement {
  const source = usePane((state) => asRecode(state.draft).source);
  const tablePreview = usePane((state) => (source.kind === "text" ? undefined : state.preview));
  const used = usePane((state) => state.preview?.program.steps[0]!.step.variables);
  useEffect(() => {
    wantPreview();
    void refreshNames();
  }, []);
  const printed = useMemo(() => tablePreview && tryRuleText(tablePreview), [tablePreview]);
  const shown = source.kind === "text" ? source : printed?.source;
  const text = shown?.kind === "text" ? shown.text : "";
  const extent = tablePreview && printsWhole(tablePreview) ? "" : ", for the values selected";
  return (
    <>
      {source.kind !== "text" && (
        <p className="hint">
          {printed
            ? `The rules of ${sourceName(source)}${extent}. Editing them here leaves the table as it is.`
            : `The rules come from ${sourceName(source)} and cannot be shown as text. Type here to use other rules.`}
        </p>
      )}
      <RuleEditor text={text} onText={(typed) => typeRules(typed, printed?.options)} />
      {used && used.length > 0 && (
        <p className="hint">Names used: {listed(used.map(([name, value]) => `${name} = ${showCell(value)}`))}.</p>
      )}
      <Examples onPick={(rule) => typeRules(withLine(text, rule), printed?.options)} />
    </>
  );
}

function Examples({ onPick }: { onPick(rule: string): void }): ReactElement {
  const variables = usePane((state) => state.variables);
  return (
    <details>
      <summary>Examples to insert</summary>
      <div className="examples">
        {EXAMPLES.map(([purpose, rule]) => (
          <button key={rule} type="button" className="choice" onClick={() => onPick(rule)}>
            <span className="hint">{purpose}</span> <code>{rule}</code>
          </button>
        ))}
      </div>
      <p className="hint">
        The first rule that matches is used. You can also paste a recode from R, SPSS or Stata. A named cell of the
        workbook can be used by its name{variables.size > 0 && `: ${listed([...variables.keys()], "or", 6)}`}.
      </p>
    </details>
  );
}
