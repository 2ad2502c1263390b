import { Mistake } from "../../../engine/mistake";
import type { Problem } from "../../../engine/steps";
import { hasRules, isRecode, isStarted } from "../edit/draft";
import { hasManyValues } from "../selection/data";
import { getState, setState, usePane, type PaneState } from "../store";
import { Latest, messageOf, report } from "../tasks";
import type { PreviewInput } from "./bind-draft";
import type { Preview } from "./preview";

const TYPING_PAUSE_MS = 250;
/** Lets the keystroke, and the rows that are in view, be drawn before all the rest is worked out. */
const HEAD_START_MS = 40;

const previewing = new Latest();
const reviewing = new Latest();

type Engine = typeof import("./engine");
let engine: Engine | undefined;
let isEngineWanted = false;
/** Shared by all that wait for it, so that they continue in order. */
let firstPreview: Promise<Preview> | undefined;

function previewInput({ draft, data, variables, mode, updating }: PaneState): PreviewInput {
  return {
    draft,
    data,
    variables,
    inPlace: mode === "replace",
    updating,
  };
}

/** Keeps the preview up to date with the draft and the data. */
export function startPreviewing(): void {
  usePane.subscribe((now, before) => {
    const earlier = Object.values(previewInput(before));
    const hasChanged = Object.values(previewInput(now)).some((part, index) => part !== earlier[index]);
    if (hasChanged || Boolean(now.is1904) !== Boolean(before.is1904)) updatePreview();
  });
}

/** Until this is called or the draft is started, there is no preview. */
export function wantPreview(): void {
  if (isEngineWanted) return;
  isEngineWanted = true;
  updatePreview();
}

/** Acts at once if there is a preview, and otherwise as soon as there is one. A failure becomes a notice. */
export function withPreview(act: (preview: Preview, engine: Engine) => void): void {
  const wait = (): Promise<Preview> => (firstPreview ??= currentPreview().finally(() => (firstPreview = undefined)));
  const run = async (): Promise<void> => act(getState().preview ?? (await wait()), engine!);
  run().catch(report);
}

/** The preview of the draft as it is now. Throws the draft's mistake, if it has one. */
export async function currentPreview(): Promise<Preview> {
  wantPreview();
  await previewing.settled();
  const { preview, mistake } = getState();
  if (mistake) throw new Mistake(mistake.message);
  if (!preview?.data) throw new Mistake("Select the cells to recode first.");
  return preview;
}

function updatePreview(): void {
  const { data, draft } = getState();
  if (!(isEngineWanted ||= isStarted(draft))) return;
  reviewing.cancel();
  previewing.run(
    data && hasManyValues(data) ? HEAD_START_MS : 0,
    async (signal) => {
      engine ??= await import("./engine");
      const preview = await engine.previewOf(previewInput(getState()), signal);
      signal.throwIfAborted();
      const isReviewing = hasRules(preview.draft) && isRecode(preview.draft);
      // The last review stays until the next is ready, so that the page does not jump at each keystroke.
      setState({ preview, review: isReviewing ? getState().review : undefined, isReviewing, mistake: undefined });
      if (isReviewing) updateReview(preview);
    },
    (failure) => {
      const { span, field } = failure as Partial<Problem>;
      const mistake = { message: messageOf(failure), span, field };
      setState({ preview: undefined, review: undefined, isReviewing: false, mistake });
    },
  );
}

function updateReview(preview: Preview): void {
  reviewing.run(
    TYPING_PAUSE_MS,
    async (signal) => {
      const { reviewOf } = await import("./review");
      const review = await reviewOf(preview, signal);
      if (!signal.aborted) setState({ review, isReviewing: false });
    },
    report,
  );
}
