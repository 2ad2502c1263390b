export {
  canHaveScore,
  changeKind,
  leaveOut,
  moveAnswer,
  possibleKinds,
  removeUnusedAnswer,
  renameQuestion,
  renameVariable,
  reverseAnswers,
  setBlankTick,
  setNonAnswer,
  setScore,
} from "./edits";
export { nameProblem } from "./names";
export { proposeQuestions, questionsOf } from "./propose";
export type { BlankTick, Question, QuestionAnswer, QuestionScore } from "./question";
export { questionSteps, settleQuestions, surveySteps } from "./steps";
