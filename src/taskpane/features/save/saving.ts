import type { Grid } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { ruleTable } from "../../../engine/tables";
import { addLambda, undo, unusedName, writeSheet } from "../../../excel";
import { EMPTY_DRAFT, saysAnything } from "../../store/edit/draft";
import { recoderCall, ruleLines } from "../../store/write/formulas";
import { pacer } from "../../ui/pace";
import type { Preview } from "../../store/preview/preview";
import { auditSheet, codebookSheet } from "./reports";
import { storageFor } from "../../store/write/write-modes";
import { finishWrite } from "../../store/write/applying";
import { currentPreview } from "../../store/preview/previewing";
import { getState, openPage } from "../../store/store";
import { refreshSources } from "../../store/edit/tables";
import { notify, runTask } from "../../store/tasks";

export function saveNamedRange(name: string): Promise<void> {
  return runTask("Saving the rules", async (task) => {
    const preview = await currentPreview();
    const cells = rulesAsCells(preview);
    await requireFree(name);
    const receipt = await writeSheet({ name, cells, rangeName: name, header: cells[0]!.length > 1 }, task);
    const hasOptions = saysAnything({ ...preview.draft, source: EMPTY_DRAFT.source });
    const caveat = hasOptions ? " What you set under More options is not part of it." : "";
    finishWrite(receipt, `Saved as ${name}. Pick it on the Table tab, or use it in a formula.${caveat}`);
    openPage(undefined);
    await refreshSources();
  });
}

export function saveLambda(name: string): Promise<void> {
  return runTask("Saving the function", async (task) => {
    const preview = await currentPreview();
    const { draft } = preview;
    const outcome = soleRules(preview);
    await requireFree(name);
    const { sheet, stored } = await storageFor(draft);
    const lambda: Parameters<typeof addLambda>[1] = (refer) =>
      `=LAMBDA(values,${recoderCall({ draft, outcome, stored }, "values", refer)})`;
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
  return saveReport("Audit", (preview, signal) => auditSheet(preview, pacer(signal)));
}

export function saveCodebook(): Promise<void> {
  return saveReport("Codebook", (preview) => codebookSheet(preview, getState().mode === "replace"));
}

function saveReport(
  name: string,
  make: (preview: Preview, signal: AbortSignal) => Grid | Promise<Grid>,
): Promise<void> {
  return runTask("Adding the sheet", async (task) => {
    const cells = await make(await currentPreview(), task.signal);
    const receipt = await writeSheet({ name, cells, header: true }, task);
    finishWrite(receipt, `Added the sheet ${receipt.places[0]?.sheetName ?? name}.`);
    openPage(undefined);
  });
}

function soleRules({ outcomes }: Preview): Preview["outcomes"][number] {
  if (new Set(outcomes.map(({ ruleSet }) => ruleSet)).size === 1) return outcomes[0]!;
  throw new Mistake("The codebook gives each of these columns its own rules. Select just one column.");
}

/** A table where the rules have that form and lose nothing by it, and otherwise their text, a line to a cell. */
function rulesAsCells(preview: Preview): Grid {
  const { source } = preview.draft;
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
  if (free !== name) throw new Mistake(`"${name}" is taken, or is not a name that Excel allows. Try ${free}.`);
}
