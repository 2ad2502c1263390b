import type { Step } from "../../../src/engine/steps/step";
import { toCsv, type Case } from "./compare";

const recode = (header: string, text: string, more = {}): Step => ({
  kind: "recode",
  columns: [{ header, into: "y" }],
  source: { kind: "text", text },
  ...more,
});
const column = (header: string, ...values) => toCsv([["id", header], ...values.map((value, id) => [id, value])]);
const split = (separator: string, choices: string[]): Step => ({
  kind: "split",
  columns: [{ header: "x" }],
  separator,
  choices,
  names: choices.map((_, at) => `y${at}`),
});

/** Each gives the same in a whole script and after the language's usual reader. */
const FOR_ANY_READER: [Step, string][] = [
  [recode("age", "<18=1; >=18=2"), column("age", 5, 100, null, 18)],
  [
    recode("day", "lo:date('2020-02-01')=1; NA=0; else=2"),
    column("day", "31/01/2020", "01/02/2020", "02/03/2020", null),
  ],
  [recode("x", "Yes=1; No=0"), column("x", "Yes", "No", null)],
  [recode("x", "refused=5"), column("x", 0, 2, "refused", null)],
  [recode("x", "lo:1=0; 1:hi=1; 'n/a'=NA"), column("x", "0.50", "n/a", 100000, " ")],
  [{ ...recode("x", "low=1; high=2"), kind: "codes" } as Step, column("x", "high", "Low ", "new level", null)],
  [split(";", ["tea", "iced tea", "milk"]), column("x", "tea", "iced tea", "tea;milk", "milk; Tea", "teapot", null)],
  [
    split(", ", ["salt", "salt, pepper", "oil"]),
    column("x", "salt", "salt, pepper", "SALT , oil", "oil, salt, pepper", "other (salt, oil, x)", null),
  ],
  [split(" ", ["a", "b", "ab"]), column("x", "a b", "ab", "b ab a", null)],
  [recode("x", "'5'=0; NA=mean(rest)"), column("x", 1, 5, 2, null)],
  [recode("x", "lo, '-1'=0"), column("x", -9, -1, 2, null)],
  [recode("x", "else=10/var", { options: "type=number" }), column("x", 0, 4, null)],
  [recode("x", "y <- ifelse(x > median(x), 1, 0)"), column("x", 1, 2, 30, null)],
  [recode("x", "", { options: "type=number" }), column("x", "$1,200", "12%", 7, "none", null)],
];

/** A usual reader loses something in each of these, so the code stops unless it reads the file itself. */
export const LOST_BY_READERS: [Step, string][] = [
  [recode("x", "'01'=1; '02'=2; else=0"), column("x", "01", "02", "03")],
  [recode("x", "'NA'=1; 'N/A'=2; else=0"), column("x", "NA", "N/A", "FR", null)],
  [recode("x", "F=1; else=0"), column("x", "F", "F", null)],
];

const QUALTRICS = [
  ["Q1", "Q2"],
  ["How old\nare you?", "Do you agree?"],
  ['{"ImportId":"QID1"}', '{"ImportId":"QID2"}'],
  [17, "Agree"],
  [null, null],
  [40, "Disagree"],
];
const SURVEY_MONKEY = [
  ["id", "Rate the films", null, "Rate the books", null],
  [null, "First", "Second", "First", "Second"],
  ...[1, 2, 3, 4].map((id) => [id, "Good", "Bad", id % 2 ? "Bad" : "Good", "Good"]),
];

const FOR_SCRIPTS: [Step, string | Buffer][] = [
  ...LOST_BY_READERS,
  [recode("Q1", "<18=1; >=18=2"), toCsv(QUALTRICS)],
  [recode("Rate the books - First", "Good=1; Bad=0"), toCsv(SURVEY_MONKEY)],
  [
    recode("Größe", "lo:1.6=1; else=2"),
    toCsv(
      [
        ["id", "Größe"],
        [1, "1,55"],
        [2, "1,8"],
        [3, null],
      ],
      ";",
    ),
  ],
  [recode("x", "1:2=1; 1000:hi=2; else=NA"), column("x", "1,234.5", 1.5, null)],
  [recode("Your answer", "a=1; b=2"), `sep=\t\nid\tYour answer\n1\ta\n2\tB\n`],
];

export const FILE_CASES: Case[] = [
  ...[...FOR_ANY_READER, ...FOR_SCRIPTS].map(([step, data]): Case => ({
    steps: [step],
    data,
    mode: "script",
    isTyped: true,
  })),
  ...FOR_ANY_READER.map(([step, data]): Case => ({ steps: [step], data, mode: "data", isTyped: true })),
  {
    steps: [
      {
        kind: "recode",
        columns: [{ header: "x", into: "y" }],
        source: { kind: "built-in", name: "countries", column: "iso2" },
      },
    ],
    data: column("x", "France", "Korea, Dem. Rep.", "TÜRKİYE", "Narnia", 250, null),
    mode: "script",
  },
];

export const OTHER_ENCODINGS: Case[] = [
  Buffer.from("id;x\n1;café\n2;thé\n", "latin1"),
  Buffer.from("\ufeffid,x\n1,café\n2,thé\n"),
].map((data) => ({
  steps: [recode("x", "café=1; thé=2")],
  data,
  mode: "script",
}));
