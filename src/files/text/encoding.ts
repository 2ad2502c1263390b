import { Mistake } from "../../engine/mistake";
import type { Choice, Guess } from "../contents";
import { byteText, chunksOf, type ByteSource } from "../source";
import { plausibility } from "./code-page";

const CODE_PAGES: Choice[] = [
  { value: "windows-1252", label: "Western European (Windows)" },
  { value: "macintosh", label: "Western European (Mac)" },
  { value: "windows-1250", label: "Central European (Windows)" },
  { value: "windows-1251", label: "Cyrillic (Windows)" },
  { value: "shift_jis", label: "Japanese" },
  { value: "gbk", label: "Simplified Chinese" },
];

/** Names that R, Python, SPSS and Windows use and the Encoding Standard lacks. */
const ALIASES: [RegExp, string][] = [
  [/^(utf-?8(-?sig|-?bom)?|cp65001)$/, "utf-8"],
  [/^utf-?16-?(le)?$/, "utf-16le"],
  [/^utf-?16-?be$/, "utf-16be"],
  [/^(mac-?(os-?)?roman|cp10000)$/, "macintosh"],
  [/^(ansi|latin-1)$/, "windows-1252"],
  [/^(?:cp|win|windows)?-?(125\d|874)$/, "windows-$1"],
  [/^(cp|windows)-?932$/, "shift_jis"],
  [/^(cp|windows)-?936$/, "gbk"],
  [/^(cp|windows)-?949$/, "euc-kr"],
  [/^(cp|windows)-?950$/, "big5"],
];

const SAMPLE_CHUNKS = 8;

export interface Encoding {
  readonly name: string;
  readonly guess?: Guess;
}

/** The standard name of an encoding, if it is one that can be read. */
export function knownEncoding(name: string): string | undefined {
  const plain = name.trim().toLowerCase().replaceAll("_", "-");
  const alias = ALIASES.find(([pattern]) => pattern.test(plain));
  try {
    return new TextDecoder(alias ? plain.replace(...alias) : plain).encoding;
  } catch {
    return undefined;
  }
}

/** A byte-order mark decides, then the user's choice, then a look at every byte. */
export function chooseEncoding(source: ByteSource, asked: string | undefined): Encoding {
  const given = asked === undefined ? undefined : knownEncoding(asked);
  if (asked !== undefined && given === undefined) {
    throw new Mistake(
      `"${asked}" is not a known encoding. Try utf-8, ${CODE_PAGES.map(({ value }) => value).join(", ")}.`,
    );
  }
  const name = markedEncoding(source) ?? given ?? unmarkedUtf16(source);
  if (name !== undefined) return { name };
  return isUtf8(source) ? { name: "utf-8" } : guessCodePage(source);
}

/** The text in pieces, without its byte-order mark. Invalid bytes are a mistake, never replaced. */
export function* decodeChunks(source: ByteSource, encoding: string): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  // Node is several times faster when it need not stream, and then gives one-byte strings, which are faster to use.
  const wholeChunks = encoding === "utf-8" ? new TextDecoder(encoding, { fatal: true, ignoreBOM: true }) : undefined;
  let isBetweenCharacters = false;
  const decode = (chunk: Uint8Array | undefined, problem: string) => {
    try {
      const startsWhole = isBetweenCharacters;
      isBetweenCharacters = (chunk?.at(-1) ?? 0xff) < 0x80;
      if (wholeChunks && startsWhole && isBetweenCharacters) return wholeChunks.decode(chunk);
      // Node 20 reads Windows-1252 as Latin-1, which loses € and curly quotes, unless it streams.
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new Mistake(`${source.name} ${problem}`);
    }
  };
  const invalid = `is not valid ${encoding} text. Choose another encoding, or save it again as UTF-8.`;
  for (const chunk of chunksOf(source)) yield decode(chunk, invalid);
  decode(undefined, `ends in the middle of a ${encoding} character, so it may be cut short. Copy or export it again.`);
}

export function readText(source: ByteSource): string {
  return [...decodeChunks(source, chooseEncoding(source, undefined).name)].join("");
}

/** Decodes whole pieces of text, with U+FFFD for invalid bytes. */
export function lenientDecoder(encoding: string): (bytes: Uint8Array) => string {
  const decoder = new TextDecoder(encoding);
  return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function markedEncoding(source: ByteSource): string | undefined {
  const start = byteText(source.read(0, 4));
  if (start === "\xff\xfe\0\0" || start === "\0\0\xfe\xff") {
    throw new Mistake(`${source.name} is UTF-32 text, which cannot be read. Save it again as UTF-8.`);
  }
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  return start.startsWith("\xfe\xff") ? "utf-16be" : undefined;
}

/** Digits, separators and Latin letters all have a zero byte in UTF-16, and always on the same side. */
function unmarkedUtf16(source: ByteSource): string | undefined {
  const start = source.read(0, 1024);
  const zeros = (side: number) => start.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < start.length / 16) return undefined;
  if (odd > 10 * even) return "utf-16le";
  return even > 10 * odd ? "utf-16be" : undefined;
}

function isUtf8(source: ByteSource): boolean {
  try {
    const pieces = decodeChunks(source, "utf-8");
    while (!pieces.next().done);
    return true;
  } catch (error) {
    if (error instanceof Mistake) return false;
    throw error;
  }
}

function guessCodePage(source: ByteSource): Encoding {
  const sample: Uint8Array[] = [];
  for (const chunk of chunksOf(source)) {
    if (chunk.some((byte) => byte > 0x7f) && sample.push(chunk) === SAMPLE_CHUNKS) break;
  }
  const readAs = (encoding: string) => sample.map(lenientDecoder(encoding)).join("\n");
  refuseDamagedUtf8(source, readAs("utf-8"));

  const name = plausibility(readAs("macintosh")) > plausibility(readAs("windows-1252")) ? "macintosh" : "windows-1252";
  const example = /\p{L}{0,20}[^\0-\x7f](?:\p{L}|[^\0-\x7f]){0,20}/u.exec(readAs(name))?.[0];
  const message = `${source.name} is not UTF-8, so it was read as ${name}, which gives "${example}".`;
  return { name, guess: { option: "encoding", value: name, message, choices: CODE_PAGES } };
}

/** Text in a code page is seldom valid UTF-8 by chance, so any code page would garble a file that mostly is. */
function refuseDamagedUtf8(source: ByteSource, text: string): void {
  const broken = text.match(/\ufffd/g)?.length ?? 0;
  const valid = text.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0;
  if (valid <= broken) return;
  const place = /.{0,20}\ufffd.{0,20}/.exec(text)?.[0];
  throw new Mistake(
    `${source.name} is only partly UTF-8: it is cut short, or mixes encodings, at "${place}". ` +
      "Export it again, or name its code page.",
  );
}
