import { create } from "zustand";
import { createQueue } from "../../../async";
import { Mistake } from "../../../engine/mistake";
import { parseRecipe, printRecipe, type Step } from "../../../engine/steps";
import { loadDocument, readSheets, removeDocument, saveDocument } from "../../../excel";
import { isRecode } from "../edit/draft";
import { messageOf, warnAlso } from "../tasks";
import { sheetOf, timeOf, withoutRules } from "./steps";

const DOCUMENT = "history";
/** A quarter of the workbook's room, so that one table cannot crowd out every later step. */
const MAX_STEP_CHARACTERS = 2_000_000;
const MIN_CELL_CHARACTERS = 3;

export interface History {
  /** Oldest first. Absent until the workbook has been read. */
  readonly steps?: readonly Step[];
  /** The steps whose rules are not in the workbook. Each later change of the history tries to store them again. */
  readonly unsaved: readonly Step[];
  readonly sheets: readonly { readonly id: string; readonly name: string }[];
  /** A history that is damaged or from a newer Recoder. Only Clear history changes it. */
  readonly unreadable?: { readonly message: string; readonly text: string };
}

export const useHistory = create<History>(() => ({ unsaved: [], sheets: [] }));
const { getState, setState } = useHistory;

const inTurn = createQueue();
let lastTime = 0;
/** The document as last seen, which saves parsing it again. */
let stored: { readonly text?: string; readonly steps: readonly Step[] } = { steps: [] };

export function loadHistory(): Promise<void> {
  return inTurn(async () => {
    setState({ sheets: await readSheets() });
    await readDocument();
    // The user has already heard why these were not stored.
    if (getState().unsaved.some((step) => !isTooLarge(step))) await store([], []).catch(() => undefined);
    show(getState().unsaved);
  });
}

/** Adds the steps of one write, in the place of `replaced`. `remove` reverses that. Both report their own failures. */
export function recordSteps(
  untimed: readonly Step[],
  replaced: readonly Step[] = [],
): { saved: Promise<void>; remove(): Promise<void> } {
  const added = untimed.map((step) => ({ ...step, applied: { ...step.applied!, at: nextTime() } }));
  const saved = inTurn(async () => {
    const reason = await store(added, replaced).then(() => "Its table is too large.", messageOf);
    if (!added.some((step) => getState().unsaved.includes(step))) return;
    // A marker tells a recipe that is made later about the gap.
    const marked = (): Step[] => merged(without(stored.steps, replaced), getState().unsaved.map(withoutRules));
    await readDocument()
      .then(() => writeDocument(marked()))
      .catch(() => undefined);
    warnAlso(
      `This step is not saved in the workbook's history. ${reason} To keep it, save the recipe from History now.`,
    );
  });
  const remove = (): Promise<void> =>
    inTurn(() => store(replaced, added)).catch((failure) =>
      warnAlso(`Its step is still in the history. ${messageOf(failure)}`),
    );
  return { saved, remove };
}

/** As of the last `loadHistory`. */
export function stepsOnSheet(sheetId: string | undefined): Step[] {
  const { steps = [], sheets } = getState();
  return steps.filter((step) => (sheetOf(step, sheets)?.id ?? step.applied?.sheetId) === sheetId);
}

export function removeStep(step: Step): Promise<void> {
  return inTurn(() => store([], [step]));
}

export function clearHistory(): Promise<void> {
  return inTurn(async () => {
    await removeDocument(DOCUMENT);
    stored = { steps: [] };
    setState({ unreadable: undefined, unsaved: [], steps: [] });
  });
}

/** Reads first each time, since a co-author may have added steps. */
async function store(added: readonly Step[], removed: readonly Step[]): Promise<void> {
  let unsaved = merged(without(getState().unsaved, removed), added);
  try {
    await readDocument();
    const tooLarge = unsaved.filter(isTooLarge);
    const fitting = unsaved.map((step) => (tooLarge.includes(step) ? withoutRules(step) : step));
    const kept = without(stored.steps, removed);
    if (fitting.length > 0 || kept.length < stored.steps.length) await writeDocument(merged(kept, fitting));
    unsaved = tooLarge;
  } finally {
    show(unsaved);
  }
}

async function readDocument(): Promise<void> {
  const text = await loadDocument(DOCUMENT);
  if (text === stored.text) return;
  try {
    stored = { text, steps: text === undefined ? [] : parseRecipe(text, "This workbook's history").steps };
    setState({ unreadable: undefined });
  } catch (failure) {
    if (!(failure instanceof Mistake)) throw failure;
    stored = { text, steps: [] };
    setState({ unreadable: { message: failure.message, text: text! } });
  }
}

async function writeDocument(steps: readonly Step[]): Promise<void> {
  const { unreadable } = getState();
  if (unreadable) throw new Mistake(unreadable.message);
  const text = steps.length > 0 ? printRecipe({ steps }) : undefined;
  if (text !== stored.text) await (text === undefined ? removeDocument(DOCUMENT) : saveDocument(DOCUMENT, text));
  stored = { text, steps };
}

function show(unsaved: readonly Step[]): void {
  setState({ steps: merged(stored.steps, unsaved), unsaved });
}

function without(steps: readonly Step[], removed: readonly Step[]): Step[] {
  const times = new Set(removed.map(timeOf));
  return steps.filter((step) => !times.has(timeOf(step)));
}

/** Each added step goes where its time puts it, in the place of its marker if it has one. */
function merged(steps: readonly Step[], added: readonly Step[]): Step[] {
  const all = without(steps, added);
  for (const step of added) all.splice(all.findLastIndex((it) => timeOf(it) < timeOf(step)) + 1, 0, step);
  return all;
}

function isTooLarge(step: Step): boolean {
  if (!isRecode(step) || step.source.kind !== "table") return false;
  const { grid } = step.source;
  if (grid.length * (grid[0]?.length ?? 0) * MIN_CELL_CHARACTERS > MAX_STEP_CHARACTERS) return true;
  return printRecipe({ steps: [step] }).length > MAX_STEP_CHARACTERS;
}

/** A step's time identifies it and keeps it last, even if a co-author's clock is ahead. */
function nextTime(): string {
  const latest = Date.parse(stored.steps.at(-1)?.applied?.at ?? "") || 0;
  lastTime = Math.max(lastTime + 1, latest + 1, Date.now());
  return new Date(lastTime).toISOString();
}
