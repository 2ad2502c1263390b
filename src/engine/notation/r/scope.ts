import { isComputation, THE_CELL, type Condition, type Expression, type Statistic } from "../../rules/rule";
import { constant, termAt, termOf } from "../expression";
import { checkKey, keyOf, listItems } from "../left-side";
import type { Reader } from "../reader";
import type { CallNode, SyntaxNode } from "../syntax";
import type { NameNode, Scope, Term } from "../term";

/** Names as a whole R call reads them: the value itself, else a variable, else a mistake. */
export class CallScope implements Scope {
  readonly dialect = "r";
  /** The call's data argument. `case_when` and `ifelse` have none, so there it is the first name that they test. */
  data?: SyntaxNode;
  private inFallback = false;

  constructor(
    readonly reader: Reader,
    private readonly findsData: boolean,
  ) {}

  name(node: NameNode): Term {
    const reader: Reader = this.reader;
    const { data } = this;
    const { text, kind } = node;
    if (data && "text" in data && data.kind !== "quoted" && data.text === text) return termAt(node, THE_CELL);
    const keyword = /^[TF]$/.test(text) ? text === "T" : constant(text);
    const variable = kind === "word" && constant(text) === undefined ? reader.variable(text) : undefined;
    if (variable !== undefined) return termAt(node, variable, "variable");
    if (kind === "word" && keyword !== undefined) return termAt(node, keyword);
    if (this.inFallback && ["x", ".x", "."].includes(text)) return termAt(node, THE_CELL);
    if (this.findsData && !data) return termAt((this.data = node), THE_CELL);
    const name = reader.textOf(node);
    if (!this.findsData && kind === "name" && name.includes("$")) {
      reader.fail(`the values of ${name} are not in this text. List them, or use a table as the rules.`, node);
    }
    const asText = `If it is text, write "${name}".`;
    if (!this.findsData) reader.fail(`${name} is not a known name. ${asText}${reader.variablesAdvice}`, node);
    const advice = "For several columns, use CASEWHEN, or Combine columns in the pane.";
    reader.fail(`this call uses ${name} as well as ${reader.textOf(data!)}. ${advice} ${asText}`, node);
  }

  numbers(node: SyntaxNode, statistic: string): Pick<Statistic, "of"> {
    if (termOf(this, node).expression === THE_CELL) return { of: "var" };
    return this.reader.fail(`${statistic}() works only on the values being recoded. Give it their name.`, node);
  }

  call(node: CallNode): Term | undefined {
    const typed = ({ start, end }: SyntaxNode): string => this.reader.source.slice(start, end);
    return this.data && typed(node) === typed(this.data) ? termAt(node, THE_CELL) : undefined;
  }

  value(node: SyntaxNode): Expression {
    return termOf(this, node).expression;
  }

  /** A default, where `x` and `.x` are the value itself whatever the data is called. */
  fallback(node: SyntaxNode): Expression {
    this.inFallback = true;
    const value = this.value(node);
    this.inFallback = false;
    return value;
  }

  /** What a vector such as `c(1, 2, 5:9)` matches. */
  conditions(node: SyntaxNode): Condition[] {
    const { reader } = this;
    return listItems(this, node, true).map((item) =>
      "test" in item ? item.test : keyOf(reader, checkKey(reader, item)),
    );
  }

  /** An argument that must be text, or TRUE or FALSE. */
  setting<Type extends "string" | "boolean">(node: SyntaxNode, type: Type): Type extends "string" ? string : boolean {
    const value = node.kind === "call" ? THE_CELL : this.value(node);
    if (!isComputation(value) && typeof value === type) return value as never;
    const wanted = type === "string" ? "one text in quotes" : "TRUE or FALSE";
    return this.reader.fail(`${this.reader.textOf(node)} cannot be used here. Write ${wanted}.`, node);
  }
}
