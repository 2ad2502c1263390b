import type { Cell } from "../engine/cells";
import { RAW_EXPORT } from "./sample-export";
import type { Book } from "./univer/snapshot";

const SCALE = [null, "Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"];

/** Made-up members of a made-up library: department as typed, age (999 for no answer), and three points on the scale. */
const MEMBERS: [Cell, Cell, number, number, number][] = [
  ["Biology", 19, 4, 5, 2],
  ["history", 34, 5, 4, 1],
  ["Econ", 22, 3, 4, 3],
  ["biology ", 999, 4, 0, 2],
  ["Economics", 47, 2, 3, 4],
  ["HISTORY", 61, 5, 5, 1],
  ["Bio", 20, 4, 4, 0],
  [null, 28, 1, 2, 5],
  ["Psychology", 23, 4, 3, 2],
  ["Psych", null, 5, 5, 2],
  ["Histroy", 52, 3, 2, 4],
  ["economics", 25, 4, 4, 3],
  ["Biology", 31, 0, 4, 1],
  ["Psycology", 18, 2, 1, 5],
  ["History", 999, 4, 5, 2],
  ["Econ", 39, 5, 4, 2],
  ["psychology", 21, 3, 3, 3],
  ["Biolgy", 44, 4, 2, 4],
  ["History", 68, 5, 5, 1],
  ["Economics", 26, 2, 0, 4],
  ["Biology", 24, 4, 4, 2],
  ["Psychology ", 36, 1, 3, 5],
  ["Hist.", 57, 4, 5, 1],
  ["Biology", 29, 5, 4, 3],
];

const DEPARTMENTS = [
  ["from", "to"],
  ["Biology", "Biology"],
  ["Bio", "Biology"],
  ["Economics", "Economics"],
  ["Econ", "Economics"],
  ["History", "History"],
  ["Hist.", "History"],
  ["Psychology", "Psychology"],
  ["Psych", "Psychology"],
];

const QUESTIONS = ["Staff help", "Easy to find", "Too noisy"];
const FORMULA_HEADERS = ["RECODE age", "LOOKUP dept.", "RECODE2INT"];
const column = (letter: string) => `${letter}2:${letter}${MEMBERS.length + 1}`;

/** Single columns to recode, with formulas beside them. */
export const EXAMPLES: Book = {
  sheets: [
    {
      name: "Survey",
      rows: [
        ["Department", "Age", ...QUESTIONS, null, ...FORMULA_HEADERS],
        ...MEMBERS.map(([department, age, ...points]) => [department, age, ...points.map((it) => SCALE[it] ?? null)]),
      ],
      headings: [0],
      widths: [100, 92, 122, 122, 122, 20, 106, 112, 104],
      formulas: {
        G2: `=RECODER.RECODE(${column("B")}, "999=NA; lo:24='Under 25'; 25:49='25 to 49'; 50:hi='50 and over'")`,
        H2: `=RECODER.LOOKUP(${column("A")}, Departments, "Other")`,
        I2: `=RECODER.RECODE2INT(${column("C")}, , Agreement)`,
      },
    },
    {
      name: "Tables",
      rows: DEPARTMENTS.map((pair, row) => [...pair, null, row === 0 ? "Agreement" : (SCALE[row] ?? null)]),
      headings: [0],
    },
  ],
  names: { Departments: `=Tables!$A$1:$B$${DEPARTMENTS.length}`, Agreement: `=Tables!$D$2:$D$${SCALE.length}` },
  selected: "A2",
};

/** The workbook that the playground opens on. */
export const SAMPLE: Book = { ...EXAMPLES, sheets: [RAW_EXPORT, ...EXAMPLES.sheets], selected: "C3" };
