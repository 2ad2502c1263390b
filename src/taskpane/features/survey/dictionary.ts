import { Mistake } from "../../../engine/mistake";
import { readDictionary, type Field } from "../../../engine/tables";
import { readSource, WHOLE_SHEET } from "../../../excel";
import { runTask } from "../../store/tasks";
import { setDictionary, useSurvey } from "./survey-store";

/** An XLSForm is two sheets, and either stands for both. */
const FORM_SHEET = /^(survey|choices)$/i;

export function openDictionaryFile(file: File): Promise<void> {
  return runTask("Reading the dictionary", async () => {
    const { checkFileSize, readData, tableOf } = await import("../../../files");
    checkFileSize(file.size, file.name);
    const { sheets } = await readData(new Uint8Array(await file.arrayBuffer()), file.name);
    await accept(file.name, readDictionary(sheets.map((sheet) => tableOf(sheet).rows)));
  });
}

export function openDictionarySheet(name: string): Promise<void> {
  return runTask("Reading the dictionary", async (task) => {
    const { sheets, dataset } = useSurvey.getState();
    const isMeant = (other: string): boolean => other === name || (FORM_SHEET.test(name) && FORM_SHEET.test(other));
    const grids = [];
    for (const { id, name: sheetName } of sheets) {
      if (!isMeant(sheetName) || id === dataset!.table.sheetId) continue;
      grids.push(await readSource({ kind: "range", place: { ...WHOLE_SHEET, sheetId: id, sheetName } }, task));
    }
    await accept(name, readDictionary(grids));
  });
}

function accept(name: string, fields: Field[]): Promise<void> {
  if (fields.length > 0) return setDictionary({ name, fields });
  throw new Mistake(
    `${name} is not a dictionary. Choose an XLSForm, a REDCap data dictionary, a .sav, a .dta, ` +
      "or a table with the headers variable, code and label.",
  );
}
