import { createQueue, yieldToPage } from "../../async";
import { grouped } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { request, send, withRetry } from "../requests/request";

/*
 * A document is text kept in the workbook's custom XML parts. Each part holds `version index count [piece]`, and a
 * version counts only when all its parts are there. So a save or a removal that stops half-way leaves no half text.
 */

const MAX_DOCUMENT_LENGTH = 8_000_000;
/** Parts of over 1 MB have been seen to fail. */
const PIECE_LENGTH = 900_000;
const PARTS_PER_SYNC = 3;

const enqueue = createQueue();
const namespaceOf = (key: string) => `urn:excel-recoder:${encodeURIComponent(key)}`;
let lastVersion = 0;

/* These three retry a failed request, wait for a cell edit to end, and run in the order in which they were called. */

export function loadDocument(key: string): Promise<string | undefined> {
  return enqueue(() => withRetry(() => readDocument(key)));
}

/** Replaces the document, and reads it back to be sure. If that fails, the earlier text stays. */
export async function saveDocument(key: string, text: string): Promise<void> {
  if (text.length > MAX_DOCUMENT_LENGTH) {
    const [size, limit] = [text.length, MAX_DOCUMENT_LENGTH].map(grouped);
    throw new Mistake(`This is too large to keep in the workbook: ${size} characters, where ${limit} fit.`);
  }
  return enqueue(() => withRetry(() => writeDocument(key, text)));
}

export function removeDocument(key: string): Promise<void> {
  return enqueue(() => removeParts(key, () => true));
}

/* These two try once. A write that has checked its cells must not wait while the user edits them. */

export async function readDocument(key: string): Promise<string | undefined> {
  return assemble(await readParts(await partIds(key)));
}

export async function writeDocument(key: string, text: string): Promise<void> {
  const oldIds = await partIds(key);
  try {
    const newIds = await addParts(key, text);
    const stored = await readParts(newIds);
    await yieldToPage();
    if (assemble(stored) !== text) throw new Mistake("Excel did not keep what Recoder stored.");
  } catch (error) {
    await removeParts(key, (id) => !oldIds.includes(id)).catch(() => undefined);
    throw error;
  }
  if (oldIds.length > 0) await removeParts(key, (id) => oldIds.includes(id));
}

function partIds(key: string): Promise<string[]> {
  return request((workbook) => {
    const parts = workbook.customXmlParts.getByNamespace(namespaceOf(key)).load("items/id");
    return () => parts.items.map((part) => part.id);
  });
}

function removeParts(key: string, shouldRemove: (id: string) => boolean): Promise<void> {
  return withRetry(async () => {
    const ids = (await partIds(key)).filter(shouldRemove);
    if (ids.length > 0) await send((workbook) => ids.forEach((id) => workbook.customXmlParts.getItem(id).delete()));
  });
}

async function addParts(key: string, text: string): Promise<string[]> {
  const version = (lastVersion = Math.max(lastVersion + 1, Date.now()));
  let escaped = "";
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    await yieldToPage();
    escaped += text
      .slice(start, start + PIECE_LENGTH)
      .replace(/[^ -}]|[&<>]/g, (unit) => `~${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }
  const count = Math.max(1, Math.ceil(escaped.length / PIECE_LENGTH));
  const parts = Array.from({ length: count }, (_, index) => {
    const piece = escaped.slice(index * PIECE_LENGTH, (index + 1) * PIECE_LENGTH);
    return `<part xmlns="${namespaceOf(key)}">${version} ${index} ${count} [${piece}]</part>`;
  });
  return inGroups(parts, (workbook, xml) => {
    const part = workbook.customXmlParts.add(xml).load("id");
    return () => part.id;
  });
}

function readParts(ids: readonly string[]): Promise<string[]> {
  return inGroups(ids, (workbook, id) => {
    const xml = workbook.customXmlParts.getItem(id).getXml();
    return () => xml.value;
  });
}

async function inGroups(items: readonly string[], prepare: (workbook: Excel.Workbook, item: string) => () => string) {
  const answers: string[] = [];
  for (let first = 0; first < items.length; first += PARTS_PER_SYNC) {
    await request((workbook) => {
      const readers = items.slice(first, first + PARTS_PER_SYNC).map((item) => prepare(workbook, item));
      return () => answers.push(...readers.map((read) => read()));
    });
  }
  return answers;
}

/** The newest version that is whole. */
function assemble(parts: readonly string[]): string | undefined {
  const versions = new Map<number, (string | undefined)[]>();
  for (const xml of parts) {
    const [, version, index, count, piece] = />(\d+) (\d+) (\d{1,5}) \[([^<]*)\]</.exec(xml) ?? [];
    if (piece === undefined) continue;
    const pieces = versions.get(Number(version)) ?? Array<string | undefined>(Number(count)).fill(undefined);
    pieces[Number(index)] = piece.replaceAll("&quot;", '"').replaceAll("&apos;", "'");
    versions.set(Number(version), pieces);
  }
  const whole = [...versions].filter(([, pieces]) => !pieces.includes(undefined)).sort(([a], [b]) => b - a)[0]?.[1];
  return whole?.join("").replace(/~([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
