import { call } from "../call";

/**
 * Draws values at random, or shuffles them.
 * @customfunction SAMPLE
 * @requiresParameterAddresses
 * @param values The cells to draw from. Blanks are ignored.
 * @param [size] How many to draw. If omitted, all of them.
 * @param [replace] TRUE lets a cell be drawn more than once.
 * @param [weights] How likely each cell is to be drawn: one number for each.
 * @param [seed] Any number. The same seed always gives the same draw.
 * @returns One column of drawn values.
 */
export function SAMPLE(
  values: any[][],
  size?: any[][],
  replace?: any[][],
  weights?: any[][],
  seed?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("SAMPLE", [values, size, replace, weights, seed], invocation?.parameterAddresses);
}

/**
 * Lists the whole numbers from one number up to another. Never counts down.
 * @customfunction SEQ
 * @requiresParameterAddresses
 * @param from The first number.
 * @param to The last number. If it is one less than from, the result is blank.
 * @returns One column of whole numbers.
 */
export function SEQ(from: any[][], to: any[][], invocation?: CustomFunctions.Invocation): Promise<any[][]> {
  return call("SEQ", [from, to], invocation?.parameterAddresses);
}

/**
 * Returns the one value that all the cells share, or an error if they differ.
 * @customfunction SINGLEVALUE
 * @requiresParameterAddresses
 * @param values The cells that should all be equal.
 * @param [skip_blanks] TRUE ignores blank cells.
 * @returns The shared value.
 */
export function SINGLEVALUE(
  values: any[][],
  skip_blanks?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("SINGLEVALUE", [values, skip_blanks], invocation?.parameterAddresses);
}
