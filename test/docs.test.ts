import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import * as library from "../src/engine";
import { isError } from "../src/engine/cells/cell";
import { BUILT_IN_NAMES } from "../src/engine/tables/built-in";
import { readPage } from "./support/manual";
import { loadCalculator, readList } from "./support/manual-formula";

const ROOT = join(__dirname, "..");
const PAGES_WITH_FORMULAS = ["functions", "rules", "tables", "matching", "from-r-spss-stata", "conditions"];

const page = (name) => readPage(join(ROOT, "docs", `${name}.md`));
const pages = PAGES_WITH_FORMULAS.map(page);
const rowsWith = (...headers) =>
  pages.flatMap(({ rows, resolve }) =>
    rows.filter((row) => headers.every((it) => row[it])).map((row) => ({ ...row, resolve })),
  );

/** The manual shows an error by its code alone. */
const shown = (cells) => cells.map((row) => row.map((cell) => (isError(cell) ? { error: cell.code } : cell)));

let excel;
beforeAll(async () => {
  excel = await loadCalculator();
});

describe("the manual's examples give the results shown", () => {
  const sheets = pages.flatMap((it) => it.sheets);
  const formulas = rowsWith("Formula", "Result");

  test.each(sheets)("$formula", async ({ formula, resolve, result }) => {
    expect(shown(await excel.calculate(formula, resolve))).toEqual(shown(result));
  });

  test.each(formulas)("$Formula.0", async ({ Formula, Result, resolve }) => {
    expect(shown(await excel.calculate(Formula[0], resolve))).toEqual(shown(readList(Result[0])));
  });

  test.each(rowsWith("Rules", "Values", "Results"))(
    "$Rules.0 on $Values.0",
    async ({ Rules, Values, Results, Options }) => {
      const options = Options?.length ? [Options] : null;
      const results = await excel.call("RECODE", [readList(Values[0]), [Rules], null, null, options]);
      expect(shown(results)).toEqual(shown(readList(Results[0])));
    },
  );

  test.each(rowsWith("Problem", "Rules"))("CHECK finds $Problem.0 in $Rules.0", async ({ Problem, Rules, Values }) => {
    const findings = await excel.call("CHECK", [[Rules], Values[0] && readList(Values[0])]);
    expect(findings.map(([problem]) => problem)).toContain(Problem[0]);
  });

  test.each(rowsWith("Refused", "Write"))(
    "$Refused.0 is refused, and its corrections are not",
    async ({ Refused, Write }) => {
      const isRefused = async (rules) => isError((await excel.call("RECODE", [[[""]], [[rules]]]))[0][0]);
      expect(await isRefused(Refused[0])).toBe(true);
      for (const rules of Write) expect(await isRefused(rules)).toBe(false);
    },
  );

  test("no formula is left out", () => {
    const written = pages.flatMap(({ code }) =>
      code.map(({ text }) => text).filter((text) => text.startsWith("=RECODER.")),
    );
    const tested = [...sheets.map(({ formula }) => formula), ...formulas.map(({ Formula }) => Formula[0])];
    expect(tested.sort()).toEqual(written.sort());
  });
});

describe("the library's page", () => {
  const [imports, ...examples] = page("library")
    .code.filter(({ lang }) => lang === "js")
    .map(({ text }) => text);

  test("imports all that the library exports", () => {
    expect(/\{ (.*) \}/.exec(imports)[1].split(", ").sort()).toEqual(Object.keys(library).sort());
  });

  test.each(examples)("gives the results shown in example %#", (example) => {
    expect.assertions(example.split("// →").length - 1);
    const checked = example.replace(/^(.+);\n\/\/ → (.+)$/gm, "expect($1).toEqual($2);");
    compileFunction(checked, ["expect", ...Object.keys(library)])(expect, ...Object.values(library));
  });
});

test("every function has the heading that its help link leads to", () => {
  expect(page("functions").anchors).toEqual(expect.arrayContaining(excel.functionNames.map((id) => id.toLowerCase())));
});

test("every built-in table is listed", () => {
  expect(page("tables").rows.flatMap((row) => row.Name ?? [])).toEqual(BUILT_IN_NAMES);
});

const documents = ["", "docs"].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name)),
);

test.each(documents)("every link in %s leads to a file, and to a heading in it", (document) => {
  const from = join(ROOT, document);
  const isBroken = (link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(from), path) : from;
    return !existsSync(target) || (anchor !== undefined && !readPage(target).anchors.includes(anchor));
  };
  expect(readPage(from).links.filter((link) => !/^[a-z]+:/.test(link) && isBroken(link))).toEqual([]);
});
