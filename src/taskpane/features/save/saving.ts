import type { Grid } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { savedSteps } from "../../../engine/steps";
import { ruleTable } from "../../../engine/tables";
import { addLambda, undo, unusedName, writeSheet, type Task } from "../../../excel";
import { asRecode, hasOptions, hasRules } from "../../store/edit/draft";
import { refreshSources } from "../../store/edit/tables";
import { loadHistory, stepsOnSheet } from "../../store/history/history-store";
import type { ColumnRecode, Preview } from "../../store/preview/preview";
import { currentPreview } from "../../store/preview/previewing";
import { columnsKey } from "../../store/selection/selecting";
import { confirmDateSystem } from "../../store/selection/settings";
import { getState, openPage } from "../../store/store";
import { notify, runTask } from "../../store/tasks";
import { formulaRules, recoderCall, ruleLines, storageFor } from "../../store/write/formulas";
import { finishWrite } from "../../store/write/undoing";
import { auditSheet, codebookSheet } from "./reports";

export function saveNamedRange(name: string): Promise<void> {
  return runTask("Saving the rules", async (task) => {
    const preview = await currentPreview();
    const cells = rulesAsCells(preview);
    await requireFree(name);
    const receipt = await writeSheet({ name, cells, rangeName: name, header: cells[0]!.length > 1 }, task);

    const caveat = hasOptions(preview.draft) ? " What you set under More options is not part of it." : "";
    finishWrite({ receipt }, `Saved as ${name}. Pick it on the Table tab, or use it in a formula.${caveat}`);
    openPage(undefined);
    await refreshSources();
  });
}

export function saveLambda(name: string): Promise<void> {
  return runTask("Saving the function", async (task) => {
    await confirmDateSystem();
    const preview = await currentPreview();
    const recode = soleRules(preview);
    await requireFree(name);
    const { sheet, stored } = await storageFor(preview.draft);
    const lambda: Parameters<typeof addLambda>[1] = (refer) =>
      `=LAMBDA(values,${recoderCall(formulaRules(preview, stored), recode, { values: "values", source: refer })})`;
    // A formula that cannot be made should be refused before its sheet is added.
    lambda(() => "");
    const receipt = sheet && (await writeSheet(sheet, task));
    await addLambda(name, lambda, "Made with Recoder").catch(async (failure) => {
      if (receipt) await undo(receipt);
      throw failure;
    });
    notify("success", `Saved. In any cell, type =${name}(A2:A9) with a range of your own.`);
    openPage(undefined);
  });
}

export function saveAudit(): Promise<void> {
  return runTask("Adding the audit", async (task) =>
    addReport("Audit", await auditSheet(await currentPreview(), task.signal), task),
  );
}

/** For every step of the sheet, and for the draft unless it has been applied. */
export function saveCodebook(): Promise<void> {
  return runTask("Adding the codebook", async (task) => {
    await loadHistory();
    const { selection, draft, lastApplied } = getState();
    const done = stepsOnSheet(selection?.sheetId).filter(({ coded }) => !coded);
    const isApplied =
      lastApplied?.draft === draft && selection && lastApplied.columns === columnsKey(selection) && done.length > 0;
    const pending = hasRules(draft) && !isApplied ? savedSteps((await currentPreview()).report) : [];
    const note = pending.length > 0 ? " It includes the current rules, which you have not applied yet." : "";
    await addReport("Codebook", codebookSheet([...done, ...pending]), task, note);
  });
}

async function addReport(name: string, cells: Grid, task: Task, note = ""): Promise<void> {
  const receipt = await writeSheet({ name, cells, header: true }, task);
  finishWrite({ receipt }, `Added the sheet ${receipt.places[0]!.sheetName}.${note}`);
  openPage(undefined);
}

function soleRules({ program, recodes }: Preview): ColumnRecode {
  if (program.steps[0]!.where)
    throw new Mistake("Saved rules cannot have a condition. Remove it, or save a recipe from History.");
  if (new Set(recodes.map(({ ruleSet }) => ruleSet)).size === 1) return recodes[0]!;
  throw new Mistake("The codebook gives each of these columns its own rules. Select just one column.");
}

/** A table where the rules have that form and lose nothing by it, and otherwise their text, a line to a cell. */
function rulesAsCells(preview: Preview): Grid {
  const { source } = asRecode(preview.draft);
  const { ruleSet, options } = soleRules(preview);
  if (source.kind === "text" && ruleSet.variables?.length) return ruleLines(source.text);
  try {
    return ruleTable(ruleSet, options);
  } catch (failure) {
    if (failure instanceof Mistake && source.kind === "text") return ruleLines(source.text);
    throw failure;
  }
}

async function requireFree(name: string): Promise<void> {
  const free = await unusedName(name);
  if (free !== name) throw new Mistake(`"${name}" is already in use, or is not a name that Excel allows. Try ${free}.`);
}
