import { quoteCell, type Cell, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import {
  expressionsIn,
  EXTENDED_MISSING,
  isDate,
  isTest,
  usesStatistic,
  type Condition,
  type RowCondition,
} from "../../engine/rules";
import { settled, type Arithmetic } from "./arithmetic";
import type { Branch, Sample } from "./plan";
import type { ValueReader } from "./reader";
import {
  among,
  and,
  blank,
  constant,
  NEVER,
  not,
  or,
  sameTerm,
  termsIn,
  type CodeTerm,
  type CodeTest,
  type Sign,
} from "./terms";

/** A condition with no `not`, `and` or `or` in it. */
export type Comparison = Exclude<RowCondition, { kind: "not" | "and" | "or" }>;

/** Where a condition is true, and where it is false. In the other rows it is undecided. */
export interface Sides {
  readonly yes: CodeTest;
  readonly no: CodeTest;
}

const OPPOSITES = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;
const [YES, NO, UNDECIDED] = [true, false, null].map((verdict) => constant(verdict)) as [CodeTerm, CodeTerm, CodeTerm];

/** The tests that need no keys of text. `subjects` are what must not be blank, and `reader` is for a lone column. */
export function generalSides(
  comparison: Comparison,
  arithmetic: Arithmetic,
  number: CodeTerm,
  subjects: readonly CodeTerm[],
  reader?: ValueReader,
): Sides {
  const isPresent = and(...subjects.map((subject) => not(blank(subject))));
  const mayBeMissing =
    subjects.some(({ type }) => type === "text") || ("right" in comparison && usesStatistic(comparison.right));
  const orElse = (yes: CodeTest) => ({
    yes,
    no: and(isPresent, not(yes, !mayBeMissing || !termsIn(yes).includes(number))),
  });
  switch (comparison.kind) {
    case "missing":
      return { yes: blank(subjects[0]!), no: isPresent };
    case "true":
      return { yes: and(not(blank(number)), not(among(number, [0]), true)), no: among(number, [0]) };
    case "in": {
      const { list } = comparison;
      if (list.some((key) => isTest(key) && key.kind === "text-range")) {
        throw new Mistake(
          "A condition with a range of text cannot be exported. List the values instead, or use starts().",
        );
      }
      return orElse(
        reader ? arithmetic.tests(list, reader) : or(...list.map((key) => arithmetic.test(key, settled(number)))),
      );
    }
    case "compare": {
      const { operator, right } = comparison;
      if (typeof right === "string") {
        throw new Mistake(
          `A comparison with the text ${quoteCell(right)} cannot be exported. Write a number, or date().`,
        );
      }
      if (right === null || typeof right === "boolean") return { yes: NEVER, no: NEVER };
      const test = (sign: Sign): CodeTest => {
        const end = { at: right, included: sign.includes("=") };
        const ends = { low: sign[0] === "<" ? undefined : end, high: sign[0] === ">" ? undefined : end };
        return arithmetic.range(ends, number, reader?.dates);
      };
      return operator === "=" ? orElse(test("=")) : { yes: test(operator), no: test(OPPOSITES[operator]) };
    }
  }
}

/** A test of one column. As for a recode, the engine's verdicts become keys wherever the general tests fall short. */
export function columnSides(
  comparison: Comparison,
  arithmetic: Arithmetic,
  reader: ValueReader,
  seen: readonly Sample[] | undefined,
  judge: (cells: Cell[]) => unknown[],
): Sides {
  const { kind } = comparison;
  const named = namedIn(comparison, seen !== undefined);
  if ((kind === "compare" ? [comparison.right] : named.flatMap(expressionsIn)).some(isDate)) reader.requireDates(seen);
  const keys = named.filter((key): key is Value => key !== null && !isTest(key));
  const samples = [...reader.keySamples(keys, seen), ...(seen ?? [])];
  const verdicts = judge(samples.map(({ cell }) => cell));
  const probes = samples.map((sample, row) => ({
    ...sample,
    then: verdicts[row] === true ? YES : verdicts[row] === false ? NO : UNDECIDED,
  }));

  // What the general tests come to, as branches.
  const { yes, no } = generalSides(comparison, arithmetic, reader.number, [reader.subject], reader);
  const needsNumber = kind === "true" || (kind === "compare" && comparison.operator !== "=");
  const ofBlank = kind === "missing" ? YES : UNDECIDED;
  const branches: Branch[] = [
    { when: blank(reader.subject), then: ofBlank },
    { when: needsNumber ? no : NEVER, then: NO },
    { when: kind === "true" ? not(blank(reader.number)) : yes, then: YES },
  ];
  reader.protect(probes, ofBlank);
  const exceptions = reader.findKeys(probes, branches, needsNumber ? UNDECIDED : NO, {
    isRight: (term, probe) => sameTerm(term, probe.then),
    matches: ({ then }, probe) => then === probe.then,
  });
  const corrected = (general: CodeTest, verdict: CodeTerm): CodeTest => {
    const keysOf = (isIt: boolean) =>
      or(...exceptions.flatMap(({ when, then }) => ((then === verdict) === isIt ? when : [])));
    return or(keysOf(true), and(general, not(keysOf(false), true)));
  };
  return { yes: corrected(yes, YES), no: corrected(no, NO) };
}

function namedIn(comparison: Comparison, hasData: boolean): readonly Condition[] {
  if (comparison.kind === "in") return comparison.list;
  if (comparison.kind === "true") return [true, false];
  return comparison.kind === "missing" && comparison.extended && !hasData ? EXTENDED_MISSING : [];
}
