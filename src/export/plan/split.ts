import { cellText, quoteCell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { SplitOperation } from "../../engine/steps";
import { dummies } from "../../engine/verbs";
import type { Branch, Calculation } from "./plan";
import { ValueReader } from "./reader";
import { otherRowsOf, type StepContext } from "./result";
import { asType, call, constant, or, sameTerm, type CodeTerm, type CodeTest } from "./terms";

/** For each choice, a column that is 1 where the answer, with a separator at each end, contains it between two. */
export function planSplit(operation: SplitOperation, context: StepContext): Calculation[] {
  const { scope } = context;
  const { choices, separator } = operation;
  const column = scope.read(operation.inputs[0]!);
  const type = scope.language.isSpreadsheet ? "any" : "number";
  const [one, zero, nothing] = [1, 0, null].map((value) => constant(value, type)) as [CodeTerm, CodeTerm, CodeTerm];
  // SPSS cannot see a space at the end of a text.
  const mark = separator.trim() || "|";
  const spaced = separator.trim() ? `${mark} ` : separator;
  const samples = scope.samples(column, context.rows);

  return ValueReader.plan(column, scope.language, {}, true, (reader) => {
    const isSplit = reader.holdsText && separator !== "";
    const enclose = (text: string) => mark + text.replaceAll(spaced, mark) + mark;
    const list = call("enclose", call("replace", reader.text, constant(spaced), constant(mark)), constant(mark));
    const answers = { ...list, name: "answers" };
    // Each choice is tried as an answer too, since one may contain another.
    const tried = [...(samples ?? []), ...(samples ? [] : choices.map((cell) => ({ held: cellText(cell), cell })))];
    const marks = dummies(
      tried.map(({ cell }) => cell),
      choices,
      separator,
    ).cells;

    return choices.map((choice, index): Calculation => {
      const texts = isSplit ? reader.lowered(scope.language.trim(cellText(choice))).map(enclose) : [];
      const contains = texts.map((text): CodeTest => ({
        op: "pattern",
        of: answers,
        pattern: { kind: "contains", text },
      }));
      const isFound = (form: unknown) => typeof form === "string" && texts.some((text) => enclose(form).includes(text));
      const probes = tried.map((sample, row) => ({
        ...sample,
        then: asType(constant(marks[row * choices.length + index]!), type),
      }));
      const inside = samples
        ? undefined
        : probes.find(({ held, then }) => reader.forms(held).some(isFound) && sameTerm(then, zero));
      if (inside) {
        throw new Mistake(
          `The choice ${quoteCell(choice)} is part of ${quoteCell(inside.cell)}. Export with the data, so that the code can tell them apart.`,
        );
      }
      const forBlanks: Branch = { when: { op: "blank", of: reader.subject }, then: nothing, isForBlanks: true };
      const byPattern = constant("by pattern");
      const keys = reader.findKeys(probes, [forBlanks], byPattern, {
        isRight: (then, probe, form) => sameTerm(then === byPattern ? (isFound(form) ? one : zero) : then, probe.then),
        matches: () => false,
      });
      reader.protect(probes, nothing);
      const found = isSplit ? [{ when: or(...contains), then: one }] : [];
      return {
        type,
        branches: [...keys, ...found, forBlanks],
        otherwise: zero,
        otherRows: otherRowsOf(operation, context, type),
      };
    });
  });
}
