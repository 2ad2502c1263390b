/** Recognises a country's name whatever its articles, accents, abbreviations, word order, title or footnote marks. */
import { tidy } from "../../cells/tidy";
import type { BuiltInRow } from "./table";

/** Each word, then its abbreviations and translations. Accents are already removed. */
const SAME_WORDS = [
  "republic rep republique republica repubblica republik республика",
  "democratic dem democratique democratica demokratische демократическая",
  "people peoples populaire popular popolare народная",
  "federal federated federation fed federale federes federados federacion",
  "islamic islamique islamica islamische исламская",
  "bolivarian bolivarienne bolivariana боливарианская",
  "plurinational plurinacional многонациональное",
  "kingdom royaume reino regno konigreich королевство",
  "state states sts etat etats estado estados государство",
  "united utd unie unida unis unidos",
  "island islands is isl isds ile iles isla islas ilha ilhas isola isole insel inseln остров острова",
  "territory territories terr ter",
  "saint st ste sainte",
  "north n northern nord norte",
  "south s sud sur sul",
  "equatorial eq equat",
  "british br brit",
  "french fr",
  "us usa",
];
const INITIALS = {
  dr: "democratic republic",
  rd: "democratic republic",
  pr: "people republic",
  dpr: "democratic people republic",
  pdr: "democratic people republic",
  rb: "bolivarian republic",
  fs: "federal state",
  sar: "special administrative region",
  volksrepublik: "people republic",
};
const SMALL_WORDS = "the of and l le la les d de du des et el los las del y o do da dos e il di der die das und и";

/**
 * Words that may be added to a name, and the countries that they fit. A title is never just dropped: the State of
 * Georgia, the Republic of China and the People's Democratic Republic of Yemen are other places.
 */
const TITLES = {
  kingdom: "BE BH BT DK ES JO KH LS MA NL NO SA SE SZ TH TO",
  "hashemite kingdom": "JO",
  "arab republic": "EG SY",
  "bolivarian republic": "VE",
  "co-operative republic|cooperative republic": "GY",
  "democratic republic": "CD KP ST TL",
  democratic: "CD",
  "democratic socialist republic": "LK",
  "eastern republic|oriental republic": "UY",
  "federal republic|federative republic": "BR DE NG SO",
  "federal democratic republic": "ET NP",
  "islamic republic": "AF IR MR PK",
  "people's republic": "BD CN",
  "people's democratic republic": "DZ KP LA",
  "socialist republic": "VN",
  "united republic": "TZ",
  "union|union republic": "KM MM",
  federation: "KN RU",
  "federated states": "FM",
  state: "ER IL KW LY PS QA VA",
  "independent state": "PG WS",
  "plurinational state": "BO",
  commonwealth: "AU BS DM MP PR",
  principality: "AD LI MC",
  "grand duchy": "LU",
  sultanate: "OM",
  islands: "AX BM BS FJ FO KM MV PN SC SJ WF",
  mainland: "CN",
  "China|SAR|China SAR|PR China SAR": "HK MO",
  "France|overseas France": "BL GF GP MF MQ NC PF RE YT",
  "Netherlands|Kingdom of the Netherlands": "AW CW SX",
  US: "AS GU MP PR",
};
/** "Republic" fits any other country. With these it would name a neighbour or a former state. */
const NOT_JUST_REPUBLIC = "CD CN DM GB KP US VN";

const FOOTNOTE = /[*†‡§⁰¹²³⁴-⁹]|\((?:\d{1,4}|[a-c])\)|\[(?:\d+|[a-z]|note \d+)\]/g;
const LONGEST_NAME = 150;

/** Gives a name that the table lists for the same country, or for the same two if the text could mean either. */
export function countryFinder(rows: readonly BuiltInRow[]): (text: string) => string | undefined {
  const keyOf = nameKeys();
  const byCode = new Map(rows.flatMap((row) => [row.cells.iso2, row.cells.iso3].map((code) => [code, [row]])));
  const byKey = new Map<string, BuiltInRow[]>();
  const titled = new Map<string, BuiltInRow[]>();
  const add = (index: typeof byKey, key: string, row: BuiltInRow): void => {
    if (!index.get(key)?.includes(row)) index.set(key, [...(index.get(key) ?? []), row]);
  };
  for (const row of rows) {
    const titles = titlesOf(String(row.cells.iso2)).map(keyOf);
    for (const key of new Set(row.otherNames.map((name) => keyOf(String(name))))) {
      // "Island" is German for Iceland, but "Islands" and "Isla" are not.
      if (key === "" || key === "island") continue;
      add(byKey, key, row);
      for (const title of titles) add(titled, `${key} ${title}`.split(" ").sort().join(" "), row);
    }
  }
  const find = (name: string): BuiltInRow[] | undefined => byKey.get(keyOf(name)) ?? titled.get(keyOf(name));

  /** "Myanmar (Burma)" and "KEN: Kenya" name one country twice. */
  function findInParts(name: string): BuiltInRow[] {
    const split = /^(.+?)(?:[:/]| - )(.+)$/.exec(name) ?? /^(.+)[([](.+)[)\]]\s*$/.exec(name) ?? [];
    const [first = [], second = []] = split.slice(1).map((part) => byCode.get(part.trim()) ?? find(part));
    return first.filter((row) => second.includes(row));
  }

  return (text) => {
    if (text.length > LONGEST_NAME) return undefined;
    const name = text.replace(FOOTNOTE, "");
    const [row, other] = find(name) ?? findInParts(name);
    return other ? row!.otherNames.map(String).find((shared) => other.otherNames.includes(shared)) : row?.cells.name;
  };
}

function titlesOf(code: string): string[] {
  const titles = Object.entries(TITLES).flatMap(([words, codes]) => (codes.includes(code) ? words.split("|") : []));
  return NOT_JUST_REPUBLIC.includes(code) ? titles : ["republic", ...titles];
}

/** A function that gives a name's main words, in their standard form and sorted. */
function nameKeys(): (name: string) => string {
  const standard = new Map([
    ...SAME_WORDS.map((line) => line.split(" ")).flatMap((words) => words.map((word) => [word, [words[0]!]] as const)),
    ...Object.entries(INITIALS).map(([initials, words]) => [initials, words.split(" ")] as const),
    ...SMALL_WORDS.split(" ").map((word) => [word, []] as const),
  ] as (readonly [string, readonly string[]])[]);
  return (name) => {
    const plain = tidy(name)
      .normalize("NFD")
      .replace(/(?<=[\p{Script=Latin}\p{Script=Arabic}е])\p{Mark}+/gu, "")
      .normalize("NFC")
      .replace(/(?<=people)['\s]s\b/, "")
      .replace(/\b[a-z](?:\.[a-z]\b)+/g, (initials) => initials.replaceAll(".", ""));
    const words = plain.split(/[\s.,:'"&()[\]-]+/).filter(Boolean);
    return words
      .flatMap((word) => standard.get(word) ?? word)
      .sort()
      .join(" ");
  };
}
