import { CellError, INVALID_VALUE, isError, toCell, type Cell } from "../../engine/cells";

export interface CallSite {
  /** The calling cell, such as `Sheet1!C2`. */
  readonly address?: string;
  /** One for each argument; none for a literal or a computed one. */
  readonly parameterAddresses?: readonly (string | undefined)[];
}

type Outcome =
  [id: number, succeeded: true, value: unknown] | [id: number, succeeded: false, message: string | null, code: number];

const ACCEPTS_ERRORS = 4;
const ERROR_CODES: Record<number, string> = {
  1: "#N/A",
  5: "#DIV/0!",
  6: "#NUM!",
  8: "#NULL!",
  9: "#NAME?",
  10: "#NAME?",
};

/** Excel's side of the custom-functions runtime: it sends calls and collects their outcomes. */
export class FunctionCalls {
  readonly ready: Promise<void>;
  /** What office.js knows as `Microsoft.ExcelServices.CustomFunctions`. */
  readonly service: object;
  private readonly waiting = new Map<number, (result: Cell[][]) => void>();
  private lastId = 0;

  constructor(private readonly send: (message: string) => void) {
    let becomeReady!: () => void;
    this.ready = new Promise((resolve) => (becomeReady = resolve));
    this.service = {
      setOsfControlContainerReadyForCustomFunctions: () => void setTimeout(becomeReady),
      // Feature 2 shortens the runtime's pause between results.
      getEnabledFeatures: () => [2],
      setInvocationArrayResults: (outcomes: Outcome[]) => outcomes.forEach((outcome) => this.finish(outcome)),
    };
  }

  async call(id: string, values: readonly unknown[], site: CallSite = {}): Promise<Cell[][]> {
    await this.ready;
    const callId = ++this.lastId;
    const message = [callId, id, values, site.address ?? "Sheet1!A1", ACCEPTS_ERRORS, site.parameterAddresses ?? []];
    return new Promise((resolve) => {
      this.waiting.set(callId, resolve);
      this.send(JSON.stringify(message, (_, v) => (isError(v) ? { type: "CustomFunctionError", code: v.code } : v)));
    });
  }

  private finish(outcome: Outcome): void {
    const result = outcome[1]
      ? toMatrix(outcome[2])
      : [[new CellError(ERROR_CODES[outcome[3]] ?? INVALID_VALUE, outcome[2] ?? undefined)]];
    this.waiting.get(outcome[0])?.(result);
    this.waiting.delete(outcome[0]);
  }
}

function toMatrix(value: unknown): Cell[][] {
  const rows: unknown[] = Array.isArray(value) ? value : [[value]];
  const width = Array.isArray(rows[0]) ? rows[0].length : 0;
  if (width === 0 || !rows.every((row) => Array.isArray(row) && row.length === width)) {
    return [[new CellError(INVALID_VALUE, "The function gave an empty or ragged matrix.")]];
  }
  return (rows as unknown[][]).map((row) => row.map(shown));
}

/** Excel shows null as 0. */
function shown(value: unknown): Cell {
  const cell = toCell(value ?? 0);
  return isError(cell) ? new CellError(cell.code, (value as { message?: string }).message ?? undefined) : cell;
}
