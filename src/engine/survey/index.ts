export { questionsOf } from "./propose";
export type { Question } from "./question";
export { settleQuestions, surveySteps } from "./steps";
