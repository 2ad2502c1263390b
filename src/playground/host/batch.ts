import { found, HostError, notImplemented } from "./host-error";

interface ArgumentInfo {
  Arguments?: unknown[];
  ReferencedObjectPathIds?: number[];
}

interface ObjectPath {
  ObjectPathType: number;
  Name: string;
  ParentObjectPathId: number;
  ArgumentInfo?: ArgumentInfo;
}

interface Action {
  Id: number;
  ActionType: number;
  Name: string;
  ObjectPathId: number;
  ArgumentInfo?: ArgumentInfo;
  QueryInfo?: { Select?: string[] };
}

/** One `context.sync()`, as office.js sends it. */
export interface RequestBatch {
  Actions: Action[];
  ObjectPaths: Record<number, ObjectPath>;
}

/** Where a batch's object paths begin. */
export interface Roots {
  readonly workbook: object;
  /** Objects that office.js makes by name. */
  readonly services: Readonly<Record<string, object>>;
  readonly references: ReadonlyMap<string, object>;
}

/** Null is what office.js calls a null object. */
type Target = Record<string, unknown> | null;

const PATH = { workbook: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, load: 2, method: 3, set: 4, trace: 5 };

/** Runs the actions in order and gives the reply. As in Excel, those before a failure stay done. */
export async function runBatch(batch: RequestBatch, roots: Roots): Promise<object> {
  const targets = new Map<number, Target>();
  const Results: { ActionId: number; Value: unknown }[] = [];
  const TraceIds: number[] = [];

  async function resolve(id: number): Promise<Target> {
    if (!targets.has(id)) targets.set(id, (await follow(batch.ObjectPaths[id]!)) as Target);
    return targets.get(id)!;
  }

  async function follow(path: ObjectPath): Promise<unknown> {
    if (path.ObjectPathType === PATH.workbook) return roots.workbook;
    if (path.ObjectPathType === PATH.service) return member(roots.services, path.Name, path.Name);
    if (path.ObjectPathType === PATH.reference) return found(roots.references.get(path.Name) ?? null);
    const parent = await resolve(path.ParentObjectPathId);
    if (path.ObjectPathType === PATH.property) return parent && member(parent, path.Name);
    return call(parent, path.ObjectPathType === PATH.indexer ? "GetItem" : path.Name, path.ArgumentInfo);
  }

  async function call(target: Target, name: string, info: ArgumentInfo = {}): Promise<unknown> {
    if (!target) {
      if (name === "_KeepReference") return undefined;
      throw new HostError("InvalidObjectPath", `${name} was called on a null object.`);
    }
    const values = [...(info.Arguments ?? [])];
    for (const [index, id] of (info.ReferencedObjectPathIds ?? []).entries()) if (id) values[index] = await resolve(id);
    return (member(target, name) as (...values: unknown[]) => unknown).apply(target, values);
  }

  async function perform(action: Action): Promise<unknown> {
    if (action.ActionType === ACTION.trace) return void TraceIds.push(action.Id);
    const target = await resolve(action.ObjectPathId);
    switch (action.ActionType) {
      case ACTION.instantiate:
        // Asked at the end, since a range has no reference until a later action keeps it.
        return target && { toJSON: () => target.identity ?? {} };
      case ACTION.load:
        return target && load(target, action.QueryInfo?.Select ?? []);
      case ACTION.method:
        return call(target, action.Name, action.ArgumentInfo);
      case ACTION.set:
        return call(target, `Set${action.Name}`, action.ArgumentInfo);
      default:
        throw notImplemented(`actions of type ${action.ActionType}`);
    }
  }

  for (const [ActionIndex, action] of batch.Actions.entries()) {
    try {
      Results.push({ ActionId: action.Id, Value: await perform(action) });
    } catch (error) {
      const Code = error instanceof HostError ? error.code : "GeneralException";
      const Message = error instanceof Error ? error.message : String(error);
      return { Error: { Code, Message, Location: action.Name, ActionIndex }, ProcessedResults: { Results } };
    }
  }
  return { Results, TraceIds };
}

function member(
  target: object,
  name: string,
  key = name.replace(/^_?(.)/, (_, first) => first.toLowerCase()),
): unknown {
  if (!(key in target)) throw notImplemented(`${target.constructor.name}.${name}`);
  return (target as Record<string, unknown>)[key];
}

function load(target: Record<string, unknown>, names: readonly string[]): object {
  if ("items" in target) {
    const ofItems = names.map((name) => name.replace(/^items\//, ""));
    return { _Items: (target.items as Record<string, unknown>[]).map((item) => load(item, ofItems)) };
  }
  if (names.length === 0) throw notImplemented("loading all properties at once");
  const properties = names.map((name) => [name[0]!.toUpperCase() + name.slice(1), member(target, name)]);
  return { ...(target.identity as object), ...Object.fromEntries(properties) };
}
