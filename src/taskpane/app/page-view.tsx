import { Button } from "@fluentui/react-components";
import { ArrowLeft20Regular } from "@fluentui/react-icons";
import { Suspense, useEffect, useRef, type ReactElement } from "react";
import { openPage, usePane } from "../store/store";
import { NothingSelected } from "./nothing-selected";
import type { Page } from "./pages";

export function PageView({ page: { title, Body, needsData, parent } }: { page: Page }): ReactElement {
  const heading = useRef<HTMLHeadingElement>(null);
  const data = usePane((state) => state.data);
  useEffect(() => heading.current?.focus(), []);
  const columns = needsData ? data?.columns.map(({ source: it }) => [it.sheetId, it.column, it.row]).join() : "";
  const goBack = (): void => openPage(parent);
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent): void => void (key === "Escape" && openPage(parent));
    document.addEventListener("keydown", onKey);
    return () => document.removeEventListener("keydown", onKey);
  }, [parent]);
  return (
    <>
      <header className="row">
        <Button appearance="subtle" icon={<ArrowLeft20Regular />} aria-label="Back" title="Back" onClick={goBack} />
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
      </header>
      <main className="stack">
        <Suspense fallback={<p className="hint">Loading…</p>}>
          {needsData && !data ? <NothingSelected /> : <Body key={columns} />}
        </Suspense>
      </main>
    </>
  );
}
