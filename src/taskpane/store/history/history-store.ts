import { create } from "zustand";
import { Mistake } from "../../../engine/mistake";
import type { Variables } from "../../../engine/notation";
import { parseRecipe, printRecipe, type Step } from "../../../engine/recipes";
import { loadDocument, removeDocument, saveDocument, type Receipt } from "../../../excel";
import { createQueue } from "../../../async";
import type { Applied } from "../write/applying";
import { messageOf, warnAlso } from "../tasks";
import { appliedStep } from "./step-of";
import { timeOf, withoutRules } from "./steps";

const DOCUMENT = "history";
/** A quarter of the workbook's room, so that one table cannot crowd out every later step. */
const MOST_STEP_CHARACTERS = 2_000_000;
const FEWEST_CHARACTERS_A_CELL = 3;

export interface History {
  /** Oldest first. Absent until the workbook has been read. */
  readonly steps?: readonly Step[];
  /** By their times, the steps whose rules the workbook does not hold. They last until the workbook is closed. */
  readonly unsaved: ReadonlyMap<string, Step>;
  /** A history that is damaged or from a newer Recoder. Nothing but Clear touches it. */
  readonly unreadable?: { readonly message: string; readonly text: string };
}

export const useHistory = create<History>(() => ({ unsaved: new Map() }));

const inTurn = createQueue();
const timesByReceipt = new WeakMap<Receipt, readonly string[]>();
let lastTime = 0;
/** The document as last seen, which spares parsing it again. */
let known: { readonly text?: string; readonly steps: readonly Step[] } = { steps: [] };

export function loadHistory(): Promise<void> {
  return inTurn(async () => {
    await readDocument();
    show();
  });
}

export function recordApply(applied: Applied, variables: Variables): Promise<void> {
  return record(applied.receipt, [appliedStep(applied, variables)]);
}

/** Adds the steps of one write. What the workbook cannot take is held in the pane, and the user is told. */
export function record(receipt: Receipt, untimed: readonly Step[]): Promise<void> {
  const added = untimed.map((step) => ({ ...step, applied: { at: nextTime(), ...step.applied! } }));
  timesByReceipt.set(receipt, added.map(timeOf));
  return inTurn(async () => {
    const { kept, trouble } = await store(added);
    const unsaved = added.filter((step) => !kept.includes(step)).map((step) => [timeOf(step), step] as const);
    show(new Map([...useHistory.getState().unsaved, ...unsaved]));
    if (unsaved.length === 0) return;
    warnAlso(`The workbook's history could not keep this. ${trouble} To keep it, save the recipe from History now.`);
  });
}

/** Stores each step whole or else as a marker, so that a recipe made later knows of the gap. */
async function store(added: readonly Step[]): Promise<{ kept: readonly Step[]; trouble: string }> {
  const fitting = added.map((step) => (isTooLarge(step) ? withoutRules(step) : step));
  try {
    await change((steps) => [...steps, ...fitting]);
    return { kept: fitting, trouble: "Its table is too large." };
  } catch (failure) {
    const others = (steps: readonly Step[]): Step[] => except(steps, added.map(timeOf));
    // The user hears of the first failure, whether or not the markers fit.
    await change((steps) => [...others(steps), ...added.map(withoutRules)]).catch(() => undefined);
    return { kept: [], trouble: messageOf(failure) };
  }
}

export function removeUndone(receipt: Receipt): Promise<void> {
  const times = timesByReceipt.get(receipt);
  return times ? removeSteps(times) : Promise.resolve();
}

export function removeSteps(times: readonly string[]): Promise<void> {
  return inTurn(async () => {
    await readDocument();
    const rest = except(known.steps, times);
    if (rest.length < known.steps.length) await writeDocument(rest);
    show(new Map([...useHistory.getState().unsaved].filter(([time]) => !times.includes(time))));
  });
}

export function clearHistory(): Promise<void> {
  return inTurn(async () => {
    await writeDocument([]);
    useHistory.setState({ unreadable: undefined });
    show(new Map());
  });
}

/** Reads first each time, since a co-author may have added steps. */
async function change(edit: (steps: readonly Step[]) => readonly Step[]): Promise<void> {
  await readDocument();
  const { unreadable } = useHistory.getState();
  if (unreadable) throw new Mistake(unreadable.message);
  await writeDocument(edit(known.steps));
}

async function readDocument(): Promise<void> {
  const text = await loadDocument(DOCUMENT);
  if (text === known.text) return;
  try {
    known = { text, steps: text === undefined ? [] : parseRecipe(text, "This workbook's history").steps };
    useHistory.setState({ unreadable: undefined });
  } catch (failure) {
    if (!(failure instanceof Mistake)) throw failure;
    known = { text, steps: [] };
    useHistory.setState({ unreadable: { message: failure.message, text: text! } });
  }
}

async function writeDocument(steps: readonly Step[]): Promise<void> {
  const text = steps.length > 0 ? printRecipe({ steps }) : undefined;
  await (text === undefined ? removeDocument(DOCUMENT) : saveDocument(DOCUMENT, text));
  known = { text, steps };
}

function show(unsaved = useHistory.getState().unsaved): void {
  const steps = [...except(known.steps, [...unsaved.keys()])];
  for (const [time, step] of unsaved) steps.splice(steps.findLastIndex((it) => timeOf(it) < time) + 1, 0, step);
  useHistory.setState({ steps, unsaved });
}

function except(steps: readonly Step[], times: readonly string[]): Step[] {
  return steps.filter((step) => !times.includes(timeOf(step)));
}

function isTooLarge(step: Step): boolean {
  if (step.source.kind !== "table") return false;
  const { grid } = step.source;
  if (grid.length * (grid[0]?.length ?? 0) * FEWEST_CHARACTERS_A_CELL > MOST_STEP_CHARACTERS) return true;
  return printRecipe({ steps: [step] }).length > MOST_STEP_CHARACTERS;
}

/** No two steps get the same time, since it is what tells them apart. */
function nextTime(): string {
  lastTime = Math.max(lastTime + 1, Date.now());
  return new Date(lastTime).toISOString();
}
