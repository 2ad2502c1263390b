import { usePane } from "./support";

/** The pane at 320 px, with what its pages of history, export, import and help need besides. */
export function usePages(contextOptions = {}) {
  const { app, pane } = usePane(contextOptions);

  async function press(...names) {
    for (const name of names) await pane.press(name);
  }

  async function chooseFile(label, name, content) {
    const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), press(label)]);
    await chooser.setFiles({ name, mimeType: "", buffer: Buffer.from(content) });
  }

  /** Presses a copy button with the clipboard API taken away, and gives what a paste then brings. */
  async function copied(label) {
    await app.page.evaluate(
      () => void Object.defineProperty(navigator, "clipboard", { value: undefined, configurable: true }),
    );
    await press(label);
    await pane.shows("Copied.");
    await app.page.context().grantPermissions(["clipboard-read"]);
    return app.page.evaluate(() => Reflect.get(Navigator.prototype, "clipboard", navigator).readText());
  }

  return { ...pane, app, press, chooseFile, copied };
}
