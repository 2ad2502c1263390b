import axe from "axe-core";
import { eventually, usePlainExcel } from "../support";

/** The pane over a plain grid. */
export function usePane(contextOptions = {}) {
  const app = usePlainExcel(contextOptions);
  return { app, pane: paneControls(app) };
}

/** Shortcuts to the pane's controls, over the plain grid or in the playground. */
export function paneControls(app) {
  const role = (kind, name) => app.pane.getByRole(kind, { name, exact: typeof name === "string" });
  const pane = {
    role,
    press: (name) => role("button", name).click(),
    tab: (name) => role("tab", name).click(),
    shows: (text) => app.pane.getByText(text).first().waitFor(),
    /** The box beside a value on the Values tab. */
    box: (value) => role("combobox", `${value} becomes`),

    /** Adds a sheet, selects some of it, and waits until the pane has read that. */
    async open(rows, selected = "A:A") {
      await app.newSheet(rows);
      await pane.select(selected, String(rows[0][selected.charCodeAt(0) - 65]));
    },

    async select(address, header) {
      await app.select(address);
      await app.pane.getByRole("heading", { name: header }).waitFor();
    },

    async typeRules(text) {
      await pane.tab("Rules");
      await role("textbox", "Rules").fill(text);
    },

    async start(name) {
      await pane.press("Quick starts");
      await pane.press(new RegExp(`^${name}`));
    },

    async apply(mode = "New column") {
      await role("radio", mode).check();
      await pane.press("Apply");
      await pane.shows("Select other cells or change the rules");
    },

    /** Waits until the preview's rows read like "Agree | 4 | 21". */
    previews: (rows) =>
      eventually(async () => {
        const texts = await role("table", "Preview")
          .locator("tbody tr")
          .evaluateAll((all) =>
            all.map((row) => [...row.cells].map((cell) => cell.innerText.split("\n")[0]).join(" | ")),
          );
        expect(texts).toEqual(rows);
      }),

    holds: (address, cells) => eventually(async () => expect(await app.column(address)).toEqual(cells)),

    /** Finds no axe violation in what is on screen, and nothing wider than the pane. */
    async isAccessible() {
      await app.page.evaluate(axe.source);
      // Colours are still changing for a moment after a click.
      await eventually(async () => {
        const faults = await app.page.evaluate(async () => {
          const { violations } = await window.axe.run();
          const boxes = [...document.querySelectorAll("html, main, .panel, footer")];
          return [
            ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
            ...boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => `${box.tagName} is too wide`),
          ];
        });
        expect(faults).toEqual([]);
      });
    },
  };
  return pane;
}
