export { guessHeaderRows } from "./header-rows";
