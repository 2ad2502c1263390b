import { columnLetters } from "../../engine/dataset";
import { asWord } from "../plan/names";
import type { ColumnAssignment, Block, Branch, CodePlan, TargetLanguage } from "../plan/plan";
import { asClauses, neededBranches, type Clause } from "../plan/shapes";
import { alternatives, isBlankTerm, type CodeTerm, type CodeTest, type CodeColumn } from "../plan/terms";
import { changesCodes, givesWholeNumbers, inWritingOrder, isForeseen } from "../print/facts";
import { BREAK, chunks, comment, paragraphs } from "../print/text";
import { macro, quote, StataTerms, survivesFloat } from "./stata-terms";

const RESERVED =
  /^(_all|_b|byte|_coef|_cons|double|float|if|in|int|long|_n|_N|_pi|_pred|_rc|_se|_skip|str\d+|strL|using|with)$/;
/** `keys` and `clauses` are what one statement and one `recode` take with ease. */
const LIMITS = { name: 32, keys: 45, clauses: 200, variableLabel: 80 };

export const STATA: TargetLanguage = {
  name: "Stata",
  lacksLogicals: true,
  hasMissingCodes: true,
  trim: (text) => text.replace(/^ +| +$/g, ""),
  lowers: "all",
  readsDates: (format) => !format.includes("T"),
  names: {
    allows: (name) => /^[\p{L}_][\p{L}0-9_]{0,31}$/u.test(name) && !RESERVED.test(name),
    adapt: (name, suffix) => [...asWord(name, RESERVED)].slice(0, LIMITS.name - suffix.length).join("") + suffix,
  },
};

const isPlain = (text: string): boolean => quote(text) === `"${text}"`;

/** It uses neither `//` nor `///`, which fail in the Command window. */
export class StataPrinter extends StataTerms {
  print(): string {
    const { script, given, blocks, coded } = this.plan;
    const dates = given.filter(({ type, dateFormat }) => type === "date" && dateFormat);
    const start = [
      ...(script ? readFile(this.plan) : given.flatMap(restoreName)),
      ...dates.map((column) => `assert missing(${column.name}) | !missing(${this.column(column)})`),
    ];
    const names = coded.map(({ column }) => column.name).join(" ");
    const end = [
      `keep ${names}`,
      `order ${names}`,
      ...coded.flatMap(({ column, name }) => (column.name === name ? [] : `rename ${column.name} ${name}`)),
    ];
    return paragraphs([start, ...blocks.map((block) => this.block(block)), coded.length > 0 ? end : []]).replaceAll(
      BREAK,
      " ",
    );
  }

  private block({ comment: text, where, assignments }: Block): string[] {
    const rows = where && this.variable("rows", where, "byte ", () => this.test(where));
    for (const assignment of assignments) {
      const { copies, replaces, target } = assignment;
      if (!copies) this.assign(assignment, rows);
      else if (!replaces) this.add(`clonevar ${target.name} = ${copies.name}`);
      this.describe(assignment);
    }
    if (this.temporary.size > 0) this.add(`drop ${[...this.temporary].map(macro).join(" ")}`);
    this.temporary.clear();
    this.scalars.clear();
    return [...comment(text, "*"), ...this.takeLines()];
  }

  private assign(assignment: ColumnAssignment, rows?: string): void {
    const { target, replaces, type, stopsOn, otherRows } = assignment;
    const recode = this.recodeCommand(assignment);
    if (recode?.from === target.name && !stopsOn && !rows) return this.add(recode.command);

    const y = replaces ? macro("result") : target.name;
    if (replaces) this.add("tempvar result");
    if (recode) this.add(`${recode.command}, generate(${y})`);
    else {
      const storage = type === "text" ? "" : givesWholeNumbers(assignment) || type === "logical" ? "long " : "double ";
      const { branches, remark } = inWritingOrder(neededBranches(assignment), assignment.otherwise);
      const start = `generate ${storage}${y} = ${this.term(assignment.otherwise)}`;
      // Blanks come first, so that a rule for one of .a to .z overwrites them.
      const sorted = branches.toSorted((a, b) => Number(b.isForBlanks ?? false) - Number(a.isForBlanks ?? false));
      const lines = sorted
        .flatMap(inShortBranches)
        .map(({ when, then }) => `replace ${y} = ${this.term(then)} if ${this.test(when)}`);
      this.add(start, ...(remark ? [`* ${remark}`] : []), ...lines);
    }
    if (stopsOn) this.add(`assert ${this.test(isForeseen(assignment, y))}${rows ? ` if ${rows}` : ""}`);
    if (otherRows) this.add(`replace ${y} = ${this.term(otherRows)} if !${rows}`);
    if (replaces?.type === type && !replaces.dateFormat) {
      this.add(
        ...(type === "text" ? [] : [`recast double ${target.name}`]),
        `replace ${target.name} = ${y}`,
        `drop ${y}`,
      );
    } else if (replaces)
      this.add(`order ${y}, after(${target.name})`, `drop ${target.name}`, `rename ${y} ${target.name}`);
    if (type === "date") this.add(`format ${target.name} %td`);
  }

  /** `recode` has no word for "as it is", and may store what it gives as a float. */
  private recodeCommand(assignment: ColumnAssignment): { from: string; command: string } | undefined {
    const { of, clauses = [] } = asClauses(assignment) ?? {};
    const { otherwise, type } = assignment;
    if (of?.op !== "column" || !of.name || of.type !== "number" || type === "text" || clauses.length > LIMITS.clauses)
      return undefined;
    const isStored = (then: CodeTerm) => then.op === "value" && survivesFloat(then.value);
    const stays = otherwise.op === "column" && otherwise.column === of.column;
    const isSafe = clauses.every(({ items, then }) => isStored(then) && items.flat().every(survivesFloat));
    if (!isSafe || !(stays || isStored(otherwise))) return undefined;

    const end = (number: number) => (Number.isFinite(number) ? String(number) : number < 0 ? "min" : "max");
    const isForBlanks = ({ items }: Clause) => items.some((item) => typeof item === "object" && "op" in item);
    const brackets = clauses
      .filter((clause) => !isForBlanks(clause))
      .map(({ items, then }) => {
        const keys = items.map((item) =>
          typeof item === "object" ? (item as readonly number[]).map(end).join("/") : this.literal(item),
        );
        return `(${keys.join(" ")} = ${this.term(then)})`;
      });
    const ofBlank = clauses.find(isForBlanks)?.then ?? (stays ? undefined : otherwise);
    if (!stays) brackets.push(`(nonmissing = ${this.term(otherwise)})`);
    if (ofBlank && !isBlankTerm(ofBlank)) brackets.push(`(missing = ${this.term(ofBlank)})`);
    return brackets.length > 0
      ? { from: of.column.name, command: `recode ${of.column.name} ${brackets.join(" ")}` }
      : undefined;
  }

  private describe(assignment: ColumnAssignment): void {
    const { target, replaces, type, labels, question } = assignment;
    const { name } = target;
    const allowed = labels.filter(({ code }) => type !== "text" && (typeof code !== "number" || code === (code | 0)));
    if (allowed.length < labels.length)
      this.plan.notes.add("Stata labels only whole numbers, so other values have no labels.");
    const pairs = allowed
      .filter(({ label }) => isPlain(label))
      .map(({ code, label }) => `${this.literal(code)} "${label}"`);
    const others = allowed.filter(({ label }) => !isPlain(label));
    if (pairs.length > 0) this.add(`label define ${name} ${pairs.join(" ")}, replace`);
    for (const { code, label } of others)
      this.add(`mata: st_vlmodify("${name}", ${this.literal(code)}, ${quote(label)})`);
    if (allowed.length > 0) this.add(`label values ${name} ${name}`);
    else if (replaces?.type === "number" && type === "number" && changesCodes(assignment))
      this.add(`label values ${name} .`);
    if (!question) return;
    const short = [...question].slice(0, LIMITS.variableLabel).join("");
    this.add(isPlain(short) ? `label variable ${name} "${short}"` : `mata: st_varlabel("${name}", ${quote(short)})`);
  }
}

function inShortBranches(branch: Branch): Branch[] {
  const tests = alternatives(branch.when);
  if (!tests.some((test) => test.op === "in" && test.keys.length > LIMITS.keys)) return [branch];
  const short = tests.flatMap((test): CodeTest[] =>
    test.op === "in" ? chunks(test.keys, LIMITS.keys).map((keys) => ({ ...test, keys })) : [test],
  );
  return short.map((when) => ({ ...branch, when }));
}

function readFile({ script, given }: CodePlan): string[] {
  const { name, kind, skip, sheet, firstColumn = 0, separator = ",", encoding = "utf-8" } = script!;
  const inQuotes = (text: string) =>
    isPlain(text) ? `"${text}"` : `\`"${text.replace(/[$`]/g, "\\$&").replace(/[\r\n]/g, " ")}"'`;
  const file = inQuotes(name.replaceAll("\\", "/"));
  if (kind === "dta") return [`use ${file}, clear`];
  if (kind === "sav") return [`import spss using ${file}, clear`];
  const empty = script!.hasEmptyRows
    ? ["egen recoder_filled = rownonmiss(_all), strok", "drop if recoder_filled == 0", "drop recoder_filled"]
    : [];
  if (kind === "xlsx") {
    const columns = given.map((column, index) => `${column.name}=${columnLetters(firstColumn + index)}`).join(" ");
    return [
      `import excel ${columns} using ${file}, ${sheet ? `sheet(${inQuotes(sheet)}) ` : ""}cellrange(A${skip + 1}) clear`,
      ...empty,
    ];
  }
  const namesOf = (columns: readonly CodeColumn[]) => columns.map((column) => column.name).join(" ");
  const convert = (hasComma: boolean): string[] => {
    const numbers = given.filter((it) => it.type === "number" && Boolean(it.hasDecimalComma) === hasComma);
    return numbers.length === 0 ? [] : [`destring ${namesOf(numbers)}, replace${hasComma ? " dpcomma" : ""}`];
  };

  const options = `delimiters(${separator === "\t" ? '"\\t"' : inQuotes(separator)}) encoding("${encoding}") bindquotes(strict) varnames(nonames) stringcols(_all)`;
  return [
    `import delimited ${namesOf(given)} using ${file}, ${options} clear`,
    ...(skip > 0 ? [`drop in 1/${skip}`] : []),
    ...empty,
    ...convert(false),
    ...convert(true),
  ];
}

/** `import delimited` lowers a header, and drops what a name cannot hold. */
function restoreName({ name, bound }: CodeColumn): string[] {
  const imported = [
    ...bound.name
      .toLowerCase()
      .replace(/[^\p{L}0-9_]/gu, "")
      .replace(/^\d+/, ""),
  ]
    .slice(0, LIMITS.name)
    .join("");
  return imported === name || imported === "" ? [] : [`capture rename ${imported} ${name}`];
}
