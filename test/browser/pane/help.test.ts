import { existsSync } from "node:fs";
import { usePages } from "./pages-support";

const { app, press, shows, copied, isAccessible } = usePages({ colorScheme: "dark" });

test("help links to the manual, and checks this Excel without leaving a trace", async () => {
  const sheets = app.sheetNames();
  await press("Help", "Check this Excel");
  await app.pane.getByRole("button", { name: "Copy report" }).waitFor({ timeout: 100_000 });
  await shows("Passed: ");
  await isAccessible();
  const [heading, ...lines] = (await copied("Copy report")).split("\n");
  expect(heading).toMatch(/^Recoder checked/);
  expect(lines).toHaveLength(await app.pane.getByText(/^(Passed|Failed): /).count());
  expect(app.sheetNames()).toEqual(sheets);

  const links = await app.pane.getByRole("link").evaluateAll((all) => all.map((link) => link.getAttribute("href")));
  expect(links).toContain("docs/recipes.html");
  expect(links.filter((link) => !existsSync(link.replace(/html$/, "md")))).toEqual([]);
});
