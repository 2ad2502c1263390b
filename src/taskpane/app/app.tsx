import { FluentProvider } from "@fluentui/react-components";
import { lazy, Suspense, type ReactElement } from "react";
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

const SurveyEditorBar = lazy(() => import("../features/survey/editor-bar"));

export function App(): ReactElement {
  const { theme, colorScheme } = useTheme();
  const pageId = usePane((state) => state.page);
  const page = pageId === undefined ? undefined : PAGES[pageId];
  const Bar = usePane((state) => state.surveyQuestion) ? SurveyEditorBar : ApplyBar;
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
          <Suspense>{(!page || page.keepsApply) && <Bar />}</Suspense>
        </footer>
      </ErrorBoundary>
    </FluentProvider>
  );
}
