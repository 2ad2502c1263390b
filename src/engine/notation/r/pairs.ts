// The R functions whose arguments are the rules: those of dplyr, zmisc and forcats.
import { plainNumber } from "../../cells/numbers";
import { NO_STATISTICS } from "../../rules/evaluate";
import { resolveSequence } from "../../rules/resolve";
import {
  ELSE,
  isComputation,
  isTest,
  type Condition,
  type Expression,
  type Rule,
  type RuleSet,
} from "../../rules/rule";
import { LIMITS } from "../../limits";
import type { Reader } from "../reader";
import { calledName, type CallArgument, type SyntaxNode } from "../syntax";
import { lastRuleWins, refuseArgument, VECTORS, type RFunction, type SortedArguments } from "./arguments";
import type { CallScope } from "./scope";

const spanOf = ({ name, value }: CallArgument): Rule["span"] => ({ start: (name ?? value).start, end: value.end });

/** `old = new`, or `new` alone for the value 1, 2, 3 and so on. */
function replacements(scope: CallScope, rest: readonly CallArgument[]): Rule[] {
  const reader: Reader = scope.reader;
  return rest.map((argument, index) => {
    const { name, value } = argument;
    if (!name && value.kind === "infix" && value.operator === "=") {
      reader.fail(
        "each rule here has one old value. For several, write case_match(x, c(1, 2) ~ 0, .default = x).",
        value,
      );
    }
    if (!name !== !rest[0]!.name) {
      reader.fail("some replacements have an old value and some do not. Write each as old = new.", value);
    }
    if (name?.kind === "word" && name.text.startsWith(".")) refuseArgument(reader, name.text, value, "Remove it.");
    if (value.kind === "infix" && value.operator === "~") {
      reader.fail("this function has rules with =. For rules with ~, write case_match(x, …).", value);
    }
    const rule = { output: scope.value(value), span: spanOf(argument) };
    if (!name) return { conditions: [index + 1], ...rule };
    // R's names are all text. Whether `5` means a number depends on the data.
    const number = plainNumber(name.text);
    if (number === undefined) return { conditions: [name.text || null], ...rule };
    if (reader.context.options?.match === "exact") return { conditions: [number, name.text], ...rule };
    return { conditions: [name.kind === "quoted" ? name.text : number], ...rule };
  });
}

export const NAMED_VECTOR: RFunction = {
  parameters: [],
  read(scope, { call, rest }) {
    if (rest.every(({ name }) => name)) return { rules: replacements(scope, rest) };
    return scope.reader.fail(`each value in ${call.name.text}() needs a name. Write it like c(old = "new").`, call);
  },
};

const DATA_TYPES = new Map([
  ...["as.character", "factor", "as.factor", "as_factor"].map((name) => [name, "string"] as const),
  ...["as.numeric", "as.integer", "as.double"].map((name) => [name, "number"] as const),
]);

export const DPLYR_RECODE: RFunction = {
  data: ".x",
  parameters: [".default", ".missing", ".ordered"],
  read(scope, { named, rest }) {
    const [byDefault, missing] = [named.get(".default"), named.get(".missing")];
    const rules = replacements(scope, rest);
    const nodes = [...rest.map(({ value }) => value), ...(missing ? [missing] : [])];
    const [type, otherType] = new Set(nodes.flatMap((node) => typeOf(scope, node) ?? []));
    const dataType = DATA_TYPES.get((scope.data && calledName(scope.data)) ?? "");
    const keeps = byDefault || otherType ? undefined : type;
    return {
      // Of two rules for one value, dplyr uses the last for numbers and the first for text.
      rules: rules.every(({ conditions }) => typeof conditions[0] === "number") ? lastRuleWins(rules) : rules,
      default: byDefault && scope.fallback(byDefault),
      missing: missing && scope.fallback(missing),
      // After a conversion, all values have one type, whatever their cells hold.
      ...(dataType ? { blanksUnmatched: keeps !== undefined && keeps !== dataType } : { keepsOnly: keeps }),
    };
  },
};

function typeOf(scope: CallScope, node: SyntaxNode): RuleSet["keepsOnly"] {
  if (node.kind === "quoted") return "string";
  if (node.kind === "word" && /^NA_\w+_$/.test(node.text)) return node.text === "NA_character_" ? "string" : "number";
  const value = scope.fallback(node);
  if (isComputation(value)) return value.kind === "cell" ? undefined : "number";
  return typeof value === "object" ? undefined : (typeof value as RuleSet["keepsOnly"]);
}

/** A function with `old ~ new` rules. `blanksUnmatched` is false for those that keep other values. */
export function withFormulas(data: string, parameters: readonly string[], blanksUnmatched: boolean): RFunction {
  return {
    data,
    parameters,
    read(scope, args) {
      const reader: Reader = scope.reader;
      const { named, rest } = args;
      for (const [name, node] of named) {
        if (name.endsWith("ptype"))
          refuseArgument(reader, name, node, "Remove it, and use an option such as type=text.");
        if (name === "unmatched" && scope.setting(node, "string") !== "default") {
          refuseArgument(reader, name, node, "Remove it, and use the option unmatched=error.");
        }
      }
      const rules = rest.map((argument): Rule => {
        const { name, value } = argument;
        if (name) {
          const meant = parameters.find((one) => one.replace(".", "") === name.text.replace(".", ""));
          const advice = meant ? `Write ${meant}.` : "Remove it, or write it as a rule: old ~ new.";
          refuseArgument(reader, reader.textOf(name), value, advice);
        }
        if (value.kind !== "infix" || value.operator !== "~") {
          reader.fail(`${reader.textOf(value)} has no ~. Write each rule like c(1, 2) ~ "low".`, value);
        }
        return { conditions: scope.conditions(value.left), output: scope.value(value.right), span: spanOf(argument) };
      });
      const byDefault = named.get(".default") ?? named.get("default");
      const last = byDefault
        ? [{ conditions: [ELSE], output: scope.fallback(byDefault), span: spanOf({ value: byDefault }) }]
        : [];
      return { rules: rules.concat(fromAndTo(scope, args), last), blanksUnmatched };
    },
  };
}

function fromAndTo(scope: CallScope, { call, named }: SortedArguments): Rule[] {
  const reader: Reader = scope.reader;
  const [from, to] = [named.get("from"), named.get("to")];
  if (!from && !to) return [];
  if (!from || !to) reader.fail(`${from ? "to" : "from"} is missing. Give both from and to.`, call);
  const isList = from.kind === "call" && calledName(from) === "list";
  const olds = isList
    ? from.args.map(({ value }) => scope.conditions(value))
    : elements(scope, from).map((old) => [old as Condition]);
  const news = elements(scope, to);
  if (news.length !== 1 && news.length !== olds.length) {
    reader.fail(`from has ${olds.length} values and to has ${news.length}. Give one new value for each.`, to);
  }
  return olds.map((conditions, index) => ({
    conditions,
    output: news[news.length > 1 ? index : 0]!,
    span: spanOf({ value: from }),
  }));
}

/** A vector's values, one by one. */
function elements(scope: CallScope, node: SyntaxNode): Expression[] {
  const { reader } = scope;
  if (node.kind === "call" && VECTORS.includes(calledName(node)!))
    return node.args.flatMap(({ value }) => elements(scope, value));
  const [only, second] = scope.conditions(node) as [Condition, Condition?];
  if (second === undefined && !isTest(only)) return [only];
  const ends = node.kind === "infix" && node.operator === ":" ? [scope.value(node.left), scope.value(node.right)] : [];
  const [from, to] = ends;
  const isRange = typeof from === "number" && typeof to === "number";
  const sequence = isRange ? ({ kind: "sequence", from, to, by: from > to ? -1 : 1 } as const) : only;
  if (!isTest(sequence) || sequence.kind !== "sequence") {
    return reader.fail(`${reader.textOf(node)} cannot be used here. List numbers or text, like c(1, 2).`, node);
  }
  const values = [...resolveSequence(sequence, NO_STATISTICS, LIMITS.listedValues - reader.listed)];
  reader.listed += values.length;
  return values;
}

export const NA_IF: RFunction = {
  data: "x",
  parameters: ["y"],
  read(scope, { call, named, rest }) {
    const [value, second] = [...named.values(), ...rest.map((argument) => argument.value)];
    const conditions = value ? scope.conditions(value) : [];
    const isOne = conditions.length === 1 && !(isTest(conditions[0]!) && conditions[0].kind !== "equals");
    if (isOne && !second) return { rules: [{ conditions, output: null, span: spanOf({ value: value! }) }] };
    return scope.reader.fail("na_if() blanks one value. For several, write a rule such as 98, 99=NA.", call);
  },
};

/** `fct_recode` and `fct_collapse`, whose rules are `new = old`. */
export const FORCATS: RFunction = {
  data: ".f",
  parameters: ["other_level", "group_other"],
  read(scope, { named, rest }) {
    const reader: Reader = scope.reader;
    const [other, groupOther] = [named.get("other_level"), named.get("group_other")];
    if (groupOther) refuseArgument(reader, "group_other", groupOther, 'Write other_level = "Other" instead.');
    const rules = rest.map((argument): Rule => {
      const { name, value } = argument;
      if (!name) reader.fail(`${reader.textOf(value)} has no new name. Write each as new = "old".`, value);
      return {
        conditions: scope.conditions(value),
        output: name.text === "NULL" ? null : name.text || null,
        span: spanOf(argument),
      };
    });
    if (!other) return { rules: lastRuleWins(rules) };
    // A value that already has one of the new names keeps it.
    const taken = new Set(rules.flatMap(({ conditions }) => conditions));
    const withOwnNames = rules.map((rule) => {
      const own = rule.output as string | null;
      if (own === null || taken.has(own)) return rule;
      taken.add(own);
      return { ...rule, conditions: [...rule.conditions, own] };
    });
    return { rules: lastRuleWins(withOwnNames), default: scope.fallback(other) };
  },
};
