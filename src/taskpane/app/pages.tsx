import { History20Regular, QuestionCircle20Regular } from "@fluentui/react-icons";
import { lazy, type ComponentType, type ReactElement } from "react";

/** A page covers the tabs until Back is pressed. Each loads when it is first opened. */
export interface Page {
  readonly title: string;
  readonly Body: ComponentType;
  /** With an icon, the page has a button in the top bar. */
  readonly icon?: ReactElement;
  /** Whether the write modes, Apply and Undo stay in view. */
  readonly keepsApply?: boolean;
  /** Whether it works on the selected cells, and so starts again when they change. */
  readonly needsData?: boolean;
  /** The page that Back leads to, if not the tabs. */
  readonly parent?: string;
}

function onData(title: string, load: () => Promise<{ default: ComponentType }>): Page {
  return { title, Body: lazy(load), needsData: true };
}

function underHistory(title: string, load: () => Promise<{ default: ComponentType }>): Page {
  return { title, Body: lazy(load), parent: "history" };
}

function acrossColumns(title: string, name: "BlankRowsPage" | "CombinePage" | "ScorePage"): Page {
  return onData(title, async () => ({ default: (await import("../features/columns/start-pages"))[name] }));
}

export const PAGES: Readonly<Record<string, Page>> = {
  survey: { title: "Code the whole survey", Body: lazy(() => import("../features/survey/survey-page")) },
  starts: onData("Quick starts", () => import("../features/starts/starts-page")),
  scale: onData("Code an answer scale", () => import("../features/starts/scale-page")),
  codes: onData("Number the values", () => import("../features/starts/codes-page")),
  reverse: onData("Reverse a scale", () => import("../features/starts/reverse-page")),
  bands: onData("Group into bands", () => import("../features/starts/bands-page")),
  missing: onData("Blank missing codes", () => import("../features/starts/missing-page")),
  spellings: onData("Merge spellings", () => import("../features/starts/spellings-page")),
  numbers: onData("Convert to numbers", () => import("../features/starts/convert-page")),
  rare: onData("Group rare answers", () => import("../features/starts/rare-page")),
  labels: onData("Show codes with labels", () => import("../features/starts/labels-page")),
  split: onData("Split multi-select answers", () => import("../features/starts/split-page")),
  "blank-rows": acrossColumns("Blank some rows", "BlankRowsPage"),
  combine: acrossColumns("Combine columns", "CombinePage"),
  score: acrossColumns("Scale score", "ScorePage"),
  "one-by-one": { ...onData("One by one", () => import("../features/values/one-by-one-page")), keepsApply: true },
  save: onData("Save and document", () => import("../features/save/save-page")),
  export: onData("Export as code", () => import("../features/export/export-page")),
  import: { title: "Import a table", Body: lazy(() => import("../features/import/import-page")) },
  "table-file": { title: "Export the table", Body: lazy(() => import("../features/export/table-file-page")) },
  history: {
    title: "History",
    icon: <History20Regular />,
    Body: lazy(() => import("../features/history/history-page")),
  },
  "open-recipe": underHistory("Open a recipe", () => import("../features/history/open-recipe-page")),
  "save-recipe": underHistory("Save the recipe", () => import("../features/history/save-recipe-page")),
  "export-recipe": underHistory("Export as code", () => import("../features/export/export-recipe-page")),
  replay: underHistory("Replay a recipe", () => import("../features/history/replay-page")),
  help: { title: "Help", icon: <QuestionCircle20Regular />, Body: lazy(() => import("../features/help/help-page")) },
};
