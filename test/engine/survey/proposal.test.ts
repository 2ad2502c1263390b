import fc from "fast-check";
import { CellError } from "../../../src/engine/cells/cell";
import { tidy } from "../../../src/engine/cells/tidy";
import { datasetOf } from "../../../src/engine/dataset/header";
import { parseRecipe, printRecipe } from "../../../src/engine/steps/format";
import { nameProblem } from "../../../src/engine/survey/names";
import { keepNonAnswers } from "../../../src/engine/survey/non-answers";
import { proposeQuestions, questionsOf } from "../../../src/engine/survey/propose";
import { surveySteps } from "../../../src/engine/survey/steps";
import { code, dataOf, exportOf, runSteps } from "./support";

const linesOf = (text) => code(dataOf(text)).lines;
const column = (name, cells, more = {}) => ({ name, cells, ...more });

describe("a grid", () => {
  test("gives a point the same code in a column that lacks the points below it", () => {
    expect(linesOf("q_1 | Dire | | \nq_2 | Low | Medium | High\nq_3 | High | High | ").slice(1)).toEqual([
      "q_2 scale: 1 2 3",
      "q_3 scale: 3 3 .",
    ]);
  });

  test("claims no order for any column if several have an answer with no sure place", () => {
    const { lines, questions } = code(
      dataOf(`
      q_1 | Never | Now and again | Often | Always
      q_2 | Never | Often | Now and again | Always
      q_3 | Never | Often | Always | Always`),
    );
    expect(lines.at(-1)).toBe("q_3 categories: 1 2 3 3");
    expect(questions).toHaveLength(1);
    expect(questions[0].review).toBe('This looks like a scale, but it is not clear where to put "Now and again".');
  });

  test("is found where questions only begin alike", () => {
    const ask = (topic) => `How much would you pay for a ${topic}? | 1 | 2`;
    const [grid, ...others] = questionsOf(dataOf(["kite", "drum", "toy boat"].map(ask).join("\n")));
    expect([grid.columns.map(({ name }) => name), others]).toEqual([["pay_kite", "pay_drum", "pay_toy_boat"], []]);
  });

  test("is one step, in rule text with labels", () => {
    const steps = surveySteps(questionsOf(dataOf("q_1 | Low | high | N/A\nq_2 | Medium | High | High")));
    expect(steps).toHaveLength(1);
    expect(steps[0].source.text).toBe("'Low' = 1 [Low]\n'Medium' = 2 [Medium]\n'High' = 3 [High]\n'N/A' = NA");
  });

  test("of a hundred tick boxes is blank only where none is ticked", () => {
    const columns = Array.from({ length: 100 }, (_, at) => column(`b_${at}`, [at === 99 ? "x" : null, "x", null]));
    expect(code({ columns }).cells.b_0).toEqual([0, 1, null]);
  });
});

test("a point that nobody chose is taken from another question, or else guessed and marked", () => {
  const short = "food | Poor | Fair | Good | Very good | Good";
  const whole = "room | Very poor | Poor | Fair | Good | Very good";
  expect(linesOf(`${short}\nage | 20 | 30 | 40 | 50 | 60\n${whole}`)[0]).toBe("food scale: 2 3 4 5 4");
  const { lines, questions } = code(dataOf("fair | Agree | Strongly agree | Disagree | Neutral"));
  expect(lines).toEqual(["fair scale: 4 5 2 3"]);
  expect(questions[0].review).toMatch(/^Nobody chose "Strongly disagree"/);
});

test("with many answers, no point is guessed between those that people chose", () => {
  const codesOf = (copies) => code({ columns: [column("x", Array(copies).fill(["Low", "High"]).flat())] }).cells.x;
  expect([codesOf(10)[1], codesOf(100)[1]]).toEqual([3, 2]);
});

test.each([
  ["x | Tea | Other | Coffee | Tea | Coffee | -99", "categories: 2 3 1 2 1 .", undefined],
  ["x | Not at all | 2 | 4 | Very much | N/A", "scale: 1 2 4 5 .", /"Not at all" and "Very much" have no numbers/],
  ["x | Poor | 2 | 3 | Good | 2 | 3", "categories: 1 2 3 4 2 3", /whether "Poor" or "Good" is 1/],
  ["x | Poor | 2 | 4 | 4 | 4 | 4 | Good | Good | Good | Good", "scale: 1 2 4 4 4 4 5 5 5 5", /have no numbers/],
  ["x | Never | Never | 2 | 4 | 4 | 4 | 4 | Never | Never | Always", "categories: 1 1 2 3 3 3 3 1 1 4", /whether/],
  ["x | Very bad | Bad | Good | Very good | Not sure", "scale: 1 2 3 4 .", /"Not sure" is read as no answer/],
  ["x | Probably not | Definitely | Not sure | Not sure", "categories: 1 2 3 3", /where to put "Not sure"/],
  ["x | Yes | Yes | I don't drive", "categories: 2 2 1", undefined],
  ["x | 1. North | 2. South | 1. North | 2. South", "categories: 1 2 1 2", /may have an order/],
  ["x | 34 | -99 | 51 | Prefer not to say", "number: 34 . 51 .", /-99 is read as a code/],
  ["x | 1 | 2 | 3 | 2 | 8", "number: 1 2 3 2 8", /8 may be a code/],
  ["x | 12 | 15 | 9 | 14 | 11 kg", "kept: 12 15 9 14 11 kg", /"11 kg" cannot be used/],
  ["x | 02134 | 10001 | 10001", "kept: 02134 10001 10001", undefined],
  ["x | Yes | Yes | ", "yes-no: 1 1 .", undefined],
  ["x | I agree | I do not agree", "yes-no: 1 0", undefined],
  ["x | Too dark | Nice staff | Cold, but fine", "kept: Too dark Nice staff Cold, but fine", undefined],
])("%s becomes %s", (text, line, review) => {
  const { lines, questions } = code(dataOf(text));
  expect(lines).toEqual([`x ${line}`]);
  expect(questions[0].review).toEqual(review && expect.stringMatching(review));
});

test("numbers stored as text become numbers, spaces become blanks, and errors stay", () => {
  const error = new CellError("#REF!");
  const { cells } = code({
    columns: [column("n", ["1", " ", "2.5", error]), column("s", ["Low", " ", "High", error])],
  });
  expect(cells).toEqual({ n: [1, null, 2.5, error], s: [1, null, 3, error] });
});

test("the text of a tick box is kept in the wording when its header lacks it", () => {
  const { book } = code(dataOf("q_1 | Bus | | Bus\nq_2 | Tram | Tram |"));
  expect(book.at(-1)).toMatchObject({ variable: "q_2", kind: "checkbox", question: "q_2 - Tram" });
});

test("columns with one number each are tick boxes only if the numbers count the boxes", () => {
  expect(linesOf("q_1 | 1 | | 1\nq_2 | 2 | 2 |")).toEqual(["q_1 checkbox: 1 0 1", "q_2 checkbox: 1 1 0"]);
  expect(linesOf("q_1 | 40 | | 0\nq_2 | 5 | 5 |")).toEqual(["q_1 number: 40 . 0", "q_2 number: 5 5 ."]);
  const labels = [
    { code: 1, label: "Yes" },
    { code: 2, label: "No" },
  ];
  const columns = [column("q_1", [1, 1, null], { labels }), column("q_2", [2, 2, null], { labels })];
  expect(code({ columns }).cells.q_2).toEqual([2, 2, null]);
});

test('a box whose own text is "No" or 0 is ticked where it holds that text', () => {
  expect(linesOf("Pets - Cat | Cat | | \nPets - 0 | | 0 | \nPets - No | | No | ")).toEqual([
    "pets_cat checkbox: 1 0 .",
    "pets_0 checkbox: 0 1 .",
    "pets_no checkbox: 0 1 .",
  ]);
  const boxes = ["Never", "Often", "No"].map((text, at) =>
    column(`q_${at}`, [text, text, text, null].toSpliced(at, 0, null)),
  );
  expect(code({ columns: boxes }).lines.at(-1)).toBe("q_2 checkbox: 1 1 0 1 .");
});

test("one answer that joins two others makes a multi-select", () => {
  expect(linesOf("x | Oak | Oak | Elm | Elm | Ash, red or white | Ash, red or white | Oak,Elm")).toEqual([
    "x_oak multi-select: 1 1 0 0 0 0 1",
    "x_elm multi-select: 0 0 1 1 0 0 1",
    "x_ash_red multi-select: 0 0 0 0 1 1 0",
  ]);
});

test.each([
  [
    "a typed answer with a semicolon",
    "x | A1, B1 | B1, C1 | B1 | A1, C1, so; so | A1, so; so | C1",
    "A1, B1, C1, so; so",
  ],
  ["amounts with commas", "x | Tin, Over $1,000 | Over $1,000, Zinc | Tin, Zinc | Zinc", "Over $1,000, Tin, Zinc"],
  ["the question's own words", "Select all that apply | Tin | Tin, Zinc | Tin, Zinc, Iron | Tin", "Iron, Tin, Zinc"],
])("choices are found with %s", (_, text, choices) => {
  expect(
    questionsOf(dataOf(text))[0]
      .answers.map(({ label }) => label)
      .sort()
      .join(", "),
  ).toBe(choices);
});

test("not using something is the zero of a question about that thing", () => {
  const answers = "Daily | Weekly | I don't drink tea | Daily";
  expect(linesOf(`Tea | ${answers}`)).toEqual(["Tea scale: 3 2 1 3"]);
  expect(linesOf(`Sugar | ${answers}`)[0]).toMatch(/categories/);
});

test.each([
  ["SurveyMonkey's, with numbers in it", "ID | | 71 | 72\nRank | 1 | Tea | Gin\n | 2 | Gin | Rum\n | 3 | Rum | Tea"],
  ["SurveyMonkey's, with only tick boxes", "ID | | 71 | 72\nEat | Ham | Ham |\n | Egg | | Egg\n | Jam | Jam | Jam"],
  ["Qualtrics's of two rows", "StartDate | Start Date | today | today\nQ1 | City | Oslo | Rome"],
  ["Qualtrics's older one", "Q1 | Q1 | {'ImportId': 'a'} | 1 | 2\nQ2 | Age | {'ImportId': 'b'} | 30 | 40"],
])("a header is told from the data: %s", (_, text) => {
  expect(datasetOf(exportOf(text)).columns[0].cells).toHaveLength(2);
});

test("a file's own labels and missing codes beat the guess", () => {
  const labels = (text) => text.split(", ").map((pair) => ({ code: +pair.split("=")[0], label: pair.split("=")[1] }));
  const data = {
    columns: [
      column("trust", [0, 4, 10, 88], { labels: labels("0=No trust, 10=Complete trust, 88=Away"), missingCodes: [88] }),
      column("owns", [1, 2, 2, 7], { labels: labels("1=Yes, 2=No") }),
      column("age", [30, 999, 41, 52], { labels: labels("999=Refused"), missingCodes: [999] }),
    ],
  };
  const { lines, questions } = code(data);
  expect(lines).toEqual(["trust scale: 0 4 10 .", "owns categories: 1 2 2 7", "age number: 30 . 41 52"]);
  expect(questions[1].review).toBe('The dictionary does not list "7".');
  expect(code(data, keepNonAnswers(questions, true)).variables.map(({ missingCodes }) => missingCodes)).toEqual([
    [88],
    undefined,
    [999],
  ]);
});

test("names are valid and unique, and each still holds its own column", () => {
  const headers = ["What is your age?", "age", "q", "Q", "with", "2020", "年龄", "Größe (cm)", "a".repeat(40), "ok_1"];
  const { cells } = code({ columns: headers.map((name, at) => column(name, [at + 10])) });
  expect(Object.keys(cells)).toMatchInlineSnapshot(`
   [
     "age_2",
     "age",
     "q_2",
     "Q_3",
     "q5_with",
     "q6_2020",
     "q7",
     "grosse",
     "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa",
     "ok_1",
   ]
  `);
  expect(Object.values(cells).flat()).toEqual(headers.map((_, at) => at + 10));
});

test("the saved steps code the next wave alike, and give a new category the next code", () => {
  const first = dataOf("fun | Agree | Disagree | Neutral | Strongly agree\npet | Dog | Cat | Dog | Cat");
  const { steps } = parseRecipe(printRecipe({ steps: surveySteps(questionsOf(first)) }));
  const next = dataOf("pet | Ant | dog\nfun | Strongly disagree | AGREE");
  expect(runSteps(steps, next, false).cells).toEqual({ fun: [1, 4], pet: [3, 2] });
});

test("the proposal pauses for each column, with a rising share done", () => {
  const shares = [...proposeQuestions(dataOf("a | 1\nb | Yes\nc | Low"))];
  expect(shares.length).toBeGreaterThanOrEqual(6);
  expect(shares).toEqual(shares.toSorted());
  expect(shares.at(-1)).toBeLessThanOrEqual(1);
});

test("coded data, read back through its codebook, gives the answers", () => {
  const NON_ANSWERS = ["Don't know", "N/A", -99];
  const CHOICES = ["Bus", "Train, tram or metro", "Bike (own, or hired)", "On foot"];
  const oneOf = (...values) => fc.constantFrom(...values, null);
  const awkward = ["it's", 'say "hi"', "a = b; c", "[x]", "back\\", "NA", "else", "1:3", "# 5", "Ünï", " two  spaces "];
  const kinds = [
    oneOf("Strongly disagree", "Disagree", "Neutral", "agree", "Agree", "Strongly agree", ...NON_ANSWERS),
    oneOf("Nunca", "A veces", "Siempre", "De higos a brevas"),
    oneOf("1 - Poor", 2, 3, "4 - Great", ...NON_ANSWERS),
    oneOf("Yes", "No", ...NON_ANSWERS),
    oneOf("Under 18", "18-64", "65+"),
    oneOf(...awkward),
    oneOf(1, 2, 3, 40, 0.5, -99),
    oneOf("Ticked here"),
    fc
      .tuple(fc.subarray(CHOICES), oneOf("a boat", "Skates", "van", null, null))
      .map((lists) => lists.flat().filter(Boolean).join(", ") || null),
  ];
  const header = fc.constantFrom("Q1", "q1", "Q1_1", "Q1_2", "How was it? [A]", "How was it? [B]", "a]b`c", "if", "?");
  const survey = fc.integer({ min: 2, max: 30 }).chain((rows) => {
    const cells = fc.oneof(...kinds.map((kind) => fc.array(kind, { minLength: rows, maxLength: rows })));
    return fc.array(fc.record({ name: header, cells }), { minLength: 1, maxLength: 5 });
  });
  const words = (text) =>
    tidy(String(text ?? ""))
      .split(/\s*,\s*/)
      .filter(Boolean)
      .sort();

  const readsBack = (columns, keeps) => {
    const { cells, book } = code({ columns }, keepNonAnswers(questionsOf({ columns }), keeps));
    expect(Object.keys(cells).filter(nameProblem)).toEqual([]);
    columns.forEach((source, index) => {
      const entries = book.filter((entry) => entry.source === index + 1);
      const variables = [...new Map(entries.map((entry) => [entry.variable, entry])).values()];
      const asWritten = variables.filter(({ kind }) => kind === "kept");
      source.cells.forEach((answer, row) => {
        const decoded = (asWritten.length > 0 ? asWritten : variables).flatMap(({ variable, kind, question }) => {
          const value = cells[variable][row];
          if (kind === "checkbox" || kind === "multi-select")
            return value === 1 ? question.split(" - ").slice(1).join(" - ") : [];
          return entries.find((entry) => entry.variable === variable && entry.code === value)?.label ?? value ?? [];
        });
        const isBox = variables[0]?.kind === "checkbox";
        if (NON_ANSWERS.includes(answer) && decoded.length === 0 && (!keeps || isBox)) return;
        if (isBox && answer === "Yes") expect(decoded).toHaveLength(1);
        else if (answer === "NA" && !keeps && decoded.length === 0) expect(variables[0].kind).not.toBe("categories");
        else expect(words(decoded.join(","))).toEqual(words(answer));
      });
    });
  };
  fc.assert(fc.property(survey, fc.boolean(), readsBack), { seed: 1, numRuns: 80 });
});
