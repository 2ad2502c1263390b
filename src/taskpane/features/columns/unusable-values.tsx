import { Button } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { isNonAnswer } from "../../../engine/advice";
import { listed, numberIn, quoteCell } from "../../../engine/cells";
import { printRule } from "../../../engine/notation";
import type { ScoreStep } from "../../../engine/steps";
import type { DataColumn } from "../../../excel";
import { EMPTY_DRAFT } from "../../store/edit/draft";
import { loadDraft } from "../../store/edit/editing";
import { refreshSelection, selectionSettled } from "../../store/selection/selecting";
import { getState, openPage } from "../../store/store";
import { focusApply } from "../../ui/focus";
import { Note } from "../../ui/note";
import { unusableValues } from "./items";

/** Names the values that cannot be scored, and starts the recode that fixes them. */
export function UnusableValues({
  items,
  step,
}: {
  items: readonly DataColumn[];
  step: ScoreStep;
}): ReactElement | null {
  const { low, high } = step;
  const values = useMemo(
    () =>
      unusableValues(
        items.map(({ cells }) => cells),
        { low, high },
      ),
    [items, low, high],
  );
  if (values.length === 0) return null;
  const words = values.filter((value) => numberIn(value) === undefined && !isNonAnswer(value));
  const hasWords = words.length > 0;

  async function fix(): Promise<void> {
    await selectInPane(items);
    const text = hasWords ? "" : printRule({ conditions: values, output: null });
    loadDraft({ ...EMPTY_DRAFT, source: { kind: "text", text } }, { tab: "values" });
    if (!hasWords) focusApply();
    else if (words.length > 1) openPage("scale");
  }

  const names = listed((hasWords ? words : values).map(quoteCell), "and", hasWords ? 2 : 4);
  return (
    <Note intent="warning">
      {hasWords
        ? `A score needs numbers, and these items have words: ${names}.`
        : `${names} ${values.length > 1 ? "are" : "is"} not on the scale, and would give an error. ` +
          "If a value means no answer, make it blank. Otherwise, correct the lowest and highest points."}{" "}
      You can return to this score afterwards.
      <Button className="in-note" size="small" onClick={fix}>
        {hasWords ? "Code the answers first" : `Make ${values.length > 1 ? "them" : "it"} blank first`}
      </Button>
    </Note>
  );
}

/** Makes the pane work on these columns. They need not be the ones that are selected on the sheet. */
async function selectInPane(columns: readonly DataColumn[]): Promise<void> {
  const { query } = getState().data!.table;
  const rows = query.areas.filter(({ column }) => column === query.areas[0]!.column);
  const areas = columns.flatMap(({ column }) => rows.map((area) => ({ ...area, column, columns: 1 })));
  refreshSelection(0, { at: { ...query, areas } });
  await selectionSettled();
}
