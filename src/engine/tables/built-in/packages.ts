/**
 * The parts of the data packages that we use. The build runs each function here once, and bundles its result in its
 * place (scripts/build/precompute-loader.js), so each must take no arguments and return plain JSON.
 */
import { countries, type TCountryCode } from "countries-list";
import codes from "i18n-iso-countries/codes.json";
import ar from "i18n-iso-countries/langs/ar.json";
import de from "i18n-iso-countries/langs/de.json";
import en from "i18n-iso-countries/langs/en.json";
import es from "i18n-iso-countries/langs/es.json";
import fr from "i18n-iso-countries/langs/fr.json";
import it from "i18n-iso-countries/langs/it.json";
import ja from "i18n-iso-countries/langs/ja.json";
import pt from "i18n-iso-countries/langs/pt.json";
import ru from "i18n-iso-countries/langs/ru.json";
import zh from "i18n-iso-countries/langs/zh.json";
import { states } from "states-us";

/** Each adds a kilobyte or two, gzipped, to every bundle. */
const LANGUAGES: readonly { countries: Record<string, string | string[]> }[] = [en, es, fr, de, pt, it, ru, ar, zh, ja];

/** Names compress better beside others in the same script. */
const SCRIPTS = [/\p{Script=Cyrillic}/u, /\p{Script=Arabic}/u, /\p{Script=Katakana}/u, /\p{Script=Han}/u];

/**
 * Groups of values, each with one entry for every country, in which `|` separates values. Joined, a country's entries
 * give its 2-letter, 3-letter and numeric codes, its continent, its English name and then its other names.
 */
export function loadCountries(): string[][] {
  const rows = (codes as [TCountryCode, string, string][]).map(([iso2, iso3, numeric]) => {
    const { name, native, alias = [], continent } = countries[iso2];
    const translated = LANGUAGES.flatMap((language) => language.countries[iso2] ?? []);
    const names = [...new Set([name, native, ...alias, ...translated])];
    const byScript = [-1, ...SCRIPTS.keys()].map((script) =>
      names.filter((one) => SCRIPTS.findIndex((pattern) => pattern.test(one)) === script),
    );
    return [[iso2, iso3, numeric, continent], ...byScript];
  });
  return rows[0]!.map((_, group) => rows.map((row) => row[group]!.join("|")));
}

export function loadStates(): [name: string, abbreviation: string][] {
  return states.map(({ name, abbreviation }) => [name, abbreviation]);
}
