import { closest } from "fastest-levenshtein";
import { shorten } from "../cells/text";
import { tidy } from "../cells/tidy";
import { Mistake, type Span } from "../mistake";
import { isComputation, type Statistic } from "../rules/rule";
import { constant, CONSTANTS, termAt, termOf } from "./expression";
import { printColumnName } from "./print";
import type { Reader, ColumnList } from "./reader";
import type { CodeDialect } from "./code-lexer";
import type { SyntaxNode } from "./syntax";
import type { NameNode, Scope, Term } from "./term";

/** A name that is not a column. */
export class UnknownColumn extends Mistake {
  constructor(
    message: string,
    span: Span | undefined,
    readonly header: string,
  ) {
    super(message, span);
  }
}

/** Names as conditions read them: a column, else a variable, else a mistake. */
export class ColumnScope implements Scope {
  private readonly find: (name: string) => readonly number[];

  constructor(
    readonly reader: Reader,
    private readonly columns: ColumnList,
    readonly dialect: CodeDialect,
    readonly missingIsLargest = false,
  ) {
    this.find = columns.findColumn ?? headerFinder(columns.headers);
  }

  name(node: NameNode): Term {
    const { reader } = this;
    const { text } = node;
    const isBare = node.kind === "word";
    if (isBare && CONSTANTS.has(text)) return termAt(node, CONSTANTS.get(text)!);
    if (isBare && this.dialect === "stata" && /^\.[a-z]?$/.test(text)) return termAt(node, text === "." ? null : text);
    const [column, second] = this.find(text);
    if (second !== undefined) {
      reader.fail(`more than one column has the header ${shorten(text)}. Rename one of them.`, node);
    }
    if (column !== undefined) return termAt(node, { kind: "cell", column });
    const variable = isBare ? reader.variable(text) : undefined;
    if (variable !== undefined) return termAt(node, variable, "variable");
    const keyword = this.dialect === "r" && /^[TF]$/.test(text) ? text === "T" : constant(text);
    return isBare && keyword !== undefined ? termAt(node, keyword) : this.refuse(node);
  }

  numbers(node: SyntaxNode, statistic: string): Pick<Statistic, "of" | "column"> {
    const { expression } = termOf(this, node);
    if (isComputation(expression) && expression.kind === "cell") return { of: "var", column: expression.column };
    return this.reader.fail(`${statistic}() works on one column. Write it like ${statistic}(age).`, node);
  }

  private refuse(node: NameNode): never {
    if (node.text === ".") this.reader.fail("a full stop is not a value here. Test with missing(x), or give NA.", node);
    const headers = this.columns.headers.filter((header) => header !== "");
    const tidied = headers.map(tidy);
    const nearest = headers[tidied.indexOf(closest(tidy(shorten(node.text)), tidied))];
    const guess = nearest === undefined ? "" : ` The nearest header is ${shorten(printColumnName(nearest))}.`;
    const asText = node.kind === "word" ? ` If it is text, write '${shorten(node.text)}'.` : "";
    const { message, span } = this.reader.mistake(`there is no column ${shorten(node.text)}.${guess}${asText}`, node);
    throw new UnknownColumn(message, span, node.text);
  }
}

/** A header as it is, or else tidied. */
function headerFinder(headers: readonly string[]): (name: string) => number[] {
  const tidied = headers.map(tidy);
  const indexesOf = (all: readonly string[], one: string): number[] => [...all.keys()].filter((at) => all[at] === one);
  return (name) => (headers.includes(name) ? indexesOf(headers, name) : indexesOf(tidied, tidy(name)));
}
