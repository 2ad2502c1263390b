import { create } from "zustand";
import { counted } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { codebookVariables, findLayout } from "../../../engine/tables";
import { readSource, unusedName, writeSheet } from "../../../excel";
import { checkFileSize, readData, readFile, tableOf, type Guess, type ReadOptions, type Sheet } from "../../../files";
import { asRecode } from "../../store/edit/draft";
import { loadSource } from "../../store/edit/editing";
import { refreshSources } from "../../store/edit/tables";
import { usePane } from "../../store/store";
import { runTask } from "../../store/tasks";
import { finishWrite } from "../../store/write/undoing";

/** A file that has been read, but not yet put on a sheet. */
export interface ImportedFile {
  readonly file: File;
  readonly options: ReadOptions;
  /** Each sheet's table, without titles and empty rows. */
  readonly tables: readonly Sheet[];
  readonly guesses: readonly Guess[];
  readonly warnings: readonly string[];
}

interface Importing {
  readonly reading?: ImportedFile;
  /** An index into the reading's tables. */
  readonly chosen: number;
  /** For the named range. */
  readonly name: string;
}

export const useImport = create<Importing>(() => ({ chosen: 0, name: "" }));
const { getState, setState } = useImport;

const isLabelled = ({ name }: File): boolean => /\.(z?sav|dta)$/i.test(name);

export function forgetFile(): void {
  setState({ reading: undefined });
}

export function openFile(file: File): Promise<void> {
  return runTask("Reading the file", async () => {
    forgetFile();
    checkFileSize(file.size, file.name);
    const reading = await read(file, {}, []);
    const first = Math.max(
      0,
      reading.tables.findIndex(({ rows }) => rows.length > 0),
    );
    // Of an SPSS or Stata file, the codebook is the table to recode by.
    const chosen = isLabelled(file) ? reading.tables.length - 1 : first;
    setState({ reading, chosen, name: await nameFor(reading, chosen) });
  });
}

export function overrideGuess(option: Guess["option"], value: string): Promise<void> {
  return runTask("Reading the file", async () => {
    const { file, options, guesses } = getState().reading!;
    const overridden = { ...options, [option]: value };
    setState({
      reading: await read(
        file,
        overridden,
        guesses.filter((guess) => guess.option in overridden),
      ),
    });
  });
}

/** A guess that has been overridden stays in view, so that it can be changed back. */
async function read(file: File, options: ReadOptions, overridden: readonly Guess[]): Promise<ImportedFile> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { sheets, guesses, warnings } = await readData(bytes, file.name, options).catch(async (failure: unknown) => {
    if (!(failure instanceof Mistake) || !isLabelled(file)) throw failure;
    // Data that is too large for a sheet still has labels that can be used.
    const labels = await readFile(bytes, file.name, options);
    return { ...labels, warnings: [`Only the labels were read. ${failure.message}`, ...labels.warnings] };
  });
  const fresh = guesses.filter(({ option }) => !(option in options));
  const all = [...overridden, ...fresh].sort((a, b) => a.option.localeCompare(b.option));
  return { file, options, tables: sheets.map(tableOf), guesses: all, warnings };
}

export async function chooseSheet(chosen: number): Promise<void> {
  setState({ chosen });
  setState({ name: await nameFor(getState().reading!, chosen) });
}

function nameFor({ file, tables }: ImportedFile, chosen: number): Promise<string> {
  return unusedName(tables.length > 1 ? tables[chosen]!.name : file.name.replace(/\.[^.]*$/, ""));
}

export function hasHeader({ rows }: Sheet): boolean {
  return findLayout(rows).headerRow === 0;
}

export function canImport(table: Sheet): boolean {
  return table.rows.length > Number(hasHeader(table));
}

export function describeTable(table: Sheet): string {
  if (!canImport(table)) return "There is nothing here to import.";
  const rows = table.rows.length - Number(hasHeader(table));
  const variables = codebookVariables(table.rows).length;
  if (variables > 0) return `A codebook: ${counted(rows, "label")} for ${counted(variables, "variable")}.`;
  return `${counted(rows, "row")} of ${counted(table.rows[0]!.length, "column")}.`;
}

/** Puts the chosen table on a sheet of its own, and makes it the source of the rules. */
export function importTable(): Promise<void> {
  return runTask("Importing", async (task) => {
    const { reading, chosen } = getState();
    const name = getState().name.trim();
    const table = reading!.tables[chosen]!;
    const free = await unusedName(name);
    if (free !== name)
      throw new Mistake(`"${name}" is already in use, or is not a name that Excel allows. Try ${free}.`);
    const sheet = { name, cells: table.rows, formats: table.formats, rangeName: name, header: hasHeader(table) };
    const receipt = await writeSheet(sheet, task);
    const afterUndo = restoreDraft(name);
    try {
      const from = { kind: "name", name } as const;
      loadSource({ kind: "table", from, grid: await readSource(from) });
    } finally {
      finishWrite({ receipt, afterUndo }, `Imported as ${name}, on a new sheet.`);
    }
    await refreshSources();
  });
}

/** Undo removes the named range, so the pane then goes back to the rules that it had before. */
function restoreDraft(name: string): () => void {
  const { draft, earlier } = usePane.getState();
  return () => {
    const { source } = asRecode(usePane.getState().draft);
    const isInUse = source.kind === "table" && source.from?.kind === "name" && source.from.name === name;
    if (isInUse) usePane.setState({ draft, earlier });
  };
}
