import type { Operation } from "../program";
import type { Step } from "../step";
import { CODES } from "./codes";
import type { Kind } from "./kind";
import { LABEL } from "./label";
import { RECODE } from "./recode";
import { SCORE } from "./score";
import { SPLIT } from "./split";

const KINDS = { recode: RECODE, codes: CODES, split: SPLIT, score: SCORE, label: LABEL };

export function kindOf({ kind }: Step): Kind<Step, Operation> {
  return KINDS[kind as keyof typeof KINDS] as Kind<Step, Operation>;
}
