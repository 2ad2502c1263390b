import { writeFile } from "../../../src/files";
import { dta, sav } from "../../files/labelled-files";
import { eventually } from "../support";
import { usePages } from "./pages-support";

const { app, press, shows, select, apply, chooseFile, copied, isAccessible } = usePages();

async function openImport() {
  await app.pane.getByRole("tab", { name: "Table" }).click();
  await press("Import");
}

test("a CSV table is previewed, its guess overridden, then imported, used and exported", async () => {
  app.newSheet([["Day"], [43892], [43864]]);
  await select("A:A", "Day");
  await openImport();
  await chooseFile("Choose a file", "shift days.csv", "old;new\n02/03/2020;007\n01/04/2020;=late\n");
  await app.pane.getByLabel("Order of dates").selectOption("mdy");
  await shows("2020-02-03");
  await app.pane.getByLabel("Order of dates").selectOption("dmy");
  await shows("2020-03-02");
  await isAccessible();
  await press("Import and use");
  await shows("Imported as shift_days");
  expect(app.cells("shift_days!A1:B3")).toEqual([
    ["old", "new"],
    [43892, "007"],
    [43922, "=late"],
  ]);
  await apply();
  expect(app.column("Data!B2:B3")).toEqual(["007", 43864]);

  await press("Export");
  const { name, bytes } = await app.download(() => press("Download"));
  expect([name, bytes.toString()]).toEqual([
    "shift_days.csv",
    "\ufeffold,new\r\n2020-03-02,007\r\n2020-04-01,'=late\r\n",
  ]);
  await app.pane.getByLabel("Format").selectOption("json");
  await isAccessible();
  expect(JSON.parse(await copied("Copy"))[0]).toEqual({ old: "2020-03-02", new: "007" });
});

test("a workbook's sheet can be picked, and a bad file or a taken name changes nothing", async () => {
  app.newSheet([["Size"], ["s"]]);
  app.defineName("Taken", "Data!$A$1");
  const before = app.sheetNames();
  const { bytes } = await writeFile(
    [
      { name: "Notes", rows: [["Read me"]] },
      {
        name: "Sizes",
        rows: [
          ["Shirt sizes", null],
          [null, null],
          ["from", "to"],
          ["s", "small"],
        ],
      },
    ],
    "xlsx",
  );
  await openImport();
  await chooseFile("Choose a file", "cut.xlsx", bytes.slice(0, 400));
  await app.pane.getByRole("alert").getByText("cut.xlsx").waitFor();
  await chooseFile("Choose a file", "tables.xlsx", bytes);
  await app.pane.getByLabel("Sheet").selectOption({ label: "Sizes" });
  const name = app.pane.getByLabel("Name of the range");
  await eventually(async () => expect(await name.inputValue()).toBe("Sizes"));
  await name.fill("Taken");
  await press("Import and use");
  await shows("Try Taken_2");
  expect(app.sheetNames()).toEqual(before);

  await name.fill("Shirts");
  await name.press("Enter");
  await shows("Imported as Shirts");
  await apply("Replace in place");
  expect(app.column("Data!A1:A2")).toEqual(["Size", "small"]);

  await press("Undo");
  await eventually(() => expect(app.column("Data!A2")).toEqual(["s"]));
  await shows("Undone");
  await press("Undo");
  await eventually(() => expect(app.sheetNames()).toEqual(before));
  await eventually(async () => expect(await app.pane.getByLabel("Look values up in").inputValue()).toBe(""));
});

test.each([
  ["survey.sav", sav],
  ["survey.dta", dta],
])("the value labels of %s go back on their columns", async (name, fileOf) => {
  app.newSheet([
    ["sex", "smokes"],
    [2, 1],
    [1, 0],
  ]);
  await select("A:B", "2 columns");
  await openImport();
  const variables = [
    {
      name: "smokes",
      labels: [
        [0, "No"],
        [1, "Yes"],
      ],
    },
    {
      name: "sex",
      labels: [
        [1, "Male"],
        [2, "Female"],
      ],
    },
  ];
  await chooseFile("Choose a file", name, fileOf(variables));
  await shows("A codebook: 4 labels for 2 variables");
  await press("Import and use");
  await shows("Imported as");
  await apply("Replace in place");
  expect(app.cells("Data!A2:B3")).toEqual([
    ["Female", "Yes"],
    ["Male", "No"],
  ]);
});
