import { lazy, Suspense, type ReactElement } from "react";
import { MoreOptions, PutBack } from "../features/preview/more-options";
import { PreviewPanel } from "../features/preview/preview-panel";
import { Warnings } from "../features/preview/warnings";
import { RulesTab } from "../features/rules/rules-tab";
import { ValuesTab } from "../features/values/values-tab";
import { usePane } from "../store/store";
import { NothingSelected } from "./nothing-selected";

const Offer = lazy(() => import("../features/starts/offer"));
const SplitEditor = lazy(() => import("../features/starts/split-editor"));
const TableTab = lazy(() => import("../features/table/table-tab"));

/** The selected tab's editor, with the options and the preview that go with it. */
export function Editor(): ReactElement {
  const tab = usePane((state) => state.tab);
  const data = usePane((state) => state.data);
  const isSplit = usePane((state) => state.draft.source.kind === "split");
  const isPicking = usePane((state) => state.picking);
  const preview = <PreviewPanel placeholder={<NothingSelected />} />;
  if (tab === "table")
    return (
      <>
        <TableTab />
        {!isSplit && !isPicking && preview}
      </>
    );
  if (isSplit)
    return (
      <>
        <SplitEditor />
        <PutBack />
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
