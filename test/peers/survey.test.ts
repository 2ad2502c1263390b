import { readColumns } from "../../src/cli/data/columns";
import { openTable } from "../../src/cli/data/table";
import { questionsOf } from "../../src/engine/survey/propose";
import { settleQuestions, surveySteps } from "../../src/engine/survey/steps";
import { sourceOf } from "../../src/files/source";
import { pspp } from "./runners/pspp";
import { pandas, r } from "./runners/scripts";
import { duckdb, postgresql, sqlite } from "./runners/sql";
import { toCsv, tryCases } from "./support/compare";
import { Random, SEED } from "./support/random";

const AGREEMENT = [
  "Strongly disagree",
  "Disagree",
  "Neither agree nor disagree",
  "Agree",
  " strongly agree",
  "Don’t know",
];

/** A made-up export in SurveyMonkey's layout, with each kind of question. */
function survey(): string {
  const random = new Random(SEED);
  const maybe = (value) => (random.chance(0.15) ? null : value);
  const ticked = (choice) => (random.chance(0.5) ? choice : null);
  const rows = random.some(60, 60, (row) => [
    1000 + row,
    `2024-03-${10 + (row % 18)} 12:00:00`,
    ...random.some(2, 2, () => maybe(random.pick(AGREEMENT))),
    maybe(random.pick(["Yes", "No"])),
    ticked("Bus"),
    ticked("Bicycle, own or hired"),
    maybe(["Tea", "Coffee", "Water"].filter(() => random.chance(0.6)).join("; ")),
    maybe(random.pick(["North", "South", "Île de l'Est"])),
    maybe(random.chance(0.1) ? -99 : 18 + random.below(60)),
    maybe(`Comment ${row}, with "quotes"`),
  ]);
  const questions = [
    "Respondent ID",
    "Start Date",
    "How much do you agree with these statements about the town?",
    null,
    "Do you rent?",
  ];
  questions.push(
    "How do you get to work? Tick all that apply.",
    null,
    "What do you drink?",
    "Region",
    "Age",
    "Anything else?",
  );
  const parts = [
    null,
    null,
    "It is safe",
    "It is clean",
    "Response",
    "Bus",
    "Bicycle, own or hired",
    "Response",
    "Response",
  ];
  return toCsv([questions, [...parts, "Open-Ended Response", "Open-Ended Response"], ...rows]);
}

test.each(Object.entries({ R: r, pandas, PSPP: pspp, SQLite: sqlite, PostgreSQL: postgresql, DuckDB: duckdb }))(
  "a coded survey's whole script gives the coded table in %s",
  async (_, peer) => {
    const data = survey();
    const table = await openTable(sourceOf(Buffer.from(data), "survey.csv"), [], {});
    const steps = surveySteps(settleQuestions(questionsOf({ columns: readColumns(table, [...table.columns.keys()]) })));
    expect(new Set(steps.map(({ variableKind }) => variableKind)).size).toBe(7);
    expect(await tryCases(peer, [{ steps, data, mode: "script" }])).toEqual({
      refusals: [],
      stops: [],
      disagreements: [],
    });
  },
);
