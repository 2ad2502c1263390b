import { arrange, type Arrangement, type Spelled } from "./arrange";
import { splitNumbered, type Numbered } from "./numbered";
import { readQuantity } from "./quantities";
import { firstWord, likelyLanguages, splitWords, yesOrNoIn } from "./words";

type NumberedAnswer = Numbered & { readonly answer: Spelled };

const MOST_POINTS = 11;

/**
 * A scale that keeps the numbers in its answers. Numbers alone prove no order ("1. North", "2. South"), so there must
 * be bare numbers beside a labelled end, or labels that rise or fall with the numbers.
 */
export function arrangeByOwnNumbers(answers: readonly Spelled[]): Arrangement | undefined {
  const numbered = answers.flatMap((answer): NumberedAnswer[] => {
    const parts = splitNumbered(answer.text);
    return parts ? [{ ...parts, answer }] : [];
  });
  const real = numbered.filter(({ answer }) => !answer.isOptional);
  const labelled = real.filter(({ label }) => label !== "");
  if (labelled.length === 0 || real.length < 2) return undefined;
  const byLabel = arrange(labelled.map(({ answer, label }) => ({ ...answer, text: label })));
  const strays = answers.filter((answer) => !answer.isOptional && !real.some((one) => one.answer === answer));
  if (byLabel && real.length === 2 && real.every(({ label }) => yesOrNoIn(firstWord(label))))
    return { ...byLabel, strays };

  const [lowest, highest] = [Math.min(...real.map(({ code }) => code)), Math.max(...real.map(({ code }) => code))];
  // "3 - Not sure" is a point between 2 and 4. So is -1 in a scale that runs from -2 to 2.
  const isPoint = ({ answer, code, label }: NumberedAnswer): boolean =>
    !answer.isOptional ||
    (code > lowest && code < highest) ||
    (answer.isNeverUsed && code === lowest - 1) ||
    (label === "" && code < 0 && -code <= highest && lowest <= 0);
  const points = numbered.filter(isPoint);
  const firstCode = Math.min(1, ...points.map(({ code }) => code));
  const length = highest - firstCode + 1;
  if (length > MOST_POINTS || hasTwoLabelsForOneCode(labelled)) return undefined;

  const codeOf = ({ values }: Spelled): number => labelled.find(({ answer }) => answer.values === values)!.code;
  const codes = byLabel?.points.flatMap((point) => point.answers.map(codeOf)) ?? [];
  const runs = (sign: number): boolean => codes.every((code, at) => at === 0 || sign * (code - codes[at - 1]!) >= 0);
  if (!runs(1) && !runs(-1)) return undefined;
  const isOrdered =
    labelled.length < real.length ? isLabelledAtEnd(labelled, lowest, highest) : codes.length * 2 >= labelled.length;
  if (!isOrdered || labelled.some(isAmount)) return undefined;

  return {
    name: "Numbered answers",
    firstCode,
    strays,
    points: Array.from({ length }, (_, index) => ({
      label: String(firstCode + index),
      answers: points.filter(({ code }) => code === firstCode + index).map(({ answer }) => answer),
    })),
  };
}

function hasTwoLabelsForOneCode(labelled: readonly Numbered[]): boolean {
  const key = ({ label }: Numbered): string => splitWords(label).join();
  return labelled.some((one) => labelled.some((other) => one.code === other.code && key(one) !== key(other)));
}

function isLabelledAtEnd(labelled: readonly Numbered[], lowest: number, highest: number): boolean {
  const codes = labelled.map(({ code }) => code);
  if (labelled.every(({ isLoose }) => !isLoose) && codes.length === 1) return true;
  // A bare 9 beyond "1 - Poor" and "5 - Excellent" is a missing code or a mistake.
  return codes.length === 1
    ? codes[0] === lowest || codes[0] === highest
    : highest - Math.max(...codes) <= Math.max(...codes) / 2 + 1;
}

/** "6 months" is not point 6. */
function isAmount({ answer, isLoose }: NumberedAnswer): boolean {
  return isLoose && likelyLanguages([answer.text]).some((language) => readQuantity(answer.text, language)?.timeUnit);
}
