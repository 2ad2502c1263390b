import { allOf, ALWAYS, not, type CaseSet } from "../rules/row-condition";
import type { CaseRule, RowCondition } from "../rules/rule";
import { placeArguments } from "./calls";
import { tokenizeCode, type CodeDialect } from "./code-lexer";
import { ColumnScope } from "./columns";
import { conditionOf } from "./conditions";
import { checkOutput, readLabel, skipSeparators } from "./equals";
import { termOf } from "./expression";
import { isNull, refuseArguments, readStatement, startsCall } from "./r/statement";
import { Reader, requireShortText, type ColumnContext } from "./reader";
import { Binding, calledName, Parser, withoutBrackets, type CallNode, type SyntaxNode } from "./syntax";
import type { Scope } from "./term";

export const CASE_CALLS: readonly string[] = ["case_when", "if_else", "ifelse"];

const NAME_ADVICE = "Put a header with spaces or signs in square brackets, like [Age (years)], and text in quotes.";

function scopeFor(text: string, context: ColumnContext, dialect: CodeDialect, subject?: string): ColumnScope {
  requireShortText(text);
  const reader = new Reader(text, tokenizeCode(text, dialect), context);
  reader.isCode = dialect === "r";
  reader.subject = subject ?? reader.subject;
  return new ColumnScope(reader, context.columns, dialect);
}

/** Parses a condition such as `age >= 18 & sex = 'F'`. `variables` are the tidied names of those that it used. */
export function parseCondition(text: string, context: ColumnContext): { condition: RowCondition; variables: string[] } {
  const scope = scopeFor(text, context, context.options?.decimal ?? "point", "The condition");
  const { reader } = scope;
  const node = new Parser(reader, Binding.or).parse("a condition");
  reader.skipBreak();
  if (reader.peek().kind !== "end") reader.unexpected("&, | or the end of the condition", NAME_ADVICE);
  return { condition: conditionOf(scope, node), variables: [...reader.usedVariables] };
}

/** Parses `condition ~ result` rules, or a whole `case_when`, `if_else` or `ifelse`. */
export function parseCases(text: string, context: ColumnContext): CaseSet {
  const isCall = startsCall(text, CASE_CALLS);
  const scope = scopeFor(text, context, isCall ? "r" : (context.options?.decimal ?? "point"));
  const statement = isCall ? readStatement(scope.reader, CASE_CALLS) : undefined;
  const rules = statement ? casesOfCall(scope, statement.call) : readCases(scope);
  return { rules, target: statement?.target, variables: [...scope.reader.usedVariables] };
}

function readCases(scope: Scope): CaseRule[] {
  const reader: Reader = scope.reader;
  const parser = new Parser(reader, Binding.rule);
  const rules: CaseRule[] = [];
  let last: CaseRule[] | undefined;
  for (reader.rule = 1; skipSeparators(reader); reader.rule++) {
    const { start } = reader.peek();
    const catchAll = reader.accept(["else", ".default"]);
    const left = catchAll ? undefined : parser.parse("a condition", Binding.or);
    if (reader.sees("~", 1)) reader.skipBreak();
    if (!reader.accept(catchAll ? ["~", "="] : "~")) {
      reader.unexpected("~ and a result", `Write each rule like age < 18 ~ 'child'. ${NAME_ADVICE}`);
    }
    const when = left ? conditionOf(scope, left) : ALWAYS;
    const result = parser.parse("a result", Binding.or);
    const extra = { ...readLabel(reader), span: reader.spanFrom(start) };
    const cases = casesFor(scope, when, result).map((rule) => ({ ...rule, ...extra }));
    if (catchAll?.text.startsWith("."))
      last = last ? reader.fail(".default is given twice. Remove one.", catchAll) : cases;
    else for (const rule of cases) rules.push(rule);
    if (!["end", "break"].includes(reader.peek().kind) && !reader.sees([",", ";"])) {
      reader.unexpected("the rule to end", `Put ; between rules. ${NAME_ADVICE}`);
    }
  }
  reader.rule = undefined;
  if (rules.length === 0 && !last)
    reader.fail("there are no rules. Write them like age < 18 ~ 'child'; else ~ 'adult'.", reader.peek());
  return rules.concat(last ?? []);
}

/** One rule for a plain result. A nested call becomes a rule for each of its own, and decides every row that reaches it. */
function casesFor(scope: Scope, when: RowCondition, given: SyntaxNode, start = given.start): CaseRule[] {
  const result = withoutBrackets(given);
  const span = { start, end: given.end };
  if (result.kind !== "call" || !CASE_CALLS.includes(calledName(result)!)) {
    const term = termOf(scope, given);
    return [{ when, output: (scope.dialect === "r" ? term : checkOutput(scope.reader, term)).expression, span }];
  }
  const inner = casesOfCall(scope, result);
  if (inner.at(-1)!.when !== ALWAYS) inner.push({ when: ALWAYS, output: null, span });
  return inner.map((rule) => ({ ...rule, when: allOf([when, rule.when]) }));
}

/** The rules of a call of `case_when`, `if_else` or `ifelse`. */
export function casesOfCall(scope: Scope, call: CallNode): CaseRule[] {
  const reader: Reader = scope.reader;
  const name = calledName(call);
  if (name !== "case_when") {
    const signature = name === "ifelse" ? "test yes no" : "condition true false missing?";
    const [test, yes, no, missing] = placeArguments(reader, call, signature);
    const when = conditionOf(scope, test!);
    const undecided =
      missing && !isNull(missing) ? casesFor(scope, ALWAYS, missing) : [{ when: ALWAYS, output: null, span: test }];
    return [...casesFor(scope, when, yes!, test!.start), ...casesFor(scope, not(when), no!), ...undecided];
  }
  refuseArguments(reader, call, [".default"]);
  const rules = call.args.flatMap(({ name, value }) => {
    if (name) return [];
    if (value.kind !== "infix" || value.operator !== "~") {
      reader.fail(`${reader.textOf(value)} has no ~. Write each rule like age < 18 ~ "child".`, value);
    }
    return casesFor(scope, conditionOf(scope, value.left), value.right, value.start);
  });
  const byDefault = call.args.find(({ name }) => name)?.value;
  if (rules.length === 0) reader.fail(`case_when() has no rules. Write them like age < 18 ~ "child".`, call);
  return byDefault && !isNull(byDefault) ? rules.concat(casesFor(scope, ALWAYS, byDefault)) : rules;
}
