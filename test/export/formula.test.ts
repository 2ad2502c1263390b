import { nativeFormulas } from "../../src/export";
import { exported, manyRules, recode } from "./support";

const PLACE = { cell: (index) => `${"BC"[index]}2`, column: (index) => `$${"BC"[index]}$2:$${"BC"[index]}$9` };
const native = (step, cells?) => nativeFormulas(step, [{ name: "x", cells }, { name: "w" }]).formulas[0];
const formula = (text: string, more = {}): string => native(recode(text, more)).formulaAt(PLACE);

test("a blank is tested first, so that it never counts as 0", () => {
  expect(formula("0='none'")).toBe('=IF(TRIM(B2)="","",IF(B2=0,"none",B2))');
});

test("#N/A matches a rule for missing values, but not else", () => {
  expect(formula("NA=9")).toBe('=IF(IFNA(TRIM(B2)="",TRUE),9,B2)');
  expect(formula("else=9")).toBe('=IF(TRIM(B2)="",9,9)');
});

test("text is compared without wildcards, and with its letter case only where that matters", () => {
  expect(formula("'a*'=1")).toBe('=IF(TRIM(B2)="","",IF(LOWER(TRIM(T(B2)))="a*",1,B2))');
  expect(formula("'a*'=1; 'A*'=2")).toBe('=IF(B2="","",IF(EXACT(T(B2),"a*"),1,IF(EXACT(T(B2),"A*"),2,B2)))');
});

test("a range that is open at the top keeps text out", () => {
  expect(formula("5:hi=1")).toContain("IF(ISNUMBER(B2),B2>=5)");
});

test("text longer than a literal may be is joined from pieces", () => {
  expect(formula(`1='${"a".repeat(300)}'`)).toContain(`"${"a".repeat(255)}"&"${"a".repeat(45)}"`);
});

test("a statistic reads the whole column, and a condition another column's cell", () => {
  expect(formula("99=mean(var)")).toContain("AGGREGATE(1,6,$B$2:$B$9)");
  expect(formula("1=2", { where: "w > 3" })).toMatch(/^=IF\(NOT\(IF\(ISNUMBER\(C2\),C2>3\)\),/);
});

test("more branches than Excel can nest go into IFS", () => {
  const text = formula(manyRules(100, (index) => `>=${index} & <${index + 1} = ${index}`));
  expect(text).toMatch(/^=IF\(TRIM\(B2\)="","",IFS\(AND\(B2>=0,B2<1\),0,.*,TRUE,B2\)\)$/);
});

test("a big table becomes cells to look in, with the spellings seen", () => {
  const { lookup, formulaAt } = native(recode(manyRules(40, (index) => `k${index}=${index}`)), ["ｋ0"]);
  expect([lookup.header, ...lookup.rows.slice(0, 3)]).toEqual([
    ["from", "to"],
    ["k0", 0],
    ["ｋ0", 0],
    ["k1", 1],
  ]);
  expect(formulaAt({ ...PLACE, lookup: "Codes!$A$2:$B$42" })).toContain("INDEX(Codes!$B$2:$B$42,");
  expect(formulaAt({ ...PLACE, lookup: "Codes" })).toContain("INDEX(INDEX(Codes,0,2),");
});

test("many bands become rows with an upper end", () => {
  const { lookup } = native(recode(manyRules(500, (index) => `${index * 10}:${index * 10 + 9}=${index}`)));
  expect([lookup.header, lookup.rows[1]]).toEqual([
    ["from", "to", "up to"],
    [10, 1, 19],
  ]);
});

describe("as text", () => {
  const code = (step, settings = {}): string => exported(step, { to: "excel", ...settings }).code;

  test("the formula reads the cell given or A2, even under a header that looks like an address", () => {
    expect(code(recode("1=2"), { cell: "$D5" })).toBe('=IF(TRIM($D5)="","",IF($D5=1,2,$D5))');
    expect(code(recode("1=mean(var)", { header: "Q7" }))).toBe('=IF(TRIM(A2)="","",IF(A2=1,AGGREGATE(1,6,$A:$A),A2))');
  });

  test("a table too long for a formula follows it, in a form that pasting leaves as it is", () => {
    const lines = code(recode(`'007'='=1+1'\n${manyRules(600, (index) => `${index + 10}=North`)}`)).split("\n");
    expect(lines[0]).toContain("Lookup!$B$3:$B$604");
    expect(lines.slice(2, 7)).toEqual(["Lookup", "from\tto", '="007"\t="=1+1"', '7\t="=1+1"', "10\tNorth"]);
  });
});
