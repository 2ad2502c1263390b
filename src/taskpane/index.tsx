import { createRoot } from "react-dom/client";
import { keepHistory } from "./store/history/listen";
import { App } from "./app/app";
import { report } from "./store/tasks";
import { refreshNames, setHidden, startWatching } from "./store/watching";

Office.onReady(({ host }) => {
  const root = createRoot(document.getElementById("pane")!);
  if (host !== Office.HostType.Excel) {
    root.render(<p>This page is Recoder's task pane. Open it from Excel, or run "npm run playground".</p>);
    return;
  }
  root.render(<App />);
  keepHistory();
  startWatching().catch(report);
  window.addEventListener("focus", () => void refreshNames());
  window.addEventListener("unhandledrejection", ({ reason }) => report(reason));
  // Where this event is not to be had, the pane simply goes on following the selection while it is closed.
  Office.addin
    ?.onVisibilityModeChanged(({ visibilityMode }) => setHidden(visibilityMode === Office.VisibilityMode.hidden))
    .catch(() => undefined);
});
