import { plainNumber } from "../cells/numbers";
import { tidy } from "../cells/tidy";
import type { Options } from "../options";

/** Texts that count as one level, or a logical. */
export interface SpellingGroup {
  /** The most common spelling; the first seen on a tie. */
  shown: string | boolean;
  shownCount: number;
  /** Its index among the groups, in the order first seen. */
  readonly index: number;
}

interface Spelling {
  /** What the text counts as: a group, the number that it spells plainly, or a blank. */
  readonly meaning: SpellingGroup | number | null;
  count: number;
}

/** Gathers the texts and logicals of a column into levels, tidying each distinct text once. */
export class Spellings {
  private readonly spellings = new Map<string | boolean, Spelling>();
  private readonly byTidied = new Map<string | boolean, SpellingGroup>();

  constructor(private readonly options: Options = {}) {}

  add(value: string | boolean, weight: number): SpellingGroup | number | null {
    let spelling = this.spellings.get(value);
    if (!spelling) this.spellings.set(value, (spelling = { meaning: this.meaningOf(value), count: 0 }));
    spelling.count += weight;
    return spelling.meaning;
  }

  /** Call it once all values are added. */
  groups(): SpellingGroup[] {
    this.spellings.forEach(({ meaning, count }, shown) => {
      if (typeof meaning !== "object" || meaning === null || count <= meaning.shownCount) return;
      meaning.shown = shown;
      meaning.shownCount = count;
    });
    return [...this.byTidied.values()];
  }

  private meaningOf(value: string | boolean): SpellingGroup | number | null {
    const exact = this.options.match === "exact";
    const key = exact || typeof value === "boolean" ? value : tidy(value);
    if (key === "") return null;
    const known =
      (exact || typeof key === "boolean" ? undefined : plainNumber(key, this.options.decimal)) ??
      this.byTidied.get(key);
    if (known !== undefined) return known;
    const group = { shown: value, shownCount: 0, index: this.byTidied.size };
    this.byTidied.set(key, group);
    return group;
  }
}
