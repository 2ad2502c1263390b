import { Mistake } from "../../engine/mistake";

/** The result, or the mistake to show in its place. */
export function attempt<Result>(work: () => Result): Result | Mistake {
  try {
    return work();
  } catch (failure) {
    if (failure instanceof Mistake) return failure;
    throw failure;
  }
}
