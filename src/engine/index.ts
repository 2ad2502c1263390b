/** The library. All that is exported here keeps working in every later release. */
export { CellError, type Cell } from "./cells/cell";
export { compile, lookup, lookuper, recode, recode2int } from "./library/functions";
export { runRecipe } from "./library/recipes";
export type {
  Input,
  LookupOptions,
  RecipeOptions,
  RecipeResult,
  Recode2IntOptions,
  RecodeOptions,
  Recoding,
  Table,
} from "./library/types";
export { Mistake } from "./mistake";
