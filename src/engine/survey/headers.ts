/** How survey tools write their headers: which columns are their own, and which belong to one question. */
import { isOther } from "../advice/suggest/scales/non-answers";
import { withoutHtml } from "../advice/suggest/scales/words";
import { tidy } from "../cells/tidy";
import { fullName, type Column } from "../dataset/column";
import { runs } from "./runs";

export interface Heading {
  readonly wording: string;
  /** The tool's short name for the column, such as Q5_1, if it has one. */
  readonly code?: string;
  /** What it shares with its neighbours, and what is its own. */
  readonly stem?: string;
  readonly item?: string;
  /** A tool's tick boxes hold 0 and 1 here. */
  readonly isTickBox?: boolean;
  /** For a Kobo multi-select: the choices whose own columns follow it. */
  readonly choices?: readonly string[];
  /** The tool's own column, or a person's name or address. */
  readonly isMetadata: boolean;
  /** A box for typing, such as "Other (please specify)". */
  readonly isForText: boolean;
}

type Split = Pick<Heading, "stem" | "item" | "isTickBox">;

/** Whole headers, in lower case and without spaces or punctuation. */
const METADATA = new RegExp(
  `^(?:${[
    // Any tool
    "(?:respondent|response|participant|record|study|case|subject|user|session|submission|worker|prolificp?)?id",
    "(?:first|last|full|user)?name|email(?:address)?|ip(?:addr|address)?|phone(?:number)?|(?:zip|post|postal)(?:code)?",
    // Qualtrics
    "(?:start|end|recorded)date|durationinseconds|responseset|responsetype|recipient.*",
    "external(?:data)?reference|locationl(?:at|ong)itude|distributionchannel|userlanguage",
    // SurveyMonkey, Google Forms, Microsoft Forms
    "collectorid|customdata\\d*|timestamp|marcatemporal|horodateur|zeitstempel|carimbodedatahora",
    "(?:start|completion|lastmodified)time|horade(?:inicio|finalización|início|conclusão)|heurede(?:début|fin)",
    "startzeit|fertigstellungszeit|correoelectrónico|nombre|nom|nome|adressedemessagerie",
    // LimeSurvey, Typeform
    "submitdate|lastpage|startlanguage|seed|token|datestamp|ref(?:errer)?url|date(?:submitted|started|lastaction)",
    "(?:interview|total)time|(?:start|stage|submit)dateutc|networkid|tags|ending",
    // Kobo, ODK
    "start|end|today|deviceid|submissiondate|(?:meta)?instanceid",
  ].join("|")})$`,
);
/** Qualtrics writes these beside its other columns. Elsewhere they are questions. */
const QUALTRICS_STATE = /^(?:status|progress|finished)$/;
const QUALTRICS_COLUMN = /^(?:duration\W+in\W+seconds\W*|response ?id|recorded ?date|start ?date)$/i;
/** Kobo's and REDCap's own columns. */
const METADATA_AS_WRITTEN = /^(?:_[a-z_]+|redcap_\w+|\w+_(?:complete|timestamp|id))$/;
/** Timers, display orders and browsers, which come in groups as a grid's columns do. */
const TECHNICAL =
  /_(?:first click|last click|page submit|click count|browser|version|operating system|resolution)$|\d_do(?:_|$)|^(?:group|question) time:/;
const FOR_TEXT =
  /_text$|[_[](?:other|comment|specify)\]?$|please specify\W*$| - text$|^(?:any |other |additional |further |general )*(?:comments|suggestions)\b/;

const CODE = /^[\p{L}_][\p{L}\d_.#/-]*(?:\[\w+\])*$/u;
/** LimeSurvey can write both: "Q1[SQ001]. How old are you?" */
const CODE_AND_WORDING = /^([a-z]+\d\w*(?:\[\w+\])*|\w+(?:\[\w+\])+|id|[a-z_]{4,}(?=\.))[.:] (.+)$/is;

/** Each gives a stem and an item. It counts only if a neighbour has the same stem. */
const IN_WORDING = [
  /^(.*?)\s*\[(.+)\]\s*$/s, // Google Forms, LimeSurvey
  /^(.+?) - (.+)$/s, // Qualtrics
  /^(.+?) \(choice=(.+)\)$/s, // REDCap, with labels
  /^(.{15,}?[?:.])[.\s]*(\S.*)$/s, // Microsoft Forms
];
const IN_CODE = /^(.+?)(?:[_.]\d+(?:_text)?|(?<=\d)[_.]?[a-z]|\[\w+\])$/i;
/** In words. */
const SHORTEST_STEM = 6;
const REDCAP_TICK_BOX = /^(\w+?)___(\w+)$/;

export function readHeadings(columns: readonly Column[]): Heading[] {
  const read = columns.map(codeAndWording);
  const names = new Set(columns.map(({ name }) => name));
  const isQualtrics = columns.some(({ name, question }) => question !== undefined || QUALTRICS_COLUMN.test(name));
  const splits = columns.map((column, index) => splitsOf(column, read[index]!, names));
  const alike = sharedBeginnings(read.map(({ wording }) => wording));
  return columns.map((column, index) => {
    const isShared = (split: Split | undefined, way: number): boolean =>
      split !== undefined &&
      (column.group !== undefined ||
        split.isTickBox === true ||
        [index - 1, index + 1].some(
          (other) => columns[other]?.group === undefined && splits[other]?.[way]?.stem === split.stem,
        ));
    const split = splits[index]!.find(isShared) ?? alike[index];
    const choices = splits.flatMap(([, box]) => (box?.stem === column.name ? box.item! : []));
    const name = tidy(read[index]!.code ?? column.name);
    const isListed =
      METADATA.test(name.replace(/[^\p{L}\d]/gu, "")) ||
      METADATA_AS_WRITTEN.test(name) ||
      (isQualtrics && QUALTRICS_STATE.test(name));
    const isForText = FOR_TEXT.test(name) || FOR_TEXT.test(tidy(read[index]!.wording)) || isOther(split?.item ?? name);
    return {
      ...read[index]!,
      ...split,
      choices: choices.length > 0 ? choices : undefined,
      isMetadata: TECHNICAL.test(name) || (isListed && !split),
      isForText,
    };
  });
}

function codeAndWording(column: Column): Pick<Heading, "code" | "wording"> {
  const { name, question, group } = column;
  const [, code, wording] = CODE_AND_WORDING.exec(name) ?? [];
  if (code !== undefined && group === undefined) return { code, wording: plain(wording!) };
  if (name === "#") return { code: "response_id", wording: name };
  const isCode = group === undefined && (CODE.test(name) || (question !== undefined && name.length < 25));
  // SurveyMonkey writes a question above the one row of a grid.
  const full = question === undefined || isCode ? (question ?? fullName(column)) : `${name} - ${question}`;
  return { code: isCode ? name : undefined, wording: plain(full) };
}

function splitsOf(
  column: Column,
  { code = "", wording }: Pick<Heading, "code" | "wording">,
  names: ReadonlySet<string>,
): (Split | undefined)[] {
  const split = (match: RegExpExecArray | null): Split | undefined =>
    match ? { stem: match[1], item: match[2] } : undefined;
  const redcap = split(REDCAP_TICK_BOX.exec(column.name));
  // Kobo writes a question's column, and then one named "question/choice" for each choice.
  const slashes = [...column.name.matchAll(/\//g)].map(({ index }) => index);
  const slash = slashes.find((index) => names.has(column.name.slice(0, index)));
  if (column.group !== undefined) return [{ stem: plain(column.group), item: plain(column.name) }];
  return [
    redcap && { ...redcap, isTickBox: true },
    slash === undefined
      ? undefined
      : { stem: column.name.slice(0, slash), item: column.name.slice(slash + 1), isTickBox: true },
    ...IN_WORDING.map((pattern) => split(pattern.exec(wording))),
    split(IN_CODE.exec(code)),
  ];
}

/** Three or more questions in a row that begin with the same words are a grid too. */
function sharedBeginnings(wordings: readonly string[]): (Split | undefined)[] {
  const all = wordings.map((wording) => wording.split(" "));
  const beginning = (words: readonly string[]): string => words.slice(0, SHORTEST_STEM).join(" ");
  return runs(all, (a, b) => beginning(a) === beginning(b)).flatMap((run) => {
    const size = run[0]!.findIndex((word, at) => run.some((words) => words[at] !== word));
    const isGrid =
      run.length > 2 && size >= SHORTEST_STEM && run.every(({ length }) => length > size && length <= size * 2);
    return run.map((words) =>
      isGrid ? { stem: words.slice(0, size).join(" "), item: words.slice(size).join(" ") } : undefined,
    );
  });
}

/** Without the HTML and the line breaks that some tools leave in. */
export function plain(text: string): string {
  return withoutHtml(text)
    .replace(/ - Selected Choice\b/, "")
    .replace(/\s+/g, " ")
    .trim();
}
