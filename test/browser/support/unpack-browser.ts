// Runs before any browser test, so that two test files do not unpack the browser at the same time.
export { packagedBrowsers as default } from "./browser";
