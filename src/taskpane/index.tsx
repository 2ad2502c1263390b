import { createRoot } from "react-dom/client";
import { App } from "./app/app";
import { wantPreview } from "./store/preview/previewing";
import { report } from "./store/tasks";
import { startWatching } from "./store/watching";

Office.onReady((start) => {
  const root = createRoot(document.getElementById("pane")!);
  if (start.host !== Office.HostType.Excel) {
    root.render(<p>This page is Recoder's task pane. Open it from Excel, or run "npm run playground".</p>);
    return;
  }
  root.render(<App />);
  startWatching(start).catch(report);
  for (const event of ["pointerdown", "keydown"]) window.addEventListener(event, wantPreview, { once: true });
  window.addEventListener("unhandledrejection", ({ reason }) => report(reason));
});
