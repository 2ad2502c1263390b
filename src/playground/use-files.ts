import { useEffect, useState } from "react";
import { checkFileSize, readData, writeFile, type Guess, type ReadOptions } from "../files";
import type { AddIn } from "./add-in";
import { SAMPLE } from "./sample";
import type { Book } from "./univer/snapshot";
import type { Spreadsheet } from "./univer/spreadsheet";

/** What to tell the user about the last file opened or saved. */
export interface FileStatus {
  readonly failed?: boolean;
  readonly messages: readonly string[];
  readonly guesses?: readonly Guess[];
  /** Opens the same file again with one guess overridden. */
  readonly override?: (guess: Guess, value: string) => void;
}

interface Files {
  /** The file that the workbook came from, if it is not the sample. */
  readonly name: string | undefined;
  readonly status: FileStatus | undefined;
  open(file: File): void;
  openSample(): void;
  save(format: "csv" | "xlsx"): void;
  dismiss(): void;
}

const OPTION_NAMES: Record<Guess["option"], string> = {
  encoding: "Encoding",
  separator: "Separator",
  decimal: "Decimal mark",
  dateOrder: "Order of dates",
};

export function useFiles(spreadsheet: Spreadsheet, addIn: AddIn): Files {
  const [name, setName] = useState<string>();
  const [status, setStatus] = useState<FileStatus>();

  useEffect(() => {
    const warn = (event: Event) => spreadsheet.unsavedSheets().length > 0 && event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [spreadsheet]);

  function confirmOpening(what: string): boolean {
    const unsaved = spreadsheet.unsavedSheets().join(", ");
    return !unsaved || confirm(`Your changes to ${unsaved} are not saved. Open ${what} and lose them?`);
  }

  function show(book: Book, fileName?: string): void {
    spreadsheet.show(book);
    addIn.restart();
    setName(fileName);
  }

  function run(progress: string, work: () => Promise<FileStatus>): void {
    setStatus({ messages: [progress] });
    work().then(setStatus, (failure: Error) => setStatus({ failed: true, messages: [failure.message] }));
  }

  function open(file: File, chosen: readonly Guess[] = []): void {
    if (!confirmOpening(file.name)) return;
    const options: ReadOptions = Object.fromEntries(chosen.map(({ option, value }) => [option, value]));
    run(`Opening ${file.name}…`, async () => {
      checkFileSize(file.size, file.name);
      const { sheets, guesses, warnings } = await readData(
        new Uint8Array(await file.arrayBuffer()),
        file.name,
        options,
      );
      show({ sheets }, file.name);
      return {
        messages: [`Opened ${file.name}.`, ...warnings],
        guesses: [...chosen, ...guesses.filter(({ option }) => !(option in options))],
        override(guess, value) {
          const others = chosen.filter(({ option }) => option !== guess.option);
          open(file, [...others, { ...guess, value, message: `${OPTION_NAMES[guess.option]}, as you chose:` }]);
        },
      };
    });
  }

  function openSample(): void {
    if (!confirmOpening("the sample")) return;
    show(SAMPLE);
    setStatus(undefined);
  }

  function save(format: "csv" | "xlsx"): void {
    const fileName = `${(name ?? "survey").replace(/(-recoded)?\.[^.]*$/, "")}-recoded.${format}`;
    run(`Saving ${fileName}…`, async () => {
      const { sheetId } = spreadsheet.grid.selection();
      const chosen = spreadsheet.grid.sheets().filter(({ id }) => format === "xlsx" || id === sheetId);
      const sheets = chosen.map((sheet) => spreadsheet.contents(sheet));
      const ids = chosen.map(({ id }) => id);
      const { bytes, mediaType, warnings } = await spreadsheet.changes.saving(ids, () => writeFile(sheets, format));
      download(new File([bytes], fileName, { type: mediaType }));
      const what = format === "xlsx" ? "every sheet" : "this sheet";
      return {
        messages: [`Saved the values of ${what} as ${fileName}. Formulas are saved as their results.`, ...warnings],
      };
    });
  }

  return { name, status, open, openSample, save, dismiss: () => setStatus(undefined) };
}

function download(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
