import { bind, codebook } from "../../../src/engine/steps";
import {
  changeKind,
  leaveOut,
  moveAnswer,
  questionsOf,
  renameQuestion,
  reverseAnswers,
  setBlankTick,
  setScore,
  surveySteps,
} from "../../../src/engine/survey";
import { RAW_EXPORT } from "../../../src/playground/sample-export";
import { recipeSubject } from "../../../src/taskpane/features/export/code";
import { applySurvey, warningsAbout } from "../../../src/taskpane/features/survey/applying";
import { renameProblem } from "../../../src/taskpane/features/survey/cards";
import { openDictionaryFile, openDictionarySheet } from "../../../src/taskpane/features/survey/dictionary";
import { keepEditorRules, leaveEditor, openInEditor } from "../../../src/taskpane/features/survey/full-editor";
import {
  editCard,
  reviewActiveSheet,
  reviewAgain,
  setKeepsNonAnswers,
  stopReading,
  useSurvey,
} from "../../../src/taskpane/features/survey/survey-store";
import { changeDraft, typeRules } from "../../../src/taskpane/store/edit/editing";
import { currentPreview } from "../../../src/taskpane/store/preview/previewing";
import { selectionSettled } from "../../../src/taskpane/store/selection/selecting";
import { getState, usePane } from "../../../src/taskpane/store/store";
import { undoLatest } from "../../../src/taskpane/store/write/undoing";
import { usePaneStore } from "../driver";

const pane = usePaneStore();
const survey = useSurvey.getState;
const sheetNames = () => pane.excel.grid.sheets().map(({ name }) => name);
const indexOf = (name) => survey().questions.findIndex((question) => question.name === name);
const question = (name) => survey().questions[indexOf(name)];
const edit = (name, change) => editCard(survey().cards[indexOf(name)].key, change);

const ROWS = [
  ["id", "age", "Q1_1", "Q1_2", "pet"],
  ["R_1001", 23, "Strongly agree", "Disagree", "cat"],
  ["R_1002", 41, "Agree", "Strongly disagree", "dog"],
  ["R_1003", 35, "Don't know", "Neutral", "cat"],
  ["R_1004", 67, "Disagree", "Agree", "dog"],
];

async function review(rows = ROWS) {
  await pane.open(rows);
  useSurvey.setState(useSurvey.getInitialState(), true);
  await pane.select("A1");
  await reviewActiveSheet();
}

/** The sheet's columns by header. */
function columnsOf(sheet = "Coded") {
  const [header, ...rows] = pane.excel.grid.values(`'${sheet}'!A1:Z${survey().dataset.columns[0].cells.length + 1}`);
  return Object.fromEntries(header.flatMap((name, at) => (name ? [[name, rows.map((row) => row[at])]] : [])));
}

async function coded() {
  await applySurvey();
  return columnsOf();
}

test("Apply writes the command's proposal to two sheets, and one Undo removes them and their steps", async () => {
  await review(RAW_EXPORT.rows);
  const steps = surveySteps(questionsOf(survey().dataset));
  const book = codebook(bind(steps, survey().dataset.columns));
  await Promise.all([applySurvey(), applySurvey()]);
  await applySurvey();
  expect(sheetNames()).toEqual(["Sheet1", "Coded", "Codebook"]);
  expect(pane.excel.grid.values(`Codebook!A1:F${book.length}`)).toEqual(book);
  expect(pane.excel.grid.values("Sheet1!A1:Q122")).toEqual(RAW_EXPORT.rows);
  expect(await pane.history()).toHaveLength(steps.length);

  await undoLatest();
  expect([sheetNames(), await pane.history(), survey().written]).toEqual([["Sheet1"], [], undefined]);
});

test("reviewing and editing send Excel nothing that writes", async () => {
  await pane.open(ROWS);
  const before = pane.excel.host.writeBatches();
  await reviewActiveSheet();
  edit("pet", reverseAnswers);
  expect(pane.excel.host.writeBatches()).toEqual(before);
});

test("what is done on the cards is what is written, and a replay writes it again", async () => {
  await review();
  edit("id", (it) => leaveOut(it));
  edit("Q1", (it) => setScore(renameQuestion(reverseAnswers(it), "trust"), { reversed: [2] }));
  edit("pet", (it) => changeKind(moveAnswer(it, 1, 0), "scale"));
  setKeepsNonAnswers(true);
  const expected = {
    age: [23, 41, 35, 67],
    trust_1: [1, 2, -99, 4],
    trust_2: [4, 5, 3, 2],
    trust_mean: [1.5, 1.5, 3, 4],
    pet: [2, 1, 2, 1],
  };
  expect(await coded()).toEqual(expected);

  const steps = await pane.history();
  await pane.open(ROWS);
  await pane.replay(steps);
  expect(columnsOf()).toEqual(expected);
});

test.each([
  ["zero-if-answered", [1, 0, null]],
  ["zero", [1, 0, 0]],
  ["blank", [1, null, null]],
])("a box that is not ticked follows the choice %s", async (choice, cells) => {
  await review([
    ["id", "Q2_1", "Q2_2"],
    [1, "Bus", "Car"],
    [2, null, "Car"],
    [3, null, null],
  ]);
  edit("Q2", (it) => setBlankTick(it, choice));
  expect((await coded()).Q2_1).toEqual(cells);
});

describe("when the sheet has changed since the review", () => {
  test("nothing is written, and the new review keeps the edits", async () => {
    await review();
    edit("pet", reverseAnswers);
    pane.excel.grid.fill("E2", [["dog"]]);
    await applySurvey();
    expect([sheetNames(), getState().notice.intent]).toEqual([["Sheet1"], "warning"]);
    expect((await coded()).pet).toEqual([1, 1, 2, 1]);
  });

  test("a question with other answers loses its edits, and says so", async () => {
    await review();
    edit("pet", reverseAnswers);
    pane.excel.grid.fill("A6", [["R_1005", 50, "Agree", "Agree", "ant"]]);
    await applySurvey();
    expect(question("pet").review).toContain("your changes to this question were not kept");
    expect((await coded()).pet).toEqual([2, 3, 2, 3, 1]);
  });
});

test("Cancel stops the reading, and a write", async () => {
  await review();
  const reading = reviewActiveSheet();
  stopReading();
  await reading;
  await applySurvey();
  expect(survey().failure).toContain("cancelled");

  await reviewActiveSheet();
  const stop = usePane.subscribe(({ task }) => task?.fraction > 0.5 && task.cancel());
  await applySurvey();
  stop();
  expect([sheetNames(), getState().notice.text]).toEqual([["Sheet1"], "Cancelled. Nothing was changed."]);
});

test("an empty sheet gets a message, and the header row can be corrected", async () => {
  await review([[null]]);
  expect(survey().failure).toContain("This sheet is empty");
  await review();
  await reviewAgain({ header: null });
  await reviewActiveSheet();
  expect(survey().dataset.columns[0].cells).toHaveLength(5);
});

test("from the coded sheet, the button shows the result and does not code it again", async () => {
  await review();
  await applySurvey();
  await reviewActiveSheet();
  expect([survey().dataset.table.sheetName, survey().written.run.program.coded.length]).toEqual(["Sheet1", 5]);
});

test("a name must be valid and free", async () => {
  await review();
  const problem = (name) => renameProblem(survey().questions, "pet", name);
  expect(["animal", "PET", "AGE", "q1_2", "my pet"].map(problem)).toEqual([
    undefined,
    undefined,
    expect.stringContaining("Another variable"),
    expect.stringContaining("Another variable"),
    expect.stringContaining("use only"),
  ]);
});

describe("the full editor", () => {
  async function open(name) {
    await openInEditor(survey().cards[indexOf(name)].key, question(name));
    await selectionSettled();
    return currentPreview();
  }

  test("opens on the question's columns and rules, and Cancel brings back what the tabs held", async () => {
    await review();
    typeRules("1=2");
    const { data, counts } = await open("Q1");
    expect([data.columns.map(({ source }) => source.name), counts.changed]).toEqual([["Q1_1", "Q1_2"], 8]);
    leaveEditor();
    expect([getState().draft.source.text, getState().page, question("Q1").rules]).toEqual(["1=2", "survey", undefined]);
  });

  test("gives its rules to the question, with their labels", async () => {
    await review();
    await open("age");
    typeRules("lo:39=1 [Young]; 40:hi=2 [Older]");
    await keepEditorRules();
    expect(question("age")).toMatchObject({
      kind: "categories",
      answers: [
        { code: 1, label: "Young", count: 2 },
        { code: 2, label: "Older", count: 2 },
      ],
    });
    expect((await coded()).age).toEqual([1, 2, 1, 2]);
    expect(pane.excel.grid.values("Codebook!A3:C3")).toEqual([["age", 1, "Young"]]);
  });

  test("its new header renames the question, which keeps its proposed codes", async () => {
    await review();
    await open("pet");
    changeDraft({ heading: "animal" });
    await keepEditorRules();
    expect([question("animal").kind, question("animal").rules]).toEqual(["categories", undefined]);
  });

  test("its rules decide the non-answers, and a score reverses the new codes", async () => {
    await review();
    edit("Q1", (it) => setScore(it, { reversed: [2] }));
    await open("Q1");
    typeRules("Strongly disagree=-2; Disagree=-1; Neutral=0; Agree=1; Strongly agree=2; Don't know=NA");
    await keepEditorRules();
    setKeepsNonAnswers(true);
    expect(question("Q1").answers.map(({ code }) => code)).toEqual([-2, -1, 0, 1, 2, null]);
    expect(await coded()).toMatchObject({ Q1_1: [2, 1, null, -1], Q1_mean: [1.5, 1.5, 0, -1] });
  });

  test("rules that miss some answers are pointed out", async () => {
    await review();
    await open("pet");
    typeRules("cat=1");
    await keepEditorRules();
    expect(question("pet")).toMatchObject({ kind: "kept", review: 'Your rules leave "dog" unchanged.' });
    expect((await coded()).pet).toEqual([1, "dog", 1, "dog"]);
    expect(warningsAbout(survey().written.run)).toEqual(["2 cells matched no rule and stayed the same, in pet."]);
  });
});

describe("a dictionary", () => {
  const BOOK = [
    ["variable", "code", "label"],
    ["pet", 7, "dog"],
    ["pet", 9, "cat"],
  ];

  test("in a file gives the codes, and another file is refused", async () => {
    await review();
    await openDictionaryFile(new File([BOOK.join("\n")], "book.csv"));
    await openDictionaryFile(new File(["a,b\n1,2\n"], "other.csv"));
    expect(getState().notice.text).toContain("other.csv is not a dictionary");
    expect((await coded()).pet).toEqual([9, 7, 9, 7]);
  });

  test("on a sheet gives the codes, and edits to other questions stay", async () => {
    await review();
    pane.excel.grid.addSheet("Book");
    pane.excel.grid.fill("Book!A1", BOOK);
    await reviewAgain();
    edit("age", (it) => renameQuestion(it, "years"));
    await openDictionarySheet("Book");
    expect(await coded()).toMatchObject({ pet: [9, 7, 9, 7], years: [23, 41, 35, 67] });
  });
});

test("export reads the raw sheet, though Apply has moved to the coded one", async () => {
  await review();
  await applySurvey();
  await pane.select("Coded!A1");
  const { table, sources } = await recipeSubject(await pane.history());
  expect([table.sheetName, sources.get(2).cells[0]]).toEqual(["Sheet1", "Strongly agree"]);
});
