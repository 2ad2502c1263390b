import { CommandType, ICommandService, type Injector } from "@univerjs/core";

/** Changes that lose nothing if they are dropped. */
const LAYOUT_CHANGE = /(width|height|row-count|column-count)$/;

/** Knows which sheets have changed since they were opened or saved. */
export class UnsavedChanges {
  /** By sheet id: a new symbol for each change. */
  private readonly lastChanges = new Map<string, symbol>();

  constructor(injector: Injector) {
    injector.get(ICommandService).onCommandExecuted(({ id, type, params }, options) => {
      const sheetId = (params as ChangeParams)?.subUnitId ?? (params as ChangeParams)?.to?.subUnitId;
      // The results of formulas come as local changes.
      const isEdit = type === CommandType.MUTATION && !options?.onlyLocal && !LAYOUT_CHANGE.test(id);
      if (isEdit && sheetId && id.startsWith("sheet.")) this.lastChanges.set(sheetId, Symbol());
    });
  }

  has(sheetId: string): boolean {
    return this.lastChanges.has(sheetId);
  }

  /** Runs `save`. If it succeeds, these sheets count as saved, unless they have changed again meanwhile. */
  async saving<T>(sheetIds: readonly string[], save: () => Promise<T>): Promise<T> {
    const before = new Map(this.lastChanges);
    const result = await save();
    for (const id of sheetIds) if (this.lastChanges.get(id) === before.get(id)) this.lastChanges.delete(id);
    return result;
  }

  clear(): void {
    this.lastChanges.clear();
  }
}

type ChangeParams = { subUnitId?: string; to?: { subUnitId?: string } } | undefined;
