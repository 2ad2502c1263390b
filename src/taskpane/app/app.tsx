import { FluentProvider } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { usePane } from "../store/store";
import { ApplyBar } from "./apply-bar";
import { ErrorBoundary } from "./error-boundary";
import { Messages } from "./messages";
import { PageView } from "./page-view";
import { PAGES } from "./pages";
import { useTheme } from "./theme";
import { TopBar } from "./top-bar";
import { Workspace } from "./workspace";
import "./app.css";

export function App(): ReactElement {
  const { theme, colorScheme } = useTheme();
  const pageId = usePane((state) => state.page);
  const page = pageId === undefined ? undefined : PAGES[pageId];
  return (
    <FluentProvider className="pane" theme={theme} style={{ colorScheme }}>
      <ErrorBoundary>
        {page ? (
          <PageView key={pageId} page={page} />
        ) : (
          <>
            <TopBar />
            <Workspace />
          </>
        )}
        <footer>
          <Messages />
          {(!page || page.keepsApply) && <ApplyBar />}
        </footer>
      </ErrorBoundary>
    </FluentProvider>
  );
}
