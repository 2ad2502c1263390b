import { CellError, INVALID_VALUE, isError, toCell, type Cell, type Grid } from "../engine/cells";
import type { Host } from "./host";

/** One entry of functions.json. */
export interface FunctionMetadata {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly {
    readonly name: string;
    readonly description: string;
    readonly dimensionality?: "scalar" | "matrix";
    readonly optional?: boolean;
    readonly repeating?: boolean;
  }[];
}

/** As Excel passes it: a range, one cell, a list of those for a repeating parameter, or null if omitted. */
export type PassedArgument = Grid | Cell | readonly PassedArgument[];

/** What the playground needs from inside office.js. */
interface PaneWindow extends Window {
  CustomFunctions?: { _association: { mappings: Record<string, Implementation | undefined> } };
  /** Where office.js keeps the theme for five seconds. */
  _osfOfficeTheme?: unknown;
}
type Implementation = (...args: unknown[]) => unknown;

const OFFICE_THEMES = {
  light: themeOf({ background: 0xffffff, foreground: 0x242424 }),
  dark: themeOf({ background: 0x292929, foreground: 0xffffff }),
};

export type Theme = keyof typeof OFFICE_THEMES;

export async function loadMetadata(): Promise<FunctionMetadata[]> {
  const response = await fetch("functions.json");
  if (!response.ok) throw new Error('functions.json is missing. Run "npm run build".');
  return (await response.json()).functions;
}

/** The unmodified add-in, running in an iframe against our host. */
export class AddIn {
  private theme: Theme = "light";
  private ready: Promise<void> | undefined;

  constructor(
    private readonly frame: HTMLIFrameElement,
    private readonly host: Host,
  ) {
    // The pane calls this, in a script that the server adds, just before office.js loads.
    Object.assign(window, { connectAddIn: () => this.connect() });
  }

  /** Restarts the add-in, as Excel does for each workbook. */
  restart(): void {
    this.host.reset();
    this.ready = new Promise<void>((resolve) => this.frame.addEventListener("load", () => resolve(), { once: true }));
    void this.ready.then(() => (this.ready = undefined));
    this.frame.src = "taskpane.html";
  }

  setTheme(theme: Theme): void {
    this.theme = theme;
    this.window._osfOfficeTheme = undefined;
    this.frame.style.colorScheme = theme;
  }

  /**
   * Calls the function that the add-in registered with office.js. Univer computes one cell at a time, so going through
   * office.js's message queue would add its 200 ms pause to every cell.
   */
  call(id: string, args: readonly PassedArgument[]): Grid | Promise<Grid> {
    if (this.ready) return this.ready.then(() => this.call(id, args));
    try {
      const registered = this.window.CustomFunctions?._association.mappings[id];
      if (!registered) return [[new CellError("#NAME?", "The add-in is not running. Reload the page.")]];
      const result = registered(...args.map(forExcel), { functionName: id, parameterAddresses: [] });
      return isPromise(result) ? Promise.resolve(result).then(toGrid, toFailure) : toGrid(result);
    } catch (thrown) {
      return toFailure(thrown);
    }
  }

  private get window(): PaneWindow {
    return this.frame.contentWindow!;
  }

  private connect(): object {
    const external = this.host.connect();
    const GetOfficeThemeInfo = () => OFFICE_THEMES[this.theme];
    return { ...external, GetContext: () => ({ ...external.GetContext(), GetOfficeThemeInfo }) };
  }
}

function themeOf({ background, foreground }: { background: number; foreground: number }): string {
  return JSON.stringify({
    bodyBackgroundColor: background,
    bodyForegroundColor: foreground,
    controlBackgroundColor: background,
    controlForegroundColor: foreground,
  });
}

function forExcel(argument: PassedArgument): unknown {
  if (Array.isArray(argument)) return argument.map(forExcel);
  return isError(argument) ? { type: "Error", basicType: "Error", basicValue: argument.code } : argument;
}

/** The pane has its own `Promise`, so `instanceof` would not work. */
function isPromise(result: unknown): result is PromiseLike<unknown> {
  return typeof (result as PromiseLike<unknown> | null)?.then === "function";
}

function toGrid(result: unknown): Grid {
  return Array.isArray(result) ? result.map((row: unknown[]) => row.map(withMessage)) : [[withMessage(result)]];
}

function withMessage(value: unknown): Cell {
  const cell = toCell(value);
  return isError(cell) ? new CellError(cell.code, (value as { message?: string }).message) : cell;
}

function toFailure(thrown: unknown): Grid {
  const cell = withMessage(thrown);
  return [[isError(cell) ? cell : new CellError(INVALID_VALUE)]];
}
