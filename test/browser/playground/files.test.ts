import { paneControls } from "../pane/support";
import { eventually, usePlayground } from "../support";

const app = usePlayground();
const save = (format) => app.download(() => app.page.getByRole("button", { name: `Save ${format}` }).click());

test("a CSV opens with its ids intact, can be recoded, and saves with the results", async () => {
  await app.openFile("wave 2.csv", "id,answer\n007,Yes\n123456789012345678,no\n");
  await app.setCells("C1", [["code"], ['=RECODER.RECODE(B2:B3, "yes=1; no=0")']]);
  await eventually(async () => expect(await app.column("C2:C3")).toEqual([1, 0]));
  const { name, bytes } = await save("CSV");
  expect(name).toBe("wave 2-recoded.csv");
  expect(bytes.toString()).toBe("\uFEFFid,answer,code\r\n007,Yes,1\r\n123456789012345678,no,0\r\n");
});

test("a guess is shown, and can be overridden", async () => {
  expect(await app.openFile("dates.csv", "id,when\n1,01/02/2020\n")).toMatch(/01\/02\/2020/);
  const order = app.page.locator("select[name=dateOrder]");
  await order.selectOption("mdy");
  await eventually(async () => expect(await app.column("B2")).toEqual([43832]));
  await order.selectOption("dmy");
  await eventually(async () => expect(await app.column("B2")).toEqual([43862]));
});

test("a saved XLSX opens again with the same sheets and values", async () => {
  await eventually(async () => expect(await app.column("G2")).toEqual(["Under 25"]));
  const before = [await app.cells("A1:J26"), await app.cells("Tables!A1:E10")];
  const { name, bytes } = await save("XLSX");
  await app.page.getByRole("button", { name: "Close", exact: true }).click();
  await app.openFile(name, bytes);
  expect(await app.sheetNames()).toEqual(["Raw export", "Survey", "Tables"]);
  await app.select("Survey!A1");
  expect(await app.formula("G2")).toBe("");
  expect([await app.cells("A1:J26"), await app.cells("Tables!A1:E10")]).toEqual(before);
});

test("a damaged file gets a message, and the workbook stays", async () => {
  await app.openFile("cut.xlsx", "PK\x03\x04 and nothing more");
  expect(await app.page.getByRole("alert", { name: "File" }).innerText()).toContain("cut.xlsx");
  expect(await app.cells("A1:B1")).toEqual([["Department", "Age"]]);
});

describe("unsaved changes", () => {
  const losesChanges = () => app.page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

  test("are kept unless the user agrees to lose them, by opening a file, changing a guess or leaving", async () => {
    await eventually(async () => expect(await app.column("G2")).toEqual(["Under 25"]));
    await app.openFile("dates.csv", "id,when\n1,01/02/2020\n");
    expect(app.questions).toEqual([]);

    await app.type("C1", "mine");
    app.answer = "dismiss";
    await app.chooseFile("other.csv", "x\n1\n");
    const order = app.page.locator("select[name=dateOrder]");
    const guessed = await order.inputValue();
    await order.selectOption(guessed === "dmy" ? "mdy" : "dmy");
    await app.page.evaluate(() => location.reload());
    await eventually(() =>
      expect(app.questions).toEqual([
        "Your changes to dates are not saved. Open other.csv and lose them?",
        "Your changes to dates are not saved. Open dates.csv and lose them?",
        "beforeunload",
      ]),
    );
    expect([await order.inputValue(), ...(await app.column("C1"))]).toEqual([guessed, "mine"]);

    app.answer = "accept";
    await app.openFile("other.csv", "x\n1\n");
    expect(await app.column("A1")).toEqual(["x"]);
    expect(await losesChanges()).toBe(false);
  });

  test("include the pane's, and remain on the sheets that Save CSV leaves out", async () => {
    const pane = paneControls(app);
    await pane.select("C:C", "Staff help");
    expect(await losesChanges()).toBe(false);
    await pane.press("Code 1 to 5");
    await pane.apply();
    expect(await losesChanges()).toBe(true);
    await save("CSV");
    expect(await losesChanges()).toBe(false);

    await app.setCells("Tables!B2", [["Life sciences"]]);
    await save("CSV");
    expect(await losesChanges()).toBe(true);
    await save("XLSX");
    expect(await losesChanges()).toBe(false);
  });
});

test("ids and dates are drawn in full, also far down a file and where the add-in writes them", async () => {
  await app.page.evaluate(() => {
    const { prototype } = CanvasRenderingContext2D;
    const { fillText } = prototype;
    window.drawn = new Set();
    prototype.fillText = function (text, ...rest) {
      window.drawn.add(text);
      fillText.call(this, text, ...rest);
    };
  });
  const draws = (...texts) =>
    eventually(async () =>
      expect(await app.page.evaluate(() => [...window.drawn])).toEqual(expect.arrayContaining(texts)),
    );

  await app.openFile(
    "ids.csv",
    `id,when,far\n3292879998,2020-12-25 10:30:00,1\n${"1,,1\n".repeat(150)}1,,123456789012345\n`,
  );
  await draws("3292879998", "2020-12-25 10:30:00");
  await app.paneFrame.evaluate(() =>
    Excel.run(async ({ workbook }) => {
      const range = workbook.worksheets.getActiveWorksheet().getRange("E2:F2");
      range.values = [[98765432109, 44190.5]];
      range.numberFormat = [["General", "dd mmmm yyyy hh:mm"]];
    }),
  );
  await draws("98765432109", "25 December 2020 12:00");
  await app.withRange("A150", (_, sheet) => void sheet.scrollToCell(145, 0));
  await draws("123456789012345");
});

test("a column of an opened file gets the same codes from a formula and from the pane, and Undo removes them", async () => {
  await app.openFile("flights.csv", "Age,Seat\n18-29,aisle\n> 60,window\n,aisle\n30-44,middle\n");
  const rules = "'18-29'=1; '30-44'=2; '> 60'=4";
  await app.type("D2", `=RECODER.RECODE(A2:A5,"${rules}")`);
  await eventually(async () => expect(await app.column("D2:D5")).toEqual([1, 4, null, 2]));

  await app.select("A:A");
  await app.pane.getByRole("heading", { name: "Age" }).waitFor();
  await app.pane.getByRole("tab", { name: "Rules" }).click();
  await app.pane.getByRole("textbox", { name: "Rules" }).fill(rules);
  await app.pane.getByRole("button", { name: "Apply" }).click();
  await eventually(async () => expect(await app.column("B1:B5")).toEqual(["Age_recoded", 1, 4, null, 2]));
  await eventually(async () => expect(await app.column("E2:E5")).toEqual([1, 4, null, 2]));

  await app.pane.getByRole("button", { name: "Undo" }).click();
  await eventually(async () =>
    expect(await app.cells("A1:B2")).toEqual([
      ["Age", "Seat"],
      ["18-29", "aisle"],
    ]),
  );
});
