import { parseRecipe } from "../../src/engine/steps";
import { loadDocument } from "../../src/excel";
import { refreshReplay, useReplay, writeReplay } from "../../src/taskpane/features/history/replaying";
import { EMPTY_DRAFT } from "../../src/taskpane/store/edit/draft";
import { loadDraft } from "../../src/taskpane/store/edit/editing";
import { refreshVariables } from "../../src/taskpane/store/edit/tables";
import { clearHistory } from "../../src/taskpane/store/history/history-store";
import { openWith } from "../../src/taskpane/store/history/recipe-store";
import { currentPreview, startPreviewing } from "../../src/taskpane/store/preview/previewing";
import { followSelection, selectionSettled } from "../../src/taskpane/store/selection/selecting";
import { getState, setState, usePane } from "../../src/taskpane/store/store";
import { apply } from "../../src/taskpane/store/write/applying";
import { locale } from "../../src/taskpane/ui/locale";
import { startExcel } from "../support/excel";

/** Drives the pane's store over the plain grid, with no browser. The pane hears no events, as when Excel sends none. */
export function usePaneStore() {
  const pane = {
    excel: undefined,

    /** A new workbook with these rows from A1. */
    async open(rows, quirks = {}) {
      await selectionSettled();
      pane.excel.newWorkbook(quirks);
      Object.assign(locale, { is1904: undefined, decimal: "point" });
      setState(usePane.getInitialState(), true);
      await clearHistory();
      pane.excel.grid.fill("A1", rows);
    },

    async select(...addresses) {
      pane.excel.grid.choose(...addresses);
      followSelection(0);
      await selectionSettled();
    },

    /** Previews a step on the selected columns, applies it, and gives the pane's message. */
    async apply(draft, mode = "new-column") {
      await refreshVariables();
      loadDraft("into" in draft ? draft : { kind: "recode", ...draft, columns: [] }, { mode });
      await selectionSettled();
      await currentPreview();
      await apply();
      return getState().notice;
    },

    /** Opens the replay page on the active sheet, and gives its state. */
    async reviewReplay(steps) {
      openWith("replay", { steps });
      await refreshReplay();
      return useReplay.getState();
    },

    /** Replays steps on the active sheet, and gives the pane's message. */
    async replay(steps) {
      const { mistake } = await pane.reviewReplay(steps);
      if (mistake) return { intent: "error", text: mistake };
      await writeReplay();
      await selectionSettled();
      return getState().notice;
    },

    /** The steps as the workbook holds them. */
    async history() {
      const text = await loadDocument("history");
      return text === undefined ? [] : parseRecipe(text).steps;
    },

    cells: (address) => pane.excel.grid.values(address).flat(),
  };
  beforeAll(async () => {
    pane.excel = await startExcel({ scripts: ["dist/functions.js"] });
    startPreviewing();
  });
  afterAll(async () => {
    // With no rules, no review is left waiting for a pause in typing.
    setState({ draft: EMPTY_DRAFT });
    await selectionSettled();
    pane.excel.close();
  });
  return pane;
}
