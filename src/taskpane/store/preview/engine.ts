/** The parsers and built-in tables come with these, and are too large for the pane's first load. */
export { withAssignments } from "../edit/assignments";
export { previewOf } from "./preview";
