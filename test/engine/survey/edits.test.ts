import * as edits from "../../../src/engine/survey/edits";
import { nameProblem } from "../../../src/engine/survey/names";
import { keepNonAnswers } from "../../../src/engine/survey/non-answers";
import { questionsOf } from "../../../src/engine/survey/propose";
import { code, dataOf } from "./support";

const GRID = "q_1 | Low | High | Don't know\nq_2 | Medium | High | Low";
const BOXES = "q_1 | Bus | | \nq_2 | Tram | Tram |";
const PETS = "pet | Dog | Cat | Not sure | Dog | Cat";
const LIST = "fruit | Fig; Plum | Plum | Fig";

function edited(text, edit) {
  const data = dataOf(text);
  return code(data, questionsOf(data).map(edit)).lines.join(" / ");
}

test.each([
  ["rename a grid", GRID, (q) => edits.renameQuestion(q, "risk"), "risk_1 scale: 1 3 . / risk_2 scale: 2 3 1"],
  [
    "rename a multi-select",
    LIST,
    (q) => edits.renameQuestion(q, "f"),
    "f_fig multi-select: 1 0 1 / f_plum multi-select: 1 1 0",
  ],
  [
    "take another column's name",
    GRID,
    (q) => edits.renameVariable(q, 0, "q_2"),
    "q_2_2 scale: 1 3 . / q_2 scale: 2 3 1",
  ],
  ["reverse", GRID, edits.reverseAnswers, "q_1 scale: 3 1 . / q_2 scale: 2 1 3"],
  ["reorder", PETS, (q) => edits.moveAnswer(q, 1, 0), "pet categories: 1 2 3 1 2"],
  ["make a scale", PETS, (q) => edits.changeKind(edits.moveAnswer(q, 1, 0), "scale"), "pet scale: 1 2 . 1 2"],
  ["make yes and no", PETS, (q) => edits.changeKind(q, "yes-no"), "pet yes-no: 1 0 . 1 0"],
  ["make categories", GRID, (q) => edits.changeKind(q, "categories"), "q_1 categories: 1 3 4 / q_2 categories: 2 3 1"],
  ["make numbers a scale", "n | 5 | 2 | 5 | -99", (q) => edits.changeKind(q, "scale"), "n scale: 5 2 5 ."],
  ["keep as it is", LIST, (q) => edits.changeKind(q, "kept"), "fruit kept: Fig; Plum Plum Fig"],
  [
    "split",
    "x | a, b | c",
    (q) => edits.changeKind(q, "multi-select"),
    "x_a multi-select: 1 0 / x_b multi-select: 1 0 / x_c multi-select: 0 1",
  ],
  ["mark a non-answer", PETS, (q) => edits.setNonAnswer(q, 0, true), "pet categories: 1 . 2 1 ."],
  ["mark a missing code", "n | 1 | 2 | 3 | 8", (q) => edits.setNonAnswer(q, 0, true), "n number: 1 2 3 ."],
  ["unmark a missing code", "n | 1 | 2 | -9", (q) => edits.setNonAnswer(q, 0, false), "n number: 1 2 -9"],
  ["remove a guessed point", "x | Low | High", (q) => edits.removeUnusedAnswer(q, 1), "x scale: 1 2"],
  ["make blank boxes 0", BOXES, (q) => edits.setBlankTick(q, "zero"), "q_1 checkbox: 1 0 0 / q_2 checkbox: 1 1 0"],
  ["keep blank boxes", BOXES, (q) => edits.setBlankTick(q, "blank"), "q_1 checkbox: 1 . . / q_2 checkbox: 1 1 ."],
  [
    "use other rules",
    PETS,
    (q) => ({ ...q, rules: { kind: "recode", columns: [], source: { kind: "text", text: "Dog=7; else=0" } } }),
    "pet categories: 7 0 0 7 0",
  ],
  ["leave out", `${PETS}\nn | 1`, (q) => edits.leaveOut(q, q.name === "pet"), "n number: 1 . . . ."],
])("%s", (_, text, edit, lines) => {
  expect(edited(text, edit)).toBe(lines);
});

test("only the kinds that the values allow are offered, and each of them runs", () => {
  expect(edits.possibleKinds(questionsOf(dataOf(GRID))[0])).toEqual(["scale", "checkbox", "categories", "kept"]);
  for (const text of [GRID, BOXES, PETS, LIST, "n | 1 | 2 | -99"]) {
    for (const kind of edits.possibleKinds(questionsOf(dataOf(text))[0])) {
      expect(edited(text, (question) => edits.changeKind(question, kind))).toContain(` ${kind}: `);
    }
  }
});

test("a kept non-answer has one negative code in the whole survey, declared missing", () => {
  const data = dataOf("a | Yes | No | Refused | Don't know\nb | Low | High | Don't know | -99");
  const { lines, variables } = code(data, keepNonAnswers(questionsOf(data), true));
  expect(lines).toEqual(["a yes-no: 1 0 -98 -97", "b scale: 1 3 -97 -99"]);
  expect(variables[1].missingCodes).toEqual([-97, -99]);
});

test("a score is added only when asked for, and skips kept non-answers", () => {
  const data = dataOf(GRID);
  const [grid] = keepNonAnswers(questionsOf(data), true);
  expect(edits.canHaveScore(grid)).toBe(true);
  expect(code(data, [grid]).lines).toHaveLength(2);
  expect(code(data, [edits.setScore(grid, { reversed: [2] })]).lines.at(-1)).toBe("q_mean number: 1.5 2 3");
});

test("a name that R, SPSS or Stata refuses is explained", () => {
  expect(["1st", "my name", "x".repeat(33), "WITH", "str12", "fine_1"].map(nameProblem)).toMatchInlineSnapshot(`
   [
     "Start the name with a letter, and use only the letters A to Z, digits and _.",
     "Start the name with a letter, and use only the letters A to Z, digits and _.",
     "Use at most 32 characters.",
     ""WITH" has a meaning of its own in R, SPSS or Stata. Choose another name.",
     ""str12" has a meaning of its own in R, SPSS or Stata. Choose another name.",
     undefined,
   ]
  `);
});
