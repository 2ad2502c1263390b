import type { IfClause, RowCondition, Rule } from "../../rules/rule";
import { readBareRule, readBracketedRule, RULE_WORDS } from "../brackets";
import { tokenizeCode } from "../code-lexer";
import { ColumnScope } from "../columns";
import { conditionOf } from "../conditions";
import { refuseScript } from "../r/statement";
import { Reader } from "../reader";
import { Binding, Parser } from "../syntax";
import { nextCommand, readNames } from "./words";

export interface RecodeCommand {
  readonly rules: readonly Rule[];
  /** The variables that hold the results. */
  readonly results: readonly string[];
  /** Whether those are new variables. */
  readonly isNew: boolean;
  readonly blanksUnmatched: boolean;
  readonly where?: IfClause;
}

/** Reads what follows the word `recode`, or with `hasNames` false, rules in brackets alone. */
export function readRecode(reader: Reader, hasNames: boolean): RecodeCommand {
  const sources = hasNames ? readSources(reader) : [];
  const rules = reader.sees("(") ? readBracketedRules(reader) : readBareRules(reader);
  reader.rule = undefined;
  if (reader.accept("into")) return { rules, results: readNames(reader), isNew: true, blanksUnmatched: true };
  const clause = reader.sees("if") ? readIf(reader) : undefined;
  if (reader.sees(",", 1)) reader.skipBreak();
  const options = reader.accept(",") ? readStataOptions(reader) : new Map<string, string[]>();
  const option = (...names: string[]) =>
    [...options].find(([typed]) => names.some((name) => name.startsWith(typed)))?.[1];
  const prefix = option("prefix")?.[0];
  const generated = option("generate", "into") ?? (prefix ? sources.map((name) => prefix + name) : undefined);
  const where = clause && generated && !option("copyrest") ? ({ ...clause, otherRows: "blank" } as const) : clause;
  return { rules, results: generated ?? sources, isNew: generated !== undefined, blanksUnmatched: false, where };
}

/** The list of variables. It does not choose the cells: the formula or the selection does. */
function readSources(reader: Reader): string[] {
  const { start } = reader.peek();
  while (!reader.sees("(") && !(reader.peek().start > start && startsBareRule(reader))) {
    if (reader.sees(["if", "in"])) refuseClause(reader);
    if (reader.peek().kind === "end" || reader.sees("="))
      reader.unexpected("a rule", "Write it like recode x (1 2=1).");
    reader.next();
  }
  return reader.source.slice(start, Math.max(start, reader.peek(-1).end)).match(/[^\s,/]+/g) ?? [];
}

function startsBareRule(reader: Reader): boolean {
  const { kind, start } = reader.peek();
  if (!/\s/.test(reader.source[start - 1]!)) return false;
  if (kind === "number" || kind === "quoted" || reader.sees(".")) return true;
  // A variable may be called max or miss: such a word starts a rule only if no bracket follows the list.
  if (!reader.sees([...RULE_WORDS, "*"])) return false;
  for (let ahead = 1; ; ahead++) {
    if (reader.sees("=", ahead)) return true;
    if (reader.sees("(", ahead) || reader.peek(ahead).kind === "end" || ahead > 100) return false;
  }
}

function readBracketedRules(reader: Reader): Rule[] {
  const rules: Rule[] = [];
  while (reader.sees("(")) {
    reader.rule = rules.length + 1;
    rules.push(readBracketedRule(reader));
    reader.skipBreak();
    if (reader.sees([",", ";"]) && reader.sees("(", reader.peek(1).kind === "break" ? 2 : 1)) reader.next();
    reader.skipBreak();
  }
  return rules;
}

/** Unless it is a bare word in a rule, as in `string=1`. */
function seesNextCommand(reader: Reader): boolean {
  const startsLine = reader.peek(-1).kind === "break";
  return reader.sees("recode") || (startsLine && nextCommand(reader) !== undefined && !reader.sees("=", 1));
}

function readBareRules(reader: Reader): Rule[] {
  const rules: Rule[] = [];
  do {
    reader.rule = rules.length + 1;
    rules.push(readBareRule(reader));
    reader.skipBreak();
  } while (reader.peek().kind !== "end" && !reader.sees([",", ";", "if", "in", "into"]) && !seesNextCommand(reader));
  return rules;
}

/** Reads Stata's `if` twice: as Stata means it, and as we would. */
function readIf(reader: Reader): IfClause {
  const { source, context } = reader;
  const columns = context.columns ?? refuseClause(reader);
  const from = reader.next().end;
  for (let depth = 0; reader.peek().kind !== "end"; reader.next()) {
    const joinsLines = reader.sees(["&", "|"], -1) || reader.sees(["&", "|"], 1);
    if (depth <= 0 && (reader.sees([",", ";", "in"]) || (reader.peek().kind === "break" && !joinsLines))) break;
    depth += Number(reader.sees("(")) - Number(reader.sees(")"));
  }
  const inner = new Reader(source, tokenizeCode(source.slice(0, reader.peek().start), "stata", { from }), context);
  inner.isCode = true;
  const node = new Parser(inner, Binding.or).parse("a condition after if");
  if (inner.peek().kind !== "end") inner.unexpected("&, | or the end of the condition", "Check what follows if.");
  const reading = (likeStata: boolean): RowCondition =>
    conditionOf(new ColumnScope(inner, columns, "stata", likeStata), node);
  const clause = { condition: reading(true), ownReading: reading(false) };
  for (const name of inner.usedVariables) reader.usedVariables.add(name);
  return clause;
}

/** Each option as typed, in lower case, with the names in its brackets. None of them changes a value. */
function readStataOptions(reader: Reader): Map<string, string[]> {
  const options = new Map<string, string[]>();
  reader.skipBreak();
  for (let depth = 0, [name, start] = ["", 0]; ;) {
    const token = reader.peek();
    if (token.kind === "end" || (token.kind === "break" && depth <= 0) || reader.sees(";")) return options;
    if (depth === 0 && reader.sees(["if", "in"])) refuseClause(reader);
    if (depth === 0 && reader.sees("recode")) refuseScript(reader, token);
    if (reader.sees("=") || token.kind === "unclosed") {
      reader.unexpected("only options after the comma", "Put each rule in brackets, before the comma.");
    }
    if (depth === 0 && token.kind === "word") options.set((name = token.text.toLowerCase()), []);
    if (reader.sees("(") && depth++ === 0) start = token.end;
    if (reader.sees(")") && --depth === 0 && name)
      options.set(name, reader.source.slice(start, token.start).match(/[^\s/]+/g) ?? []);
    reader.next();
  }
}

/** For the ways to pick rows that rules cannot follow. */
export function refuseClause(reader: Reader): never {
  const token = reader.peek();
  const steps = "in the pane (Only where) or the command (--where)";
  if (reader.sees("if") && reader.context.columns) {
    reader.fail("this if is in the wrong place. Write it like recode x (1=2) if a > 2, gen(y).", token);
  }
  if (reader.sees("if")) {
    const advice =
      "Paste the command into the pane, which can use it, or remove the if part and wrap the formula in IF.";
    reader.fail(`if picks rows by other columns, which a formula's rules cannot do. ${advice}`, token);
  }
  const clause = reader.sees("do") ? "DO IF" : token.text;
  return reader.fail(`${clause} picks rows, which rules cannot do. Remove it, and give a condition ${steps}.`, token);
}
