// The R functions whose rules are one string in the equals notation: those of car, bbw and sjmisc.
import { cellText } from "../../cells/text";
import { withLabels } from "../../rules/labels";
import {
  hasTest,
  isComputation,
  THE_CELL,
  type Label,
  type Condition,
  type Rule,
  type RuleSet,
} from "../../rules/rule";
import { readEquals } from "../equals";
import { tokenizeEquals } from "../equals-lexer";
import { Reader } from "../reader";
import { RuleTerms } from "../rule-terms";
import type { SyntaxNode } from "../syntax";
import { lastRuleWins, refuseArgument, type RFunction } from "./arguments";
import type { CallScope } from "./scope";

/** The rules in a string. Positions in its mistakes are those of the whole call. */
function rulesIn(scope: CallScope, given: SyntaxNode, wordsAreText: boolean): RuleSet {
  const node =
    given.kind === "call" && given.name.text === "c" && given.args.length === 1 ? given.args[0]!.value : given;
  const { source, context, usedVariables } = scope.reader;
  const from = node.start + 1;
  const inner = source.slice(0, from) + scope.setting(node, "string");
  const reader = new Reader(inner, tokenizeEquals(inner, context.variables, false, from), context);
  reader.isCode = true;
  const dataName = scope.data && "text" in scope.data ? scope.data.text : undefined;
  const ruleSet = readEquals(new RuleTerms(reader, wordsAreText ? undefined : { dataName }));
  if (ruleSet.origin === "tilde") scope.reader.fail("the rules in this string need =, not ~.", node);
  for (const name of reader.usedVariables) usedVariables.add(name);
  return ruleSet;
}

const CAR_POSITIONS = ["recodes", "as.factor", "as.numeric", "levels", "to.value", "interval", "separator"];
const CAR_ALIASES = {
  "as.factor.result": "as.factor",
  afr: "as.factor",
  "as.numeric.result": "as.numeric",
  anr: "as.numeric",
};
const CAR_SIGNS = { "to.value": "=", interval: ":", separator: ";" };

export const CAR_RECODE: RFunction = {
  data: "var",
  parameters: [...CAR_POSITIONS, ...Object.keys(CAR_ALIASES)],
  read(scope, { call, named, rest }) {
    const reader: Reader = scope.reader;
    const given = new Map([...named].map(([name, node]) => [CAR_ALIASES[name as "afr"] ?? name, node]));
    for (const { name, value } of rest.toSorted((a, b) => Number(!a.name) - Number(!b.name))) {
      // R lets a parameter's name be shortened, if only one starts that way.
      const open = CAR_POSITIONS.filter((one) => !given.has(one) && one.startsWith(name?.text ?? ""));
      const parameter = name && open.length > 1 ? undefined : open[0];
      given.set(parameter ?? refuseArgument(reader, reader.textOf(name ?? value), value, "Remove it."), value);
    }
    for (const [name, sign] of Object.entries(CAR_SIGNS)) {
      const node = given.get(name);
      if (!node || scope.setting(node, "string") === sign) continue;
      refuseArgument(
        reader,
        name,
        node,
        `Remove it, and write the rules with ${sign}. Quotes protect a ${sign} in text.`,
      );
    }
    const flag = (name: string): boolean | undefined => given.get(name) && scope.setting(given.get(name)!, "boolean");
    const recodes = given.get("recodes") ?? reader.fail(`the rules are missing. Write it like recode(x, "1=2").`, call);
    const ruleSet = {
      ...rulesIn(scope, recodes, false),
      convertsLikeCar: !flag("as.factor") && flag("as.numeric") !== false,
    };
    const levels = given.get("levels");
    if (!levels || flag("as.factor") === false) return ruleSet;
    if (!flag("as.factor") || ruleSet.rules.some(({ output }) => isComputation(output))) {
      refuseArgument(
        reader,
        "levels",
        levels,
        "It needs as.factor = TRUE and fixed new values. Remove it to keep every result.",
      );
    }
    return { ...ruleSet, rules: onlyLevels(ruleSet.rules, scope.conditions(levels), levels), blanksUnmatched: true };
  },
};

/** A result that is not among a factor's levels is NA. */
function onlyLevels(rules: readonly Rule[], levels: readonly Condition[], { start, end }: SyntaxNode): Rule[] {
  const listed = levels.flatMap((level) => {
    if (typeof level !== "object" || level === null) return cellText(level);
    const { low, high } = level.kind === "range" ? level : {};
    const [from, to] = [Number(low?.at), Number(high?.at)];
    return to - from < 1000 ? Array.from({ length: to - from + 1 }, (_, step) => String(from + step)) : [];
  });
  const isLevel = (output: Rule["output"]): boolean => !isComputation(output) && listed.includes(cellText(output));
  const limited = rules.map((rule) => (isLevel(rule.output) ? rule : { ...rule, output: null }));
  return rules.some((rule) => hasTest(rule, "else"))
    ? limited
    : [...limited, { conditions: levels, output: THE_CELL, span: { start, end } }];
}

export const SJMISC_REC: RFunction = {
  data: "x",
  parameters: ["rec", "as.num", "var.label", "val.labels", "append", "suffix"],
  read(scope, { call, named, rest }) {
    const reader: Reader = scope.reader;
    // The other arguments without a name pick the columns of a data frame.
    const stray = rest.find(({ name }) => name);
    if (stray) refuseArgument(reader, reader.textOf(stray.name!), stray.value, "Remove it.");
    const rec =
      named.get("rec") ?? reader.fail(`rec() needs its rules by name. Write it like rec(x, rec = "1=2").`, call);
    const [question, labels] = [named.get("var.label"), named.get("val.labels")];
    const described = { question: question && scope.setting(question, "string"), blanksUnmatched: true };
    if (scope.setting(rec, "string").trim() === "rev") {
      return {
        ...described,
        rules: [],
        default: { kind: "reversed" },
        labels: labels && valueLabels(scope, labels, []),
      };
    }
    const all = rulesIn(scope, rec, true).rules;
    const rules = all.filter((rule) => !hasTest(rule, "else"));
    const otherwise = all.find((rule) => hasTest(rule, "else"));
    const own = all.flatMap(({ output, label }) =>
      label && typeof output !== "object" ? { code: output, label } : [],
    );
    const list = own.length > 0 || !labels ? own : valueLabels(scope, labels, all);
    return { ...described, ...withLabels(lastRuleWins(rules), list), default: otherwise?.output };
  },
};

/** `c(Low = 1, High = 2)`, or `c("Low", "High")` for the new codes in rising order. */
function valueLabels(scope: CallScope, node: SyntaxNode, rules: readonly Rule[]): Label[] {
  const args = node.kind === "call" ? node.args : [{ value: node }];
  const outputs = rules.map(({ output }) => output).filter((output) => output !== null);
  const codes = [...new Set(outputs.filter((output) => typeof output === "number"))].sort((a, b) => a - b);
  return args.map(({ name, value }, index) => {
    const code = name ? scope.value(value) : codes[index];
    const isSure = name ?? (args.length === codes.length && outputs.every((output) => typeof output === "number"));
    if (isSure && typeof code === "number") return { code, label: name?.text ?? scope.setting(value, "string") };
    return refuseArgument(scope.reader, "val.labels", node, "Give each label its code, like c(Low = 1, High = 2).");
  });
}
