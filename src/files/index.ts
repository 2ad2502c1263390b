export type { Choice, FileContents, Guess, ReadOptions, Sheet } from "./contents";
export { READABLE_EXTENSIONS } from "./kind";
export { checkFileSize } from "./limits";
export { readData, readFile } from "./read";
export { tableOf } from "./table";
export { type FileFormat, writeFile, writeLabelled, type WrittenFile } from "./write";
