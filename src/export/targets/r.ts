import { isError, type Cell } from "../../engine/cells";
import type { Pattern } from "../../engine/rules";
import type { ColumnAssignment, Block, TargetLanguage } from "../plan/plan";
import { asTables, type Bands, type Lookup } from "../plan/shapes";
import {
  isBlankTerm,
  numberOf,
  readsRow,
  type CodeTerm,
  type TermType,
  type Item,
  type CodeColumn,
} from "../plan/terms";
import { changesCodes, inWritingOrder, isForeseen, stopMessage } from "../print/facts";
import { Printer, type FunctionPrinters, type TermOf, type TestOf } from "../print/printer";
import { BREAK, COMMA, comment, paragraphs, usedHelpers, wrap } from "../print/text";
import { asDate, check, checkColumn, hasTimes, place, quote, readFile, vector } from "./r-data";

export const R: TargetLanguage = {
  name: "R",
  hasTables: true,
  trim: (text) => text.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, ""),
  lowers: "all",
  readsAsMissing: /^NA$/,
  readsDates: () => true,
};

const MISSING = { number: "NA_real_", text: "NA_character_", logical: "NA", date: "as.Date(NA)", any: "NA" };

const HELPERS = {
  as_text: 'function(x) as.character(if (inherits(x, "haven_labelled")) haven::as_factor(x) else x)',
  as_number: 'function(x) tryCatch(as.numeric(x), warning = function(w) stop("Some numbers are not numeric"))',
  as_time: `function(x, formats = c("%Y-%m-%d %H:%M:%OS", "%Y-%m-%d")) {
  if (!is.character(x) && !is.factor(x)) return(as_time(format(x)))
  as.POSIXct(replace(as.character(x), x == "", NA), tz = "UTC", tryFormats = formats)
}`,
  number_text: 'function(x) ifelse(is.na(x), NA_character_, sprintf("%.15g", x + 0))',
  finite_or_na: "function(x) ifelse(is.finite(x), x, NA_real_)",
  round_half_up: "function(x) sign(x) * floor(abs(x) + 0.5)",
};

export class RPrinter extends Printer {
  protected readonly words = {
    and: "&",
    or: "|",
    equals: "==",
    true: "rep(TRUE, nrow(df))",
    false: "rep(FALSE, nrow(df))",
  };
  protected readonly functions: FunctionPrinters = {
    tidy: (x) => `tolower(trimws(${x}))`,
    toNumber: (x) => `suppressWarnings(as.numeric(${x}))`,
    toText: (x) => `number_text(${x})`,
    serial: (x) => `(as.numeric(${x}) + ${this.plan.epoch})`,
    replace: (x, from, to) => `gsub(${from}, ${to}, ${x}, fixed = TRUE)`,
    enclose: (x, mark) => `paste0(${mark}, ${x}, ${mark})`,
    abs: (x) => `abs(${x})`,
    sqrt: (x) => `sqrt(${x})`,
    exp: (x) => `finite_or_na(exp(${x}))`,
    log: (x) => `finite_or_na(log(${x}))`,
    log10: (x) => `finite_or_na(log10(${x}))`,
    floor: (x) => `floor(${x})`,
    ceiling: (x) => `ceiling(${x})`,
    truncate: (x) => `trunc(${x})`,
    nearest: (x) => `round_half_up(${x})`,
    settle: (x) => `round(${x}, 9)`,
  };

  print(): string {
    const { script, given, coded, blocks } = this.plan;
    const start = script ? readFile(this.plan) : given.flatMap(checkColumn);
    if (coded.length > 0) start.push("coded <- data.frame(row.names = seq_len(nrow(df)))");
    const code = paragraphs([start.map((line) => wrap(line)), ...blocks.map((block) => this.block(block))]);
    return paragraphs([usedHelpers(HELPERS, code).map(([name, body]) => `${name} <- ${body}`), [code]]);
  }

  private block({ comment: text, where, assignments }: Block): string[] {
    if (where) this.add(`rows <- (${this.test(where)}) %in% TRUE`);
    for (const assignment of assignments) this.assign(assignment);
    return [...comment(text, "#"), ...this.takeLines().map((line) => wrap(line))];
  }

  private assign(assignment: ColumnAssignment): void {
    const { target, replaces, copies, labels, question } = assignment;
    const column = place(target);
    if (!copies) {
      this.calculate(assignment, replaces ? "y" : column);
      const keepsLabels = replaces?.type === "number" && assignment.type === "number" && !changesCodes(assignment);
      if (replaces) this.add(`${column}${keepsLabels ? "[]" : ""} <- y`);
    } else if (!replaces) this.add(`${column} <- ${place(copies)}`);
    const pairs = labels.map(({ code, label }) => `${quote(label)} = ${this.literal(code)}`);
    if (pairs.length > 0) this.add(`attr(${column}, "labels") <- c(${pairs.join(COMMA)})`);
    if (question) this.add(`attr(${column}, "label") <-${BREAK}${quote(question)}`);
  }

  private calculate(assignment: ColumnAssignment, y: string): void {
    const { type, otherwise, stopsOn, otherRows } = assignment;
    const put = (rows: string, value: CodeTerm): void => {
      if (readsRow(value)) this.add(`i <- which(${rows})`, `${y}[i] <- ${this.operand(value)}[i]`);
      else this.add(`${y}[${rows}] <- ${isBlankTerm(value) ? "NA" : this.term(value)}`);
    };
    const stopUnless = (test: string) => this.add(check(stopMessage(stopsOn!), otherRows ? `${test} | !rows` : test));
    const { lookup, rest, bands } = asTables(assignment, (keys) => (keys === "text" ? 2 : 8));

    if (lookup && rest.length === 0 && !bands && isBlankTerm(otherwise)) {
      const { keys, subject, results } = this.lookUp(lookup, type);
      if (stopsOn) stopUnless(`${subject} %in% c(${keys}, ${lookup.of.type === "text" ? '"", ' : ""}NA)`);
      this.add(`${y} <- ${results}`);
    } else {
      const start = bands ? this.cut(bands) : this.term(otherwise);
      this.add(`${y} <- ${bands || readsRow(otherwise) || y !== "y" ? start : `rep(${start}, nrow(df))`}`);
      const { branches, remark } = inWritingOrder(rest, bands ? undefined : otherwise);
      if (remark) this.add(`# ${remark}`);
      for (const { when, then } of branches) put(this.test(when), then);
      if (lookup) {
        const { keys, subject, results } = this.lookUp(lookup, type);
        this.add(`i <- ${subject} %in% ${keys}`, `${y}[i] <- ${results}[i]`);
      }
      if (stopsOn) stopUnless(this.test(isForeseen(assignment, y)));
    }
    if (otherRows) put("!rows", otherRows);
  }

  private cut({ of, cuts, holdsTop, results }: Bands): string {
    this.add(`band <- cut(${this.term(of)}, c(-Inf, ${cuts.join(COMMA)}, Inf), right = ${this.literal(holdsTop)})`);
    return `${vector(results.map((result) => this.term(result)))}[band]`;
  }

  private lookUp({ of, rows }: Lookup, type: TermType): { keys: string; subject: string; results: string } {
    const subject = this.term(of);
    const isAllBlank = rows.every(([, result]) => result === null);
    const pairs = rows.map(([key, result]) => [this.literal(key), this.literal(result, isAllBlank ? type : "any")]);
    const list = (name: string, items: string[]) =>
      this.define(name, items.join(), () => `${name} <- c(${items.join(COMMA)})`);
    // c() takes these two names for its own arguments.
    if (of.type === "text" && !rows.some(([key]) => key === "recursive" || key === "use.names")) {
      list(
        "codes",
        pairs.map((pair) => pair.join(" = ")),
      );
      return { keys: "names(codes)", subject, results: `unname(codes[${subject}])` };
    }
    const [from, to] = ["from", "to"].map((name, side) =>
      list(
        name,
        pairs.map((pair) => pair[side]!),
      ),
    );
    return { keys: from!, subject, results: `${to}[match(${subject}, ${from})]` };
  }

  private matrix(items: readonly Item[]): string {
    return this.define(
      "items",
      items,
      () => `items <- cbind(${items.map(({ value }) => this.term(value)).join(COMMA)})`,
    );
  }

  protected override named(name: string, term: CodeTerm): string {
    const code = () =>
      term.op === "column" && term.type === "number" ? `as.numeric(${place(term.column)})` : this.unnamed(term);
    return this.define(name, term, () => `${name} <- ${code()}`);
  }

  protected literal(value: Cell, type: TermType = "any"): string {
    if (value === null || isError(value)) return MISSING[type];
    return typeof value === "string"
      ? quote(value)
      : typeof value === "boolean"
        ? String(value).toUpperCase()
        : String(value);
  }

  protected date(iso: string): string {
    return `as.Date("${iso}")`;
  }

  protected column(column: CodeColumn): string {
    const { type, isForeign, bound } = column;
    const hasLabels = Boolean(bound.labels ?? bound.missingCodes);
    // Dates are compared as days, with a time as a fraction.
    if (type === "date" && (isForeign || hasTimes(column))) {
      return hasTimes(column) || !column.dateFormat ? `.Date(as.numeric(${asDate(column)}) / 86400)` : asDate(column);
    }
    if (!isForeign) return place(column);
    if (type === "number") return hasLabels ? `as.numeric(${place(column)})` : place(column);
    return `${hasLabels ? "as.character" : "as_text"}(${place(column)})`;
  }

  protected override operate(left: string, right: string, term: TermOf<"operation">): string {
    const { operator, args } = term;
    const number = numberOf(args[1]);
    if (operator === "/" && !number) return `finite_or_na(${left} / ${right})`;
    // A product of two integers can overflow.
    if (operator === "*" && args.every(({ op, name }) => op === "column" && !name))
      return `as.numeric(${left}) * ${right}`;
    if (operator !== "^") return super.operate(left, right, term);
    if (Number.isInteger(number) && number! > 0) return `${left}^${right}`;
    // In R, NA^0 and 1^NA are 1.
    return `finite_or_na(${left}^${right}${number ? "" : ` + 0 * (${left} + ${right})`})`;
  }

  protected statistic({ statistic: { name, probability }, of, without }: TermOf<"statistic">): string {
    const numbers = this.term(of) + (without ? `[${this.not({ op: "not", test: without })}]` : "");
    if (name === "quantile") return `quantile(${numbers}, ${probability}, na.rm = TRUE, names = FALSE)`;
    const result = `${name}(${numbers}, na.rm = TRUE)`;
    return name === "min" || name === "max" ? `finite_or_na(${result})` : result;
  }

  protected without({ of, codes }: TermOf<"without">): string {
    return `replace(${this.term(of)}, ${this.among({ op: "in", of, keys: codes })}, NA)`;
  }

  protected row({ how, items }: TermOf<"row">): string {
    const matrix = this.matrix(items);
    return how === "count"
      ? `rowSums(!is.na(${matrix}))`
      : `${how === "sum" ? "rowSums" : "rowMeans"}(${matrix}, na.rm = TRUE)`;
  }

  protected override outside({ items, low = -Infinity, high = Infinity }: TestOf<"outside">): string {
    const matrix = this.matrix(items);
    return `rowSums(${matrix} < ${low} | ${matrix} > ${high}, na.rm = TRUE) > 0`.replace("Infinity", "Inf");
  }

  protected among({ of, keys }: TestOf<"in">): string {
    return `${this.operand(of)} ${keys.length === 1 ? "==" : "%in%"} ${vector(keys.map((key) => this.literal(key)))}`;
  }

  protected pattern(x: string, { kind, text }: Pattern): string {
    return kind === "contains"
      ? `grepl(${quote(text)},${BREAK}${x}, fixed = TRUE)`
      : `${kind}With(${x}, ${quote(text)})`;
  }

  protected blank({ of }: TestOf<"blank">): string {
    return of.type === "text" ? `${this.term(of)} %in% c("", NA)` : `is.na(${this.term(of)})`;
  }

  protected not({ test, isDecided }: TestOf<"not">): string {
    const code = this.test(test);
    if (!isDecided) return `!((${code}) %in% TRUE)`;
    if (test.op === "in" && test.keys.length === 1) return `${this.operand(test.of)} != ${this.literal(test.keys[0]!)}`;
    return test.op === "blank" && test.of.type !== "text" ? `!${code}` : `!(${code})`;
  }
}
