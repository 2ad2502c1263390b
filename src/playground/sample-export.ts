/** A made-up survey of a town library's visitors, laid out as SurveyMonkey exports one. */
import type { Cell } from "../engine/cells";
import type { BookSheet } from "./univer/snapshot";

const PEOPLE = 120;
const FIRST_DAY = 45_719;

const AGREEMENT = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"];
const SATISFACTION = ["Very dissatisfied", "Dissatisfied", "Neutral", "Satisfied", "Very satisfied"];
const VISITS = ["Never", "Rarely", "Sometimes", "Often", "Very often"];
const WAITS = ["Very short", "Short", "Long", "Very long"];
const STATEMENTS = ["Staff are helpful", "Books are easy to find", "Opening hours suit me", "It is too noisy"];
const SERVICES = ["Borrowing books", "Study rooms", "Computers", "Events"];
const BRANCHES = ["Central", "Central", "Riverside", "Hilltop"];
const COMMENTS = [
  "More desks by the windows, please.",
  "Open on Sundays!",
  "The story hour is wonderful.",
  "Printing costs too much.",
  "I could not find the lift.",
  "Thank you for the new chairs.",
];

const QUESTIONS: [question: string | null, below: string | null, width: number][] = [
  ["Respondent ID", null, 112],
  ["Start Date", null, 86],
  ["How often do you visit the library?", "Response", 110],
  ["Overall, how satisfied are you with the library?", "Response", 120],
  ...several("How much do you agree with these statements about the library?", STATEMENTS, 170),
  ...several("Which services have you used? Select all that apply.", SERVICES, 116),
  ["How long is the wait at the desk?", "Response", 150],
  ["Would you recommend us to a friend?", "Response", 110],
  ["Which branch is nearest to you?", "Response", 110],
  ["What is your age?", "Open-Ended Response", 110],
  ["Do you have any comments?", "Open-Ended Response", 220],
];

/** The question stands over the first of its columns only. */
function several(question: string, items: readonly string[], width: number): typeof QUESTIONS {
  return items.map((item, index) => [index === 0 ? question : null, item, width]);
}

/** The same "random" share from 0 to 1 for a person and a question, every time. */
function chance(person: number, question: number): number {
  const mixed = Math.imul(person * 31 + question * 7919 + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}

function answersOf(person: number): Cell[] {
  let asked = 0;
  const next = (): number => chance(person, asked++);
  const among = (answers: readonly string[], share: number): string => answers[Math.floor(share * answers.length)]!;
  // Someone who likes the library tends to say so in every question.
  const liking = Math.sqrt(next());
  const opinion = (): number => 0.7 * liking + 0.3 * next();
  const sometimes = (share: number, rare: Cell, usual: Cell): Cell => (next() < share ? rare : usual);
  return [
    11_402_000 + person * 37,
    FIRST_DAY + Math.floor(person / 9),
    among(VISITS, (next() + next()) / 2),
    sometimes(0.06, "Don't know", among(SATISFACTION, opinion())),
    ...[opinion(), opinion(), opinion(), 1 - opinion()].map((share) =>
      sometimes(0.04, "Don't know", among(AGREEMENT, share)),
    ),
    ...SERVICES.map((service, index) => sometimes(0.8 - 0.18 * index, service, null)),
    sometimes(0.1, "I use the machine", among(WAITS, next() ** 1.6)),
    sometimes(0.05, null, opinion() > 0.5 ? "Yes" : "No"),
    among(BRANCHES, next()),
    sometimes(0.05, "Prefer not to say", 16 + Math.floor(next() * 64)),
    person % 20 === 1 ? COMMENTS[Math.floor(person / 20)]! : null,
  ];
}

const answers = Array.from({ length: PEOPLE }, (_, person) => answersOf(person));

export const RAW_EXPORT: BookSheet = {
  name: "Raw export",
  rows: [QUESTIONS.map(([question]) => question), QUESTIONS.map(([, below]) => below), ...answers],
  formats: [[], [], ...answers.map(() => [undefined, "yyyy-mm-dd"])],
  headings: [0, 1],
  widths: QUESTIONS.map(([, , width]) => width),
};
