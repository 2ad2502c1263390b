import type { Cell } from "../../../src/engine/cells/cell";
import type { Step } from "../../../src/engine/steps/step";
import { toCsv, type Case } from "./compare";
import { CASES, Random, SEED } from "./random";
import { randomCondition, randomDerive, randomScore, randomTable } from "./random-conditions";
import { RuleWriter, type Contents } from "./random-rules";
import {
  AWKWARD_NUMBERS,
  DAYS,
  HOSTILE_NAMES,
  HOSTILE_TEXTS,
  NUMBERS,
  NUMERALS,
  RESPELLINGS,
  WORDS,
} from "./vocabulary";

/** Steps, and a table with its header row. */
export interface Trial {
  readonly steps: Step[];
  readonly rows: Cell[][];
  readonly mode: Case["mode"];
  readonly names?: string[];
}

const OPTIONS = [
  "match=exact",
  "unmatched=error",
  "blank=na",
  "show=labels",
  ...["number", "integer", "text", "logical", "keep"].map((type) => `type=${type}`),
];

export function asCases(trials: Trial[], allowsLineBreaks = true): Case[] {
  return trials.map(({ rows, ...trial }) => {
    const data = toCsv(rows.filter((row) => allowsLineBreaks || !row.join().includes("\n")));
    return { ...trial, data, flags: ["--header-row", "1"] };
  });
}

/** Recodes, some in place and some read by a second step. */
export function randomRecodes(allowsAnyName = false, count = CASES, only?: Contents): Trial[] {
  const random = new Random(SEED);
  return random.some(count, count, (): Trial => {
    const mode = random.pick(["script", "script", "data", "data", "no data"] as const);
    const hasData = mode !== "no data";
    const usual: Contents[] = [
      "numbers",
      "numbers",
      "numbers",
      "text",
      "text",
      ...(hasData ? (["mixture"] as const) : []),
    ];
    const contents =
      only ?? random.pick<Contents>(random.chance(0.15) ? ["dates", "dates", hasData ? "logicals" : "dates"] : usual);
    const isChain = !only && hasData && usual.includes(contents) && random.chance(0.25);
    const names = ["x", "y", "z"].map((name) =>
      allowsAnyName && random.chance(0.2) ? random.pick(HOSTILE_NAMES) + name : name,
    );
    const isInPlace = !only && random.chance(0.15);
    const texts: string[] = [];

    const steps = (isChain ? [0, 1] : [0]).map((index): Step => {
      const isFree = index > 0 || (hasData && usual.includes(contents) && random.chance(0.3));
      const gives = random.pick(["numbers", "numbers", "text", "mixture"] as const);
      const writer = new RuleWriter(random, isFree ? random.pick(usual) : contents, gives, hasData);
      const text = writer.rules();
      const chosen = OPTIONS.filter(() => random.chance(0.05));
      const options = chosen.filter((option, at) => !option.startsWith("type") || at === chosen.length - 1).join(", ");
      const fallback = (): Cell | undefined =>
        random.chance(0.2) ? random.pick([null, writer.constant()]) : undefined;
      texts.push(...writer.texts);
      const column = {
        header: isInPlace ? names[0] : names[index],
        into: isInPlace && index === 0 ? undefined : names[index + 1],
      };
      return {
        kind: "recode",
        columns: [column],
        source: { kind: "text", text },
        options,
        default: fallback(),
        missing: fallback(),
      };
    });
    // Some dialects cannot recode in place, so the result is read through a copy.
    if (isInPlace && !isChain) steps.push({ kind: "label", columns: [{ header: names[0], into: names[1] }] });
    const values = randomValues(random, contents, texts, hasData);
    return { steps, mode, rows: [["id", names[0]], ...values.map((value, id) => [id, value])] };
  });
}

function randomValues(random: Random, contents: Contents, texts: string[], hasData: boolean): Cell[] {
  const number = (): number => random.pick(hasData && random.chance(0.05) ? AWKWARD_NUMBERS : NUMBERS);
  const text = (): string => {
    const word = random.pick(
      texts.length > 0 && (!hasData || random.chance(0.7))
        ? texts
        : [...WORDS, ...(hasData ? [...HOSTILE_TEXTS, ...NUMERALS] : [])],
    );
    if (!hasData) return NUMERALS.includes(word) || word === "NA" ? "café" : word;
    if (random.chance(0.02)) return " ";
    return random.chance(0.2) ? random.pick(RESPELLINGS)(word) : word;
  };
  const isDayFirst = hasData && random.chance(0.5);
  const time = !isDayFirst && random.chance(0.4);
  const date = (day: string) =>
    isDayFirst ? day.split("-").reverse().join("/") : day + (time ? random.pick([" 00:00:00", " 12:00:00"]) : "");
  const makers: Record<Contents, () => Cell> = {
    numbers: number,
    text,
    mixture: () => (random.chance(0.05) ? random.chance(0.5) : random.oneOf<Cell>(number, text)),
    logicals: () => random.chance(0.5),
    dates: () => date(random.pick(DAYS)),
  };
  return [null, ...random.some(12, 20, makers[contents])];
}

/** Recodes with a condition, new columns from several, and scores, all on a table with many blanks. */
export function randomRowSteps(count = CASES): Trial[] {
  const random = new Random(SEED);
  return random.some(count, count, (): Trial => {
    const mode = random.pick(["script", "data", "no data"] as const);
    const hasData = mode !== "no data";
    const where = random.chance(0.5) ? randomCondition(random, hasData) : undefined;
    const recode = (columns, text: string): Step => {
      const otherRows = random.chance(0.3) ? "blank" : undefined;
      return {
        kind: "recode",
        columns,
        source: { kind: "text", text },
        where: where ?? randomCondition(random, hasData),
        otherRows,
      };
    };
    const steps = random.oneOf<Step[]>(
      () => [{ kind: "derive", into: "y", rules: randomDerive(random, hasData), where }],
      () => [{ kind: "derive", into: "y", rules: randomDerive(random, hasData), default: -1 }],
      () => [{ ...randomScore(random), where }],
      () => [
        recode(
          [{ header: "a", into: "y" }],
          random.pick(["1:5=6-var", "1=2; 2=1; NA=0", "else=NA", "lo:2='low'; else='high'"]),
        ),
      ],
      () => [
        recode([{ header: "t", into: "y" }], random.pick(["yes=1; no=0; else=NA", "yes='y'", "NA='none'; 'no'='n'"])),
      ],
      () => [
        recode([{ header: "a" }, { header: "b" }], "1:5=6-var"),
        {
          kind: "label",
          columns: [
            { header: "a", into: "y" },
            { header: "b", into: "z" },
          ],
        },
      ],
      () => [
        {
          kind: "recode",
          columns: [{ header: "a", into: "y" }],
          source: { kind: "text", text: "5=-9" },
          missingCodes: [-9],
        },
        { kind: "score", into: "z", items: ["y", "b"], minimum: 1, low: 0, high: 5 },
      ],
    );
    return { steps, mode, rows: randomTable(random, hasData) };
  });
}
