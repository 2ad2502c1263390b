import type { Value } from "../../cells/cell";
import type { BuiltInTable } from "./table";

type Wordings = readonly [name: string, ...others: Value[]];

const NEUTRAL: Wordings = [
  "Neither agree nor disagree",
  "Neither disagree nor agree",
  "Neither agree or disagree",
  "Neither",
  "Neutral",
];

export const YES_NO = numbered(0, () => [
  ["No", "N", false],
  ["Yes", "Y", true],
]);

export const AGREE_5 = agreement((verb) => [strongly(verb), [...ordinary(verb), ...somewhat(verb)]]);
export const AGREE_7 = agreement((verb) => [strongly(verb), ordinary(verb), somewhat(verb)]);

function strongly(verb: string): Wordings {
  return [`Strongly ${verb}`, `${capital(verb)} strongly`, ...bothWays(verb, "completely", "totally")];
}

function ordinary(verb: string): Wordings {
  return [capital(verb), ...bothWays(verb, "mostly", "moderately")];
}

function somewhat(verb: string): Wordings {
  const others = [`${capital(verb)} somewhat`, `${capital(verb)} a little`, `Tend to ${verb}`];
  return [`Somewhat ${verb}`, ...others, ...bothWays(verb, "slightly")];
}

function bothWays(verb: string, ...adverbs: string[]): string[] {
  return adverbs.flatMap((adverb) => [`${capital(adverb)} ${verb}`, `${capital(verb)} ${adverb}`]);
}

function capital(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** `side` gives one half of the scale, strongest first. */
function agreement(side: (verb: string) => Wordings[]): BuiltInTable {
  return numbered(1, () => [...side("disagree"), NEUTRAL, ...side("agree").reverse()]);
}

function numbered(first: number, points: () => Wordings[]): BuiltInTable {
  const columns = ["name", "number"];
  const rows = () =>
    points().map(([name, ...otherNames], index) => ({ cells: { name, number: first + index }, otherNames }));
  return { columns, searchable: columns, output: "number", rows };
}
