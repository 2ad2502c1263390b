import type { Operation } from "../program";
import type { Step } from "../step";
import { CODES } from "./codes";
import { DERIVE } from "./derive";
import type { Kind } from "./kind";
import { LABEL } from "./label";
import { RECODE } from "./recode";
import { SCORE } from "./score";
import { SPLIT } from "./split";

const KINDS = { recode: RECODE, codes: CODES, split: SPLIT, derive: DERIVE, score: SCORE, label: LABEL };

export function kindOf({ kind }: Step): Kind<Step, Operation> {
  return KINDS[kind] as Kind<Step, Operation>;
}
