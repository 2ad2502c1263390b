import { INVALID_VALUE } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import { restoreBlanks } from "../excel/read/blank-cells";
import type { Argument, Matrix } from "./arguments";
import type { FormulaName } from "./formulas";
import { toExcelError, toMatrix } from "./results";
import { needsWorker, runHere, runInWorker } from "./worker";

type Addresses = readonly (string | undefined)[] | undefined;

/** Runs a function for Excel. */
export async function call(
  name: FormulaName,
  given: readonly (Argument | undefined)[],
  addresses: Addresses,
): Promise<Matrix> {
  const args = given.map((matrix, index) => (matrix && !wasSkipped(matrix, index, addresses) ? matrix : null));
  try {
    const checking = restoreBlanks(args, addresses);
    if (checking) await checking;
    return toMatrix(needsWorker(args) ? await runInWorker(name, args) : runHere(name, args));
  } catch (thrown) {
    // Excel drops the message of anything but its own errors.
    const message =
      thrown instanceof Mistake ? thrown.message : `Recoder failed: ${String(thrown)}. Please report this.`;
    throw toExcelError({ code: INVALID_VALUE, message });
  }
}

/** What Excel sends for an argument skipped with `,,` is not documented. A single blank that has no address is not a cell. */
function wasSkipped(matrix: Matrix, index: number, addresses: Addresses): boolean {
  const isSingleBlank = matrix.length === 1 && matrix[0]!.length === 1 && matrix[0]![0] === null;
  return isSingleBlank && addresses !== undefined && index < addresses.length && !addresses[index];
}

/** How Excel lists the addresses of a repeating parameter is not documented, so they count only if each has its own. */
export function repeatedAddresses(invocation: CustomFunctions.Invocation | undefined, repeats: number): Addresses {
  const addresses = invocation?.parameterAddresses;
  return addresses?.length === repeats + 1 ? addresses : addresses?.slice(0, 1);
}
