import type { Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { looksLikeReference, parseAddress } from "../address";
import { ExcelError, isEditingCell, request, send, withRetry } from "../requests/request";
import { readStrips } from "./cells";
import { readSheetNames } from "./sheet-layout";

export interface DefinedName {
  readonly name: string;
  /** Absent for a name of the whole workbook. */
  readonly sheetName?: string;
  readonly formula: string;
  readonly visible: boolean;
}

const VALID_NAME = /^[\p{L}_][\p{L}\p{N}_.]{0,254}$/u;
const CONSTANT_TYPES = ["String", "Integer", "Double", "Boolean"];

/** Those of the workbook, then those of each sheet. */
export async function readNames(): Promise<DefinedName[]> {
  const sheetNames = await readSheetNames();
  return request((workbook) => {
    const scopes = [undefined, ...sheetNames];
    const loads = scopes.map((sheetName) => loadNames(namesOf(workbook, sheetName)));
    return () => loads.flatMap((load, index) => load(scopes[index]));
  });
}

function loadNames(names: Excel.NamedItemCollection): (sheetName?: string) => DefinedName[] {
  names.load("items/name, items/formula, items/visible");
  return (sheetName) =>
    names.items.map(({ name, formula, visible }) => ({
      name,
      sheetName,
      formula: String(formula),
      visible,
    }));
}

/** Not hidden, and not one that Excel makes for printing or filtering. */
export function isUserDefined({ name, visible }: DefinedName): boolean {
  return visible && !/^(_xl|_FilterDatabase$|Print_(Area|Titles)$)/.test(name);
}

/** Excel may fail to give the type of an odd name. That must not hide the others, so they are then asked one by one. */
export async function withTypes(names: readonly DefinedName[]): Promise<(DefinedName & { type: string })[]> {
  if (names.length === 0) return [];
  try {
    return await request((workbook) => {
      const items = names.map(({ name, sheetName }) => namesOf(workbook, sheetName).getItem(name).load("type"));
      return () => names.map((name, index) => ({ ...name, type: items[index]!.type }));
    });
  } catch (error) {
    if (!(error instanceof ExcelError) || isEditingCell(error)) throw error;
    if (names.length > 1) return (await Promise.all(names.map((name) => withTypes([name])))).flat();
    return names.map((name) => ({ ...name, type: typeOfFormula(name.formula) }));
  }
}

/** Any constant counts as text here: its value is read later, in its own type. */
function typeOfFormula(formula: string): string {
  if (parseAddress(formula)) return "Range";
  return /^=(-?[\d.,]+|"([^"]|"")*"|true|false)$/i.test(formula) ? "String" : "Error";
}

function readTableNames(): Promise<string[]> {
  return request((workbook) => {
    const tables = workbook.tables.load("items/name");
    return () => tables.items.map((table) => table.name);
  });
}

export function namesOf(workbook: Excel.Workbook, sheetName?: string): Excel.NamedItemCollection {
  return sheetName === undefined ? workbook.names : workbook.worksheets.getItem(sheetName).names;
}

/** The names that stand for one value, a constant or a cell, as a formula on the active sheet would see them. */
export async function readVariables(): Promise<Map<string, Cell>> {
  const inScope = await request((workbook) => {
    const sheet = workbook.worksheets.getActiveWorksheet().load("name");
    const [shared, own] = [loadNames(workbook.names), loadNames(sheet.names)];
    return () => [...shared(), ...own(sheet.name)].filter(isUserDefined);
  });
  const names = await withTypes([...new Map(inScope.map((name) => [name.name.toLowerCase(), name])).values()]);
  if (names.length === 0) return new Map();

  const constants = await request((workbook) => {
    const items = names
      .filter(({ type }) => CONSTANT_TYPES.includes(type))
      .map(({ name, sheetName }) => namesOf(workbook, sheetName).getItem(name).load("name, value"));
    return () => items.map(({ name, value }): [string, Cell] => [name, value === "" ? null : value]);
  });
  const cells = names.flatMap(({ name, formula, type }) => {
    const { sheetName: sheet, area } = parseAddress(formula) ?? {};
    const isOneCell = type === "Range" && area?.rows === 1 && area.columns === 1;
    return isOneCell && sheet && !sheet.includes("[") ? [{ name, sheet, ...area }] : [];
  });
  const contents = await readStrips(cells);
  return new Map([...constants, ...cells.map(({ name }, index): [string, Cell] => [name, contents[index]!.cells[0]!])]);
}

async function takenNames(): Promise<Set<string>> {
  const names = [...(await readNames()).map(({ name }) => name), ...(await readTableNames())];
  return new Set(names.map((name) => name.toLowerCase()));
}

/** The preferred name or, if it is among the lower-case names `taken`, its first numbered form that is not. */
export function firstFree(
  taken: ReadonlySet<string>,
  preferred: string,
  numbered = (n: number) => `${preferred}_${n}`,
): string {
  let name = preferred;
  for (let n = 2; taken.has(name.toLowerCase()); n++) name = numbered(n);
  return name;
}

/** A valid name, close to the preferred one, that nothing in the workbook has yet. */
export async function unusedName(preferred: string): Promise<string> {
  const plain =
    preferred
      .replace(/[^\p{L}\p{N}_.]+/gu, " ")
      .trim()
      .replaceAll(" ", "_")
      .slice(0, 240) || "Recoder";
  return firstFree(await takenNames(), isValidName(plain) ? plain : `_${plain}`);
}

const isValidName = (name: string) => VALID_NAME.test(name) && !looksLikeReference(name);

export async function checkNameIsFree(name: string): Promise<void> {
  if (!isValidName(name)) {
    throw new Mistake(
      `“${name}” cannot be a name in Excel. Start with a letter, use only letters, digits and _, ` +
        "and avoid what looks like a cell, such as Q1.",
    );
  }
  if ((await takenNames()).has(name.toLowerCase())) {
    throw new Mistake(`The workbook already has something named “${name}”. Choose another name.`);
  }
}

/** Removes those names of the workbook that are there and `shouldRemove`. */
export function removeNames(shouldRemove: (name: string) => boolean): Promise<void> {
  return withRetry(async () => {
    const unwanted = await request((workbook) => {
      const names = workbook.names.load("items/name");
      return () => names.items.map(({ name }) => name).filter(shouldRemove);
    });
    if (unwanted.length > 0)
      await send((workbook) => unwanted.forEach((name) => workbook.names.getItem(name).delete()));
  });
}
