/** A part of the rule text, as offsets from its start. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Something that the user can fix. Its message says what was found, where, and what to do, and every door
 * shows it as it is. Any other exception is a bug.
 */
export class Mistake extends Error {
  override readonly name = "Mistake";

  constructor(
    message: string,
    /** Where the mistake is, if it is in rule text. */
    readonly span?: Span,
  ) {
    super(message);
  }
}

/** Runs some work, and says in any mistake from it where that was: "Step 2 of the recipe". */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof Mistake ? new Mistake(`${place}: ${thrown.message}`) : thrown;
  }
}
