import { Mistake } from "../../../engine/mistake";
import { hasManyValues, type Data } from "../selection/data";
import { hasRules } from "../edit/draft";
import { pacer } from "../../ui/pace";
import { previewOf, type Preview } from "./preview";
import { getState, setState, usePane } from "../store";
import { Latest, messageOf, report } from "../tasks";

const TYPING_PAUSE_MS = 250;
/** Lets the keystroke, and the rows that are on show, be drawn before all the rest is worked out. */
const HEAD_START_MS = 40;
const NO_DATA: Data = { columns: [], entries: [], cellCount: 0 };

const previewing = new Latest();
const reviewing = new Latest();

/** Keeps the preview in step with the draft and the data, without ever reading from Excel. */
export function startPreviewing(): void {
  usePane.subscribe((now, before) => {
    if (now.draft !== before.draft || now.data !== before.data || now.variables !== before.variables) updatePreview();
  });
}

/** The preview of the draft as it now stands. Throws the draft's mistake, if it has one. */
export async function currentPreview(): Promise<Preview> {
  await previewing.settled();
  const { preview, mistake } = getState();
  if (mistake) throw new Mistake(mistake.message);
  if (!preview || preview.outcomes.length === 0) throw new Mistake("Select the cells to recode first.");
  return preview;
}

function updatePreview(): void {
  reviewing.cancel();
  previewing.run(
    hasManyValues(getState().data ?? NO_DATA) ? HEAD_START_MS : 0,
    async (signal) => {
      const { draft, data = NO_DATA, variables } = getState();
      const preview = await previewOf(draft, data, variables, pacer(signal));
      signal.throwIfAborted();
      const isReviewing = hasRules(draft) && draft.source.kind !== "split";
      // The last review stays until the next is ready, so that the page does not jump at each keystroke.
      setState({ preview, review: isReviewing ? getState().review : undefined, isReviewing, mistake: undefined });
      if (isReviewing) updateReview(preview);
    },
    (failure) => {
      const span = failure instanceof Mistake ? failure.span : undefined;
      setState({
        preview: undefined,
        review: undefined,
        isReviewing: false,
        mistake: { message: messageOf(failure), span },
      });
    },
  );
}

function updateReview(preview: Preview): void {
  reviewing.run(
    TYPING_PAUSE_MS,
    async (signal) => {
      const { reviewOf } = await import("./review");
      const review = await reviewOf(preview, pacer(signal));
      if (!signal.aborted) setState({ review, isReviewing: false });
    },
    report,
  );
}
