import { countryFinder } from "./country-finder";
import { EXTRA_NAMES, MAIN_NAMES, MISLEADING_NAMES, SHARED_NAMES, TRANSLATED_NAMES } from "./country-names";
import { loadCountries } from "./packages";
import type { BuiltInRow, BuiltInTable } from "./table";

const CONTINENTS = {
  AF: "Africa",
  AN: "Antarctica",
  AS: "Asia",
  EU: "Europe",
  NA: "North America",
  OC: "Oceania",
  SA: "South America",
};

type CountryValues = [string, string, string, keyof typeof CONTINENTS, ...string[]];

/** ISO gives Kosovo no code. This is the one that most data sets use. */
const KOSOVO_ISO3 = "XKX";

export const COUNTRIES: BuiltInTable = {
  columns: ["name", "iso2", "iso3", "numeric", "continent"],
  searchable: ["name", "iso2", "iso3", "numeric"],
  output: "name",
  rows: countryRows,
  finder: countryFinder,
};

/** Two columns of `countries`, read in one direction. */
export function countryPair(key: string, output: string): BuiltInTable {
  return { columns: [key, output], searchable: [key, output], key, output, rows: countryRows, finder: countryFinder };
}

function countryRows(): BuiltInRow[] {
  const groups = loadCountries();
  return (groups[0] ?? []).map((_, country) => {
    const values = groups.flatMap((group) => group[country]!.match(/[^|]+/g) ?? []);
    const [iso2, iso3, numeric, continent, ...names] = values as CountryValues;
    const name = MAIN_NAMES[iso2] ?? names[0]!;
    const listed = names.filter((other) => !MISLEADING_NAMES.includes(other));
    const shared = SHARED_NAMES.find(([codes]) => codes.includes(iso2))?.[1];
    const added = [EXTRA_NAMES[iso2], TRANSLATED_NAMES[iso2], shared].flatMap((names) => names?.split("|") ?? []);
    return {
      cells: {
        name,
        iso2,
        iso3: iso2 === "XK" ? KOSOVO_ISO3 : iso3,
        numeric: Number(numeric),
        continent: CONTINENTS[continent],
      },
      otherNames: [name, ...listed, ...added].flatMap(spellingsOf),
    };
  });
}

/** What people change when they type a name. Each applies on top of those before it. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/(?<=\p{Script=Latin})\p{Mark}+/gu, ""],
  [/-/g, " "],
  [/ and /g, " & "],
  [/^Saint /g, "St. "],
  [/^St\. /g, "St "],
];

function spellingsOf(name: string): string[] {
  const withoutDirectionMarks = name.replace(/\p{Format}/gu, "");
  const spellings = new Set([withoutDirectionMarks.normalize("NFD")]);
  for (const [pattern, replacement] of RESPELLINGS) {
    for (const spelling of [...spellings]) spellings.add(spelling.replace(pattern, replacement));
  }
  return [...spellings].map((spelling) => spelling.normalize("NFC"));
}
