import { SaxesParser } from "saxes";
import { Mistake } from "../../engine/mistake";
import { MAX_ROW_CHARACTERS } from "../limits";
import type { Zip } from "./zip";

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Tags come without their prefix, which differs between programs. */
export interface XmlHandler {
  open(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

export const damaged = ({ source }: Zip): Mistake =>
  new Mistake(`${source.name} is damaged. Open it in Excel and save it again.`);

/** Reads one XML file of a workbook, and yields after each piece of it. */
export function* readXml(zip: Zip, path: string, handler: XmlHandler): Generator<void> {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const plain = (name: string) => name.slice(name.indexOf(":") + 1);
  let sinceTag = 0;
  parser.on("opentag", ({ name, attributes }) => {
    sinceTag = 0;
    handler.open(plain(name), attributes);
  });
  parser.on("closetag", ({ name }) => handler.close?.(plain(name)));
  parser.on("text", (text) => handler.text?.(text));
  parser.on("cdata", (text) => handler.text?.(text));
  parser.on("error", () => {
    throw damaged(zip);
  });

  let decoder: TextDecoder | undefined;
  for (const piece of zip.pieces(path)) {
    if (piece.length === 0) continue;
    if (sinceTag > MAX_ROW_CHARACTERS) throw damaged(zip);
    sinceTag += piece.length;
    decoder ??= new TextDecoder(piece[0] === 0xff ? "utf-16le" : piece[0] === 0xfe ? "utf-16be" : "utf-8");
    parser.write(decoder.decode(piece, { stream: true }));
    yield;
  }
  parser.close();
}

export function readAllXml(zip: Zip, path: string, handler: XmlHandler): void {
  Array.from(readXml(zip, path, handler));
}

/** Gathers the text of a string, which may be in several runs, without its phonetic guide. */
export class RichText {
  private text = "";
  private isInText = false;
  private isInGuide = false;

  /** To be told of each tag that opens or closes. */
  see(tag: string, isOpen: boolean): void {
    if (tag === "t") this.isInText = isOpen;
    else if (tag === "rPh") this.isInGuide = isOpen;
  }

  add(text: string): void {
    if (this.isInText && !this.isInGuide) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return unescapeText(text);
  }
}

/** Workbooks write a character that XML forbids as _x0007_. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

const ENTITIES: Partial<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapeText(text: string): string {
  return text.replace(
    /[&<>"\ufffe\uffff\p{Cs}]|[^\t\n -\u{10ffff}]|_(?=x[\da-fA-F]{4})/gu,
    (found) => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}
