/** A refusal that reaches the add-in as an `OfficeExtension.Error` with this code. */
export class HostError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** Excel's `getItem`, given the outcome of `getItemOrNullObject`. */
export function found<T>(item: T | null): T {
  if (item === null) throw new HostError("ItemNotFound", "The requested resource doesn't exist.");
  return item;
}

export function notImplemented(what: string): HostError {
  return new HostError("NotImplemented", `This host does not implement ${what}.`);
}

export const invalidArgument = (why: string): HostError => new HostError("InvalidArgument", why);

export const alreadyExists = (name: string): HostError => new HostError("ItemAlreadyExists", `${name} already exists.`);

export const internalError = (): HostError => new HostError("GeneralException", "An internal error has occurred.");
