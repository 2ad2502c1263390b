import { parseRules } from "../../../src/engine/notation/parse";
import { isBlankText } from "../../../src/engine/notation/tokens";
import { printRules } from "../../../src/engine/notation/print";

const reprinted = (text, context) => printRules(parseRules(text, context)).replaceAll("\n", "; ");
const COMMA = { options: { decimal: "comma" } };

test.each([
  ["1:2=1 [Don't know; n/a] 3=2 [a ~ b [c]]", "1:2 = 1 [Don't know; n/a]; 3 = 2 ['a ~ b [c]']"],
  ["1 ~ 2 [Two], .default = 0 [Other]", "1 = 2 [Two]; else = 0 [Other]"],
  ["1=2; .default=3 [Other]", "1 = 2; .default=3 [Other]"],
  ["(blank)=0; 9, (Blank)=(blank)", "NA = 0; 9, NA = NA"],
  ["<50%=7%; 57 %:100%=var*10%", "<0.5 = 0.07; 0.57:1 = var * 0.1"],
  ["(0/50%=1)", "0:0.5 = 1"],
  ["1 ~ x, .default = x", "1 = 'x'; else = copy"],
  ["1=2; .default = .x * 2; .missing = x", "1 = 2; .default=var * 2; .missing=copy"],
  ["\u200e\u00a0(1=2)", "1 = 2"],
])("%s means %s", (text, meaning) => expect(reprinted(text)).toBe(meaning));

test("a variable called x is not the value itself", () => {
  expect(reprinted("1=2; .default=x", { variables: new Map([["x", 7]]) })).toBe("1 = 2; .default=7");
});

test.each([
  ["<2,5=1; 18,5:24,9=0,5; 1, 2=1,125", "<2.5 = 1; 18.5:24.9 = 0.5; 1, 2 = 1.125"],
  ["2.5=round(var, 1)", "2.5 = round(var, 1)"],
  ["(1,5/2 3=1)", "1.5:2, 3 = 1"],
  ["RECODE x (1,2,3=1).", "1, 2, 3 = 1"],
])("with decimal=comma, %s means %s", (text, meaning) => expect(reprinted(text, COMMA)).toBe(meaning));

test.each([
  ["1,2,3=1", COMMA, "space after each comma"],
  ["1.000,5=1", COMMA, "thousands separators"],
  ["<1.500=1", COMMA, "Write 1500 or 1,500"],
  ["'low', 'mid'", {}, "BYPOSITION"],
  ["'low', 'mid', .default = 'high'", {}, "BYPOSITION"],
  ["1=2 [Low", {}, "never closed"],
  ["10%-20%=1", {}, "10%:20% for a range"],
])("%s is refused", (text, context, advice) => expect(() => parseRules(text, context)).toThrow(advice));

test.each([..." \t\u00a0\u2003\u202f\u3000\ufeff\u200b\u200e\u0085"])(
  "text after the space %j is not blank",
  (space) => {
    expect([`${space}1=2`, `# note\n${space}1=2`, `${space}#N/A=1`].filter(isBlankText)).toEqual([]);
    expect(isBlankText(`${space}\n${space}# note\n`)).toBe(true);
  },
);
