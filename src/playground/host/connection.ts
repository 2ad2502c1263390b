import { createQueue, sleep } from "../../async";
import { runBatch, type RequestBatch } from "./batch";
import type { WorkbookState } from "./workbook-state";
import { FunctionCalls } from "./function-calls";
import { Workbook } from "./workbook";

interface SafeArray {
  toArray(): unknown[];
}
type Reply = (result: SafeArray) => void;
type Handler = (eventId: number, payload: SafeArray) => void;

const safeArray = (...items: unknown[]): SafeArray => ({ toArray: () => items });

const EXECUTE_BATCH = 93;
const EVENT = { selection: 2, messages: 33 };
const STATUS = { done: 0, notSupported: 5000, cellEditMode: 5004 };
const FLAG = { write: 1, waitsForCellEdit: 64 };
const DISPLAY_MODE = { hidden: 1, taskpane: 2 };
const MAX_PAYLOAD = 5_000_000;

/** The oldest Excel that the add-in supports. Without `disableLogging`, office.js reports to Microsoft. */
const HOST_INFO = "Excel$Win32$16.01$en-US$$$disableLogging$3";
const REQUIREMENT_SETS = {
  ExcelApi: "1.14",
  CustomFunctions: "1.9",
  CustomFunctionsRuntime: "1.3",
  SharedRuntime: "1.1",
  DelayForCellEdit: "1.1",
};

const CONTEXT = {
  GetAppType: () => 1,
  GetSolutionRef: () => "recoder",
  GetAppVersionMajor: () => 16,
  GetAppVersionMinor: () => 1,
  GetAppUILocale: () => "en-US",
  GetAppDataLocale: () => "en-US",
  GetDocUrl: () => "",
  GetAppCapabilities: () => 0,
  GetActivationMode: () => 2,
  GetControlIntegrationLevel: () => 1,
  GetSettings: () => ({ Read() {}, Write() {} }),
  GetSupportedMatrix: () => JSON.stringify(REQUIREMENT_SETS),
};

const isTooLarge = (text: string) => new TextEncoder().encode(text).length > MAX_PAYLOAD;
const errorResponse = (Code: string) =>
  JSON.stringify({ Error: { Code, Message: "The payload size has exceeded the limit." } });

/** One loaded page of the add-in. It acts as Excel for Windows, which office.js reaches through `window.external`. */
export class Connection {
  readonly functions = new FunctionCalls((message) => this.post(1, 1000, "", message));
  private readonly handlers = new Map<number, Handler>();
  private readonly enqueue = createQueue();

  readonly external = {
    GetHostInfo: (): string => HOST_INFO,
    GetContext: (): object => ({
      ...CONTEXT,
      GetInitialDisplayMode: () => (this.state.quirks.startsHidden ? DISPLAY_MODE.hidden : DISPLAY_MODE.taskpane),
    }),
    Execute: (method: number, parameters: unknown[][], reply: Reply): void => {
      void this.enqueue(async () => {
        const result = await this.execute(method, parameters);
        reply(result);
      });
    },
    RegisterEvent: (eventId: number, _target: string, handler: Handler, reply: Reply): void => {
      this.handlers.set(eventId, handler);
      setTimeout(() => reply(safeArray(STATUS.done)));
    },
    UnregisterEvent: (eventId: number, _target: string, reply: Reply): void => {
      this.handlers.delete(eventId);
      setTimeout(() => reply(safeArray(STATUS.done)));
    },
  };

  constructor(private readonly state: WorkbookState) {}

  fireSelectionChanged(): void {
    if (this.state.quirks.firesSelectionEvent) this.handlers.get(EVENT.selection)?.(EVENT.selection, safeArray());
  }

  fireCellsChanged(worksheetId: string): void {
    this.post(65536, 10, "Workbook", JSON.stringify({ worksheetId, changeType: "RangeEdited" }));
  }

  fireVisibilityChanged(isVisible: boolean): void {
    this.post(65536, 65539, "", JSON.stringify({ visibility: isVisible ? "Visible" : "Hidden" }));
  }

  private post(category: number, type: number, target: string, message: string): void {
    this.handlers.get(EVENT.messages)?.(EVENT.messages, safeArray(safeArray(category, type, target, message)));
  }

  private async execute(method: number, parameters: unknown[][]): Promise<SafeArray> {
    if (method !== EXECUTE_BATCH) return safeArray(STATUS.notSupported);
    const [request, flags] = [parameters[0]![4] as string, parameters[0]![6] as number];
    // A task of its own, as if the request had crossed to another process.
    await sleep();
    const batch: RequestBatch = JSON.parse(request);
    const isForFunctions = Object.values(batch.ObjectPaths).some((path) => path.Name.startsWith("Microsoft."));
    if (isTooLarge(request) && !isForFunctions) {
      return safeArray(STATUS.done, 200, [], errorResponse("RequestPayloadSizeLimitExceeded"));
    }
    while (this.state.grid.isEditing() && !isForFunctions) {
      if (!(flags & FLAG.waitsForCellEdit)) return safeArray(STATUS.cellEditMode);
      await sleep(50);
    }
    if (flags & FLAG.write && !isForFunctions) this.state.writeBatches++;
    const response = JSON.stringify(
      await runBatch(batch, {
        workbook: new Workbook(this.state),
        references: this.state.references,
        services: {
          "Microsoft.ExcelServices.CustomFunctions": this.functions.service,
          "Microsoft.AppRuntime.AppRuntimeService": {},
          "Microsoft.InternalService.AddinInternalService": { notifyActionHandlerReady() {} },
        },
      }),
    );
    return safeArray(
      STATUS.done,
      200,
      [],
      isTooLarge(response) ? errorResponse("ResponsePayloadSizeLimitExceeded") : response,
    );
  }
}
