import * as v from "valibot";
import { isError } from "../cells/cell";
import { grouped, shorten } from "../cells/text";
import { Mistake } from "../mistake";
import { lineOfPath } from "./json-lines";
import { isStoredField, STORED_STEPS } from "./schema";
import type { Recipe, RuleSource, Step } from "./step";

const FORMAT = "recoder-recipe";
const VERSION = STORED_STEPS.length;
const MOST_CHARACTERS = 50_000_000;

/** Reads a recipe or a workbook's history. `what` names it in messages. */
export function parseRecipe(text: string, what = "The recipe"): Recipe {
  if (text.length > MOST_CHARACTERS) {
    throw new Mistake(
      `${what} has more than ${grouped(MOST_CHARACTERS)} characters, which is the limit. Split its steps.`,
    );
  }
  const json = parseJson(text.replace(/^\ufeff/, ""), what);
  const { format, version } = (json ?? {}) as { format?: unknown; version?: unknown };
  if (format !== FORMAT)
    throw new Mistake(`${what} was not saved by Recoder. Choose a file saved from the pane's History.`);
  if (typeof version === "number" && version > VERSION) {
    throw new Mistake(
      `${what} is in format ${version}, from a newer Recoder. This one reads formats up to ${VERSION}. Update Recoder to open it.`,
    );
  }
  const step = STORED_STEPS[(version as number) - 1] ?? v.never();
  const versions = v.picklist(STORED_STEPS.map((_, index) => index + 1));
  const file = v.strictObject({ format: v.literal(FORMAT), version: versions, steps: v.array(step) });
  const result = v.safeParse(file, json, { abortEarly: true });
  if (result.success) return { steps: result.output.steps };
  const [issue] = result.issues;
  const line = lineOfPath(text, issue.path?.map(({ key }) => key) ?? []);
  throw new Mistake(`${what} is damaged at line ${line}: ${describeIssue(issue)}. Fix that, or use an earlier copy.`);
}

function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Mistake(
      `${what} is not complete JSON at line ${lineOfPath(text)}: it may be cut short, or not a recipe. ` +
        "Fix that line, or use an earlier copy.",
    );
  }
}

function describeIssue({ path, type, expected, received, message }: v.BaseIssue<unknown>): string {
  if (!path) return "it holds no steps";
  const keys = path.map(({ key }) => (typeof key === "number" ? `item ${key + 1}` : `"${shorten(String(key))}"`));
  const inStep = path[0]?.key === "steps" && typeof path[1]?.key === "number";
  const where = (inStep ? [`step ${(path[1]!.key as number) + 1}`, ...keys.slice(2)] : keys).join(", ");
  if (received === "undefined") return `${where} is missing`;
  if (expected === "never") return `${where} is not part of the format`;
  return type === "check" ? `in ${where}, ${message}` : `${where} cannot be ${shorten(received)}`;
}

/** JSON for people to read and compare: a line for each row of a table and each line of rules. */
export function printRecipe({ steps }: Recipe): string {
  return `${printJson({ format: FORMAT, version: VERSION, steps: steps.map(toStored) }, "")}\n`;
}

/** A field that the format lacks is left out, since it would keep the whole recipe from opening. */
function toStored(step: Step): object {
  const fields = Object.fromEntries(Object.entries(step).filter(([field]) => isStoredField(step.kind, field)));
  const stored = { kind: step.kind, ...fields };
  if (step.kind === "derive") return { ...stored, rules: step.rules.split("\n") };
  return step.kind === "recode" || step.kind === "codes" ? { ...stored, source: storedSource(step.source) } : stored;
}

function storedSource(source: RuleSource): object {
  if (source.kind === "text") return { kind: "text", lines: source.text.split("\n") };
  const { kind, name, key, column } = source;
  return { kind, name, key, column, rows: source.kind === "table" ? source.grid : undefined };
}

function printJson(json: unknown, indent: string, name?: string): string {
  if (isError(json)) return `{ "error": ${JSON.stringify(json.code)} }`;
  if (typeof json !== "object" || json === null) return JSON.stringify(json);
  const entries = Object.entries(json).filter(([, part]) => part !== undefined);
  const inner = `${indent}  `;
  const isList = Array.isArray(json);
  const parts = entries.map(([key, part]) => (isList ? "" : `${JSON.stringify(key)}: `) + printJson(part, inner, key));
  const flat =
    name !== "lines" &&
    name !== "rules" &&
    entries.every(([, part]) => typeof part !== "object" || part === null || isError(part));
  const [open, close] = isList ? "[]" : "{}";
  if (flat || parts.length === 0)
    return isList || parts.length === 0 ? `${open}${parts.join(", ")}${close}` : `{ ${parts.join(", ")} }`;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}
