import { check } from "../../../src/engine/advice/check";
import { CellError } from "../../../src/engine/cells/cell";
import { parseRules } from "../../../src/engine/notation/parse";
import { printRules } from "../../../src/engine/notation/print";
import { readRules } from "../../../src/engine/tables/source";
import { compileRules } from "../../../src/engine/verbs/recode";
import { mistakes } from "./support";

const variables = new Map([["k", 4]]);
const recode = (text, values, options = {}) =>
  compileRules(parseRules(text, { options, variables }), options).recode(values);

test.each([
  [`# note\ndf[["y"]] <- car::recode(df[, 3], '1,200=5; 9=k')`, [1, 200, 9, 3], [5, 5, 4, 3]],
  [`recode (age, "999=mean(age)")`, [1, 2, 999], [1, 2, 334]],
  [`Recode(x, "1='5'")`, [1, "2"], [5, 2]],
  [`bbw::recode(var = x, recodes = "1='5'", anr = FALSE)`, [1, 2], ["5", 2]],
  [`recode(x, "1='a'; 2='b'", as.factor = TRUE, levels = c("a", 3))`, [1, 2, 3, 4], ["a", null, 3, null]],
  [`recodes = "1='a'", as.factor = TRUE)`, [1], ["a"]],
  [`recode(x, "<=5", ">5")`, [1, 2, 3], ["<=5", ">5", null]],
  [`recode(x, a = "A")`, [" A", "b", "7", 7, true], ["A", "b", "7", null, null]],
  [`recode(x, "1" = 10, "3+" = 30)`, [1, "1", 2, "x"], [10, 10, 2, null]],
  ["recode(x, `1` = 5, `1` = 6, .missing = NULL)", [1], [6]],
  ["recode(x, `9` = NA_real_)", [9, 1], [null, 1]],
  [`recode(x, a = "it\\'s\\t\\x41\\\\", 'b\\"' = "#")`, ["a", 'b"'], ["it's\tA\\", "#"]],
  [`df |> mutate(y = x %>% recode(., a = "b", .default = as.character(x)))`, ["a", 2], ["b", 2]],
  [`case_match(x, c(1, NA) ~ 0, 3:2 ~ x * 2, .default = -1)`, [1, null, 2, 2.5], [0, 0, 4, -1]],
  [`recode_values(x, from = 3:1, to = c("c", "b", NA), default = "?")`, [1, 2, 3, 4, null], [null, "b", "c", "?", "?"]],
  [`replace_values(x, from = list(c(1, 2), 3), to = 0)`, [2, 3, 4], [0, 0, 4]],
  [`na_if(x, "")`, [" ", "a"], [null, "a"]],
  [`fct_recode(f, NULL = "a", !!!c(B = "b"))`, ["a", "b", "c"], [null, "B", "c"]],
  [`fct_collapse(f, a = "b", other_level = "rest")`, ["a", "b", "c", null], ["a", "a", "rest", null]],
  [`rec(x, rec = "min:3=1; 3:max=2")`, [1, 3, 5], [1, 2, 2]],
  [`rec(df, q1, rec = "a,b=low; else=high")`, ["a", "c", null], ["low", "high", null]],
  [`rec(x, rec = "rev")`, [1, 2, 2, 10, null], [10, 2, 2, 1, null]],
  [`!!!list("1" = "a")`, [1, 2], ["a", 2]],
  [`ifelse(x != "a", 1, 0)`, ["A", "b", 3, null], [0, 1, 1, null]],
  [`case_when(x > 1 ~ 1, TRUE ~ 0)`, [new CellError("#N/A"), "x"], [0, 0]],
  [`ifelse(x > median(x), "high", "low")`, [1, 2, 9, null], ["low", "low", "high", null]],
  [`case_when(abs(x - 5) < k ~ x / 2, is.na(x) ~ 0)`, [4, 9, null], [2, null, 0]],
  [`recode(as.character(q), "1" = "a")`, [1, 3, null], ["a", 3, null]],
  [`q %>% factor() %>% recode("1" = 10)`, [1, 3], [10, null]],
  ["recode(as.numeric(q), `1` = 10)", ["1", "3"], [10, "3"]],
  [`ifelse(n %% 3 == 2, n %/% 2, 2 * n %% 3)`, [5, -7, 2.5, null], [2, -4, 5, null]],
  [`case_when(is.na(x) == TRUE ~ 0, x %in% c(1, 2) == F ~ 9, (x > 1) != 1 ~ 5)`, [null, 3, 1, 2], [0, 9, 5, null]],
  [`ifelse(x > 1, x, as.integer(NA))`, [1, 2], [null, 2]],
  [`car::recode(x, c("1=2; 2=1"))`, [1, 2], [2, 1]],
  [`d$y <- with(d, na_if(x, 9))`, [1, 9], [1, null]],
  [`d %<>% mutate(across(q1:q4, ~ case_match(.x, 1 ~ 5, .default = .x)))`, [1, 2], [5, 2]],
  [`mutate(across(c(a, b), ~ ifelse(. > 8, NA, .)))`, [1, 9], [1, null]],
  [`recode(x, recode = "1='5'", as.num = FALSE)`, [1, 2], ["5", 2]],
  [`recode(x, re = "a=b", rec = "c")`, ["re", "rec"], ["a=b", "c"]],
  [`ifelse(x == TRUE, "y", "n")`, [1, 0, true, false, 2], ["y", "n", "y", "n", "n"]],
  [`mutate(d, y = na_if(x, 9), .after = x)`, [9], [null]],
])("%s", (text, values, expected) => expect(recode(text, values)).toEqual(expected));

test("a call's commas are separators, whatever the decimal mark", () => {
  expect(recode(`case_match(x, c(1,2) ~ 0.5)`, [1, 1.2], { decimal: "comma" })).toEqual([0.5, null]);
  expect(recode(`car::recode(x, "c(1,2)=0")`, [1, 1.2], { decimal: "comma" })).toEqual([0, 1.2]);
});

test.each([
  [
    `case_when(x < 3 ~ "a", x %in% c(5, 9) ~ "b", x <= 9 ~ "c")`,
    "<3 = 'a'; 5, 9 = 'b'; >=3 & <5, >5 & <9 = 'c'; else = NA",
  ],
  [`ifelse(x == "a", 1, 0)`, "'a' = 1; .default=0"],
  ["recode(x, `1` = 2)", "1 = 2; lo:hi = copy; else = NA"],
])("%s can be edited as %s", (text, rules) => expect(printRules(parseRules(text)).replaceAll("\n", "; ")).toBe(rules));

test("show=labels shows the label of rec's else", () => {
  expect(recode(`rec(x, rec = "1=1 [Low]; else=0 [High]")`, [1, 2, null], { show: "labels" })).toEqual([
    "Low",
    "High",
    null,
  ]);
});

test("the name may follow the call", () => expect(parseRules(`na_if(x, 9) -> d$y`).target).toBe("y"));

test("a statement's name and labels are kept", () => {
  expect(parseRules(`df$new <- rec(x, rec = "1=2; 2=1", var.label = "Q", val.labels = c("One", "Two"))`)).toMatchObject(
    {
      target: "new",
      question: "Q",
      rules: [{ label: "Two" }, { label: "One" }],
    },
  );
  expect(parseRules(`rec(x, rec = "1=1 [Low]; else=0 [High]")`).labels).toEqual([
    { code: 1, label: "Low" },
    { code: 0, label: "High" },
  ]);
});

test("a call that tabs have spread over columns is not a table", () => {
  const grid = [
    ["y <- recode(x,", null],
    [null, 'a = "b")'],
  ];
  expect(readRules(grid)).toMatchObject({ origin: "call", rules: [{ conditions: ["a"], output: "b" }] });
});

test.each([
  `ifelse(x > median(x), 1, 0)`,
  `rec(x, rec = "rev")`,
  `if_else(x == 1, "a", "b")`,
  `case_when(x < 2 ~ 0, x >= 2 ~ 1)`,
])("CHECK has nothing to say about %s", (text) =>
  expect(check(parseRules(text), { values: [1, 2, 3, null] })).toEqual([]),
);

test("mistakes in R calls", () => {
  const texts = [
    `recode(x, a = fruit)`,
    `car::recode(x, "1=low")`,
    `car::recode(x, "1=2; 5:3=1")`,
    `car::recode(x, paste("1=", k))`,
    `car::recode(x, "1->2", to.value = "->")`,
    `car::recode(x, "1=2", levels = 1:2)`,
    `memisc::recode(x, 1 <- 2)`,
    `expss::recode(x, 1 ~ 2)`,
    `recode(x, 1 ~ 2)`,
    `recode(x, a = "b", "c")`,
    `recode(x, a = c(1, 2))`,
    `recode(x, !!!key)`,
    `recode(x, a = toupper(x))`,
    `recode(x)`,
    `recode(x, a = "b"`,
    `case_match(1 ~ 2)`,
    `case_match(x, 1 ~ 2, .ptype = character())`,
    `recode_values(x, 1 ~ 2, unmatched = "error")`,
    `recode_values(x, from = 1:3, to = c(1, 2))`,
    `na_if(x, c(8, 9))`,
    `fct_collapse(f, a = "b", group_other = TRUE)`,
    `rec(x, "1=2")`,
    `rec(x, rec = "1=2; else=copy", val.labels = c("a", "b"))`,
    `ifelse(x > 1 & y > 1, 1, 0)`,
    `ifelse(x == NA, 1, 0)`,
    `ifelse(x %o% 2 == 0, 1, 0)`,
    `ifelse(x${" %% 2".repeat(20)} == 0, 1, 0)`,
    `ifelse(grepl("a", x), 1, 0)`,
    `ifelse(x > 1, is.na(x), 0)`,
    `car::recode(pay / 1000, "0:50=1")`,
    `recode(as.character(round(x)), "1" = "a")`,
    `case_match(x, 1:3 * 10 ~ 0)`,
    `recode_values(x, from = key$old, to = key$new)`,
    `recode(x, c(1, 2) = 0)`,
    `case_match(x, 1 ~ 2, default = 0)`,
    `recode x (9=$top)`,
    "recode x (3/`top'=1)",
    `y <- 6 - na_if(x, 9)`,
    `mutate(across(a:b, function(x) na_if(x, 9)))`,
    `mutate(across(a, ~ na_if(.x, 9)), across(b, ~ na_if(.x, 8)))`,
    `plyr::mapvalues(x, 1, 2)`,
    `1=ifelse(var > 1, 2, 3)`,
    `x == 1 ~ "a", x == 2 ~ "b"`,
    `replace x = . if x == 9`,
    `x %>% na_if(9) %>% recode("a")`,
    `y <- as.numeric(recode(x, a = "1"))`,
    `y <- cut(x, c(0, 5))`,
    `x[x == 9] <- NA`,
    `df$y[df$g == 1] <- recode(x, a = "b")`,
    `library(dplyr)\ny <- recode(x, a = "b")`,
    `df %>% mutate(a = na_if(a, 9), b = na_if(b, 9))`,
    `df %>% filter(a > 1) %>% mutate(a = na_if(a, 9))`,
  ];
  expect(mistakes(texts, (text) => parseRules(text, { variables }))).toMatchSnapshot();
});
