import { lazy, Suspense, type ComponentType, type ReactElement } from "react";
import { MoreOptions, RestoreEarlier } from "../features/preview/more-options";
import { PreviewPanel } from "../features/preview/preview-panel";
import { Warnings } from "../features/preview/warnings";
import { ValuesTab } from "../features/values/values-tab";
import type { Draft } from "../store/edit/draft";
import { usePane } from "../store/store";
import { NothingSelected } from "./nothing-selected";

const Offer = lazy(() => import("../features/starts/offer"));
const RulesTab = lazy(() => import("../features/rules/rules-tab"));
const TableTab = lazy(() => import("../features/table/table-tab"));

/** A step that is not a recode has its own editor, in the place of the Values and Rules tabs. */
const EDITORS: Partial<Record<Draft["kind"], ComponentType>> = {
  split: lazy(() => import("../features/starts/split-editor")),
  derive: lazy(() => import("../features/columns/combine-editor")),
  score: lazy(() => import("../features/columns/score-editor")),
};

/** The selected tab's editor, with the options and the preview that go with it. */
export function Editor(): ReactElement {
  const tab = usePane((state) => state.tab);
  const data = usePane((state) => state.data);
  const OwnEditor = EDITORS[usePane((state) => state.draft.kind)];
  const isPicking = usePane((state) => state.picking);
  const preview = <PreviewPanel placeholder={<NothingSelected />} />;
  if (tab === "table")
    return (
      <>
        <TableTab />
        {!OwnEditor && !isPicking && preview}
      </>
    );
  if (OwnEditor)
    return (
      <>
        <OwnEditor />
        <Warnings />
        <RestoreEarlier />
      </>
    );
  if (tab === "rules")
    return (
      <>
        <RulesTab />
        {preview}
      </>
    );
  if (!data) return <NothingSelected />;
  return (
    <>
      <Suspense>
        <Offer data={data} />
      </Suspense>
      <ValuesTab data={data} />
      <Warnings besideValues />
      <MoreOptions />
    </>
  );
}
