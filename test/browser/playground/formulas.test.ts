import { readFileSync } from "node:fs";
import { eventually, usePlayground } from "../support";

const app = usePlayground();

test("the playground opens on live examples of RECODE, LOOKUP and RECODE2INT", async () => {
  await eventually(async () =>
    expect(await app.cells("G2:I5")).toEqual([
      ["Under 25", "Biology", 4],
      ["25 to 49", "History", 5],
      ["Under 25", "Economics", 3],
      [null, "Biology", 4],
    ]),
  );
  await app.setCells("Tables!B5", [["Money"]]);
  await eventually(async () => expect(await app.column("H4")).toEqual(["Money"]));
});

test("a typed formula takes a named range as its table, and follows edits to that range", async () => {
  await app.newSheet([
    ["yes", null, null, "yes", 1],
    ["No ", null, null, "no", 0],
    ["maybe", null, null, null, null],
  ]);
  await app.defineName("Codes", "Data!$D$1:$E$2");
  await app.type("B1", "=RECODER.RECODE(A1:A3,Codes)");
  await eventually(async () => expect(await app.column("B1:B3")).toEqual([1, 0, "maybe"]));
  await app.type("E2", "2");
  await eventually(async () => expect(await app.column("B1:B3")).toEqual([1, 2, "maybe"]));
});

test("every function works in a cell", async () => {
  const examples = {
    RECODE: [`A1:A3, "1:2='low'; else='high'"`, ["low", "high", "low"]],
    LOOKUP: ["B1:B3, C1:D2", [10, 20, 10]],
    RECODE2INT: ["B1:B3", [1, 2, 1]],
    CASES: ['A1:A3, {1,2}, "low", "high"', ["low", "high", "low"]],
    CASEWHEN: ['{"n";1;3}, "n > 2 ~ 9; else ~ n"', [1, 9, null]],
    BYPOSITION: ['A1:A3, {"x","y","z"}', ["x", "z", "y"]],
    CHAIN: ['A1:A3, "1=2", "2=9"', [9, 3, 9]],
    LEVELS: [`B1:B3, "b='B'; a='A'"`, ["B", "A", null]],
    AUDIT: ['B1:B3, "a=1"', ["from", "a", "b"]],
    CHECK: ['"1:5=1; 2=2"', ["unreachable", null, null]],
    RULETABLE: ['"a=1; b=2"', ["from", "a", "b"]],
    NOTATE: ["B1:B3", ["[1] a", "[2] b", "[1] a"]],
    REVERSE: ["A1:A3, 1, 5", [5, 3, 4]],
    BIN: ["A1:A3, 2", [1, 2, 2]],
    DUMMIES: ["B1:B3", ["a", 1, 0]],
    SAMPLE: ["B1:B3, 3, TRUE, {0;1;0}", ["b", "b", "b"]],
    SCORE: ["{1,3;2,4}", [2, 3, null]],
    SEQ: ["4, 6", [4, 5, 6]],
    SINGLEVALUE: ["{7;7}", [7, null, null]],
  };
  const { functions } = JSON.parse(readFileSync("dist/functions.json", "utf8"));
  expect(Object.keys(examples).sort()).toEqual(functions.map(({ name }) => name).sort());

  await app.newSheet([
    [1, "a", "a", 10],
    [3, "b", "b", 20],
    [2, "a", null, null],
  ]);
  const cases = Object.entries(examples).map(([name, [args, want]], index) => ({
    name,
    args,
    want,
    row: 5 * index + 5,
  }));
  for (const { name, args, row } of cases) await app.setCells(`A${row}`, [[`=RECODER.${name}(${args})`]]);
  await eventually(async () => {
    for (const { name, want, row } of cases)
      expect([name, await app.column(`A${row}:A${row + 2}`)]).toEqual([name, want]);
  });
});

test("blanks are not zeros, text stays text, and errors pass through", async () => {
  await app.newSheet([[0], [null], ["x"], ["=1/0"], ["=NA()"]]);
  await app.setCells("B1", [[`=RECODER.RECODE(A1:A5, "0='007'; x='10%'", , "none")`]]);
  await eventually(async () => expect(await app.column("B1:B5")).toEqual(["007", "none", "10%", "#DIV/0!", "none"]));
});

test("a mistake's message is shown while its cell holds it", async () => {
  const status = app.page.locator("footer.status");
  await app.setCells("K2", [['=RECODER.RECODE(B2:B5, "9:5=1")']]);
  await app.select("K2");
  await eventually(async () => expect(await status.innerText()).toMatch(/^#VALUE! .*9.*5/));
  await app.setCells("K2", [["=RECODER.RECODE(B2:B5)"]]);
  await eventually(async () => expect(await status.innerText()).toBe('#VALUE! RECODE needs its "rules" argument.'));
  await app.setCells("K2", [["=1/0"]]);
  await eventually(async () => expect(await app.column("K2")).toEqual(["#DIV/0!"]));
  await eventually(async () => expect(await status.innerText()).not.toContain("RECODE needs"));
});
