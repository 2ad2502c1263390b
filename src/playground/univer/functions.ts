import {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  BooleanValueObject,
  ErrorValueObject,
  FunctionType,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
  type ErrorType,
  type IFunctionInfo,
} from "@univerjs/engine-formula";
import { CellError, INVALID_VALUE, isError, toCell, type Cell, type Grid } from "../../engine/cells";
import type { PassedArgument, FunctionMetadata } from "../add-in";

export type Call = (id: string, args: readonly PassedArgument[]) => Grid | Promise<Grid>;

const fullName = (metadata: FunctionMetadata) => `RECODER.${metadata.name}`;

/** One of the add-in's functions in Univer. `registerFunction` would pass blanks as 0 and parse the text returned. */
export class AddInFunction extends BaseFunction {
  constructor(
    private readonly metadata: FunctionMetadata,
    private readonly call: Call,
  ) {
    super(fullName(metadata));
  }

  override isAsync(): boolean {
    return true;
  }

  override calculate(...given: BaseValueObject[]): BaseValueObject | AsyncObject {
    const { id, parameters } = this.metadata;
    const problem = argumentCountError(this.metadata, given);
    if (problem) return toValueObject(new CellError(INVALID_VALUE, problem));
    const args = parameters.map(({ dimensionality, repeating }, index) => {
      const read = (value?: BaseValueObject) => {
        const cells = isOmitted(value) ? null : toGrid(value!);
        return dimensionality === "matrix" ? cells : (cells?.[0]?.[0] ?? null);
      };
      return repeating ? given.slice(index).map(read) : read(given[index]);
    });
    const result = this.call(id, args);
    return result instanceof Promise ? new AsyncObject(result.then(fromGrid)) : fromGrid(result);
  }
}

/** For Univer's formula suggestions and argument help. */
export function describe(metadata: FunctionMetadata): IFunctionInfo {
  return {
    functionName: fullName(metadata),
    functionType: FunctionType.User,
    description: metadata.description,
    abstract: metadata.description,
    functionParameter: metadata.parameters.map(({ name, description, optional, repeating }) => ({
      name,
      detail: description,
      example: name,
      require: optional ? 0 : 1,
      repeat: repeating ? 1 : 0,
    })),
  };
}

/** Excel would not accept such a formula at all. */
function argumentCountError({ name, parameters }: FunctionMetadata, given: BaseValueObject[]): string | undefined {
  const missing = parameters.find((it, index) => !it.optional && !it.repeating && index >= given.length);
  if (missing) return `${name} needs its "${missing.name}" argument.`;
  const tooMany = given.length > parameters.length && !parameters.at(-1)?.repeating;
  return tooMany ? `${name} accepts at most ${parameters.length} arguments, and this has ${given.length}.` : undefined;
}

/** A reference to a blank cell is a 1 by 1 array, so a bare null is an argument left out. */
function isOmitted(value: BaseValueObject | undefined): boolean {
  return value === undefined || (!value.isArray() && value.isNull());
}

function toGrid(value: BaseValueObject): Grid {
  if (!value.isArray()) return [[fromValueObject(value)]];
  const array = value as ArrayValueObject;
  const columns = array.getColumnCount();
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: columns }, (_, column) => fromValueObject(array.get(row, column) ?? undefined)),
  );
}

function fromValueObject(value: BaseValueObject | undefined): Cell {
  if (!value || value.isNull()) return null;
  return value.isError() ? new CellError(String(value.getValue())) : toCell(value.getValue());
}

function fromGrid(grid: Grid): BaseValueObject {
  const calculateValueList = grid.map((row) => row.map(toValueObject));
  const [rowCount, columnCount] = [grid.length, grid[0]!.length];
  if (rowCount * columnCount === 1) return calculateValueList[0]![0]!;
  const noPosition = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList, rowCount, columnCount, ...noPosition });
}

function toValueObject(cell: Cell): BaseValueObject {
  if (typeof cell === "number") return NumberValueObject.create(cell);
  if (typeof cell === "boolean") return BooleanValueObject.create(cell);
  if (!isError(cell)) return StringValueObject.create(cell ?? "");
  const error = ErrorValueObject.create(cell.code as ErrorType, cell.message);
  return cell.message ? error.withCustomData({ message: cell.message }) : error;
}
