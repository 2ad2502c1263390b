import { cellText, grouped, quoteCell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { asWord, byteLength, clip } from "../plan/names";
import type { ColumnAssignment, Block, TargetLanguage } from "../plan/plan";
import { asClauses, neededBranches } from "../plan/shapes";
import { and, isBlankTerm, not, termsIn, type CodeTerm } from "../plan/terms";
import {
  changesCodes,
  givesWholeNumbers,
  inWritingOrder,
  isLeftBlank,
  mayGiveBlank,
  resultsOf,
  stopMessage,
  termsOf,
} from "../print/facts";
import { BREAK, COMMA, comment, paragraphs, wrap } from "../print/text";
import { dateFormatOf, describeVariable, LONGEST_TEXT, quote, readFile, widthOf } from "./spss-data";
import { SpssTerms } from "./spss-terms";

const RESERVED = /^(all|and|by|eq|ge|gt|le|lt|ne|not|or|to|with|recoder_.*)$/i;
const LONGEST_NAME = 64;
const ROOM_FOR_A_NUMBER = 32;

export const SPSS: TargetLanguage = {
  name: "SPSS",
  ignoresCase: true,
  lacksLogicals: true,
  ignoresTrailingSpaces: true,
  trim: (text) => text.replace(/^ +| +$/g, ""),
  readsDates: (format) => dateFormatOf(format) !== undefined,
  names: {
    allows: (name) =>
      /^[\p{L}@][\p{L}0-9_.@#$]*(?<!\.)$/u.test(name) && byteLength(name) <= LONGEST_NAME && !RESERVED.test(name),
    adapt: (name, suffix) => clip(asWord(name, RESERVED), LONGEST_NAME - suffix.length) + suffix,
  },
};

export class SpssPrinter extends SpssTerms {
  print(): string {
    const { script, blocks, coded } = this.plan;
    const renamed = coded.flatMap(({ column, name }) => (column.name === name ? [] : `(${column.name} = ${name})`));
    const end = [
      `MATCH FILES FILE=* /KEEP=${coded.map(({ column }) => column.name).join(BREAK)}.`,
      "EXECUTE.",
      ...(renamed.length > 0 ? [`RENAME VARIABLES ${renamed.join(BREAK)}.`] : []),
    ];
    const parts = [
      script ? readFile(this.plan) : [],
      ...blocks.map((block) => this.block(block)),
      coded.length > 0 ? end : [],
    ];
    return paragraphs(parts.map((lines) => lines.map((line) => wrap(line))));
  }

  private block(block: Block): string[] {
    const { where, assignments } = block;
    const terms = termsOf(block);
    this.prefix = terms.some(({ op }) => op === "statistic") ? "recoder_" : "#";
    this.width = terms.reduce(
      (width, term) => (term.op === "column" ? Math.max(width, widthOf(term.column)) : width),
      0,
    );
    const condition = where && this.test(where);
    const rows = condition && this.helper("rows", (y) => [`COMPUTE ${y} = SUM(0, ${condition}).`]);
    const names = assignments.map((assignment, index) => this.assign(assignment, index, rows));

    const swapped = assignments.flatMap(({ target }, index) =>
      names[index] === target.name ? [] : [[names[index]!, target.name]],
    );
    const dropped = [...(this.prefix === "#" ? [] : this.helpers.values()), ...swapped.map(([, name]) => name)];
    this.helpers.clear();
    return [
      ...comment(block.comment, "*", "."),
      ...this.takeLines(),
      // Not DELETE VARIABLES, which can crash PSPP.
      ...(dropped.length > 0 ? [`MATCH FILES FILE=* /DROP=${dropped.join(BREAK)}.`] : []),
      "EXECUTE.",
      ...swapped.map(([from, to]) => `RENAME VARIABLES (${from} = ${to}).`),
    ];
  }

  /** Returns the name of the variable that holds the result. */
  private assign(assignment: ColumnAssignment, index: number, rows?: string): string {
    const { target, replaces, copies, type, otherRows, stopsOn } = assignment;
    // A number stays in its variable, which keeps its missing values. A variable cannot change its type or width.
    const stays = replaces !== undefined && (copies !== undefined || (type !== "text" && replaces.type !== "text"));
    const name = replaces && !stays ? `recoder_result${index + 1}` : target.name;
    if (!(copies && stays)) {
      if (type === "text") this.add(`STRING ${name} (A${this.widthFor(assignment)}).`);
      const recode = this.recodeCommand(assignment);
      const isDirect = !stays || (recode?.from === name && !rows && !stopsOn);
      const y = isDirect ? name : this.helper(`result${index + 1}`, () => []);
      if (!recode) this.conditionals(assignment, y);
      else if (recode.from !== y) this.add(`RECODE ${[recode.from, ...recode.brackets, `INTO ${y}`].join(BREAK)}.`);
      else this.add(`RECODE ${[y, ...recode.brackets].join(BREAK)}.`.replace(`)${BREAK}(ELSE = COPY).`, ")."));
      if (stopsOn) {
        const expected = mayGiveBlank(assignment);
        const isDecided = termsIn(expected).every(
          ({ op, type }) => op === "column" || op === "value" || type === "text",
        );
        const test = this.test(and(isLeftBlank(assignment, y), not(expected, isDecided)));
        this.warn(rows ? `${rows} AND ${test}` : test, stopMessage(stopsOn), stopsOn.name);
      }
      if (otherRows) this.add(`IF (NOT ${rows}) ${y} = ${this.term(otherRows)}.`);
      if (y !== name) this.add(`COMPUTE ${name} = ${y}.`);
      const format =
        type === "date" ? "SDATE10" : type === "logical" || givesWholeNumbers(assignment) ? "F8.0" : undefined;
      if (format) this.add(`FORMATS ${name} (${copies?.dateFormat?.includes("%H") ? "DATETIME20" : format}).`);
    }
    this.add(...describeVariable(assignment, name, stays && changesCodes(assignment), this.plan.notes));
    return name;
  }

  private recodeCommand(assignment: ColumnAssignment): { from: string; brackets: string[] } | undefined {
    const { type, otherwise } = assignment;
    const { of, clauses = [] } = asClauses(assignment) ?? {};
    const isCopy = (term: CodeTerm) => term.op === "column" && of?.op === "column" && term.column === of.column;
    if (
      !of?.name ||
      ![otherwise, ...clauses.map(({ then }) => then)].every((then) => then.op === "value" || isCopy(then))
    )
      return undefined;
    const result = (then: CodeTerm) =>
      isCopy(then) ? "COPY" : isBlankTerm(then) && type !== "text" ? "SYSMIS" : this.term(then);
    const end = (number: number) => (Number.isFinite(number) ? this.literal(number) : number < 0 ? "LO" : "HI");
    const brackets = clauses.map(({ items, then }) => {
      const keys = items.map((item) => {
        if (typeof item !== "object") return this.literal(item);
        return "op" in item
          ? of.type === "text"
            ? "''"
            : item.orDeclared
              ? "MISSING"
              : "SYSMIS"
          : item.map(end).join(" THRU ");
      });
      return `(${keys.join(COMMA)} =${result(then).length > 20 ? BREAK : " "}${result(then)})`;
    });
    return { from: this.variable(of), brackets: [...brackets, `(ELSE = ${result(otherwise)})`] };
  }

  /** Separate IFs, since DO IF gives up on a case at the first condition that is missing. */
  private conditionals(assignment: ColumnAssignment, y: string): void {
    const { branches, remark } = inWritingOrder(neededBranches(assignment), assignment.otherwise);
    const start = `COMPUTE ${y} =${BREAK}${this.term(assignment.otherwise)}.`;
    const lines = branches.map(({ when, then }) => `IF (${this.test(when)})${BREAK}${y} =${BREAK}${this.term(then)}.`);
    this.add(start, ...(remark ? [`* ${remark}`] : []), ...lines);
  }

  /** SPSS has no command that stops a run. */
  private warn(condition: string, message: string, variable: string): void {
    this.add(`DO IF (${condition}).`, `  PRINT /${quote(`Error: ${message}:`)}${BREAK}${variable}.`, "END IF.");
  }

  private widthFor(assignment: ColumnAssignment): number {
    const { name } = assignment.target;
    const kept = new Set(resultsOf(assignment).flatMap((term) => (term.op === "column" ? term.column : [])));
    const widths = resultsOf(assignment).map((term) =>
      term.op === "value" ? byteLength(cellText(term.value)) : ROOM_FOR_A_NUMBER,
    );
    const width = [...widths, ...[...kept].map(widthOf)].reduce((a, b) => Math.max(a, b), 1);
    if (width > LONGEST_TEXT)
      throw new Mistake(
        `SPSS allows text of ${grouped(LONGEST_TEXT)} bytes, and ${quoteCell(name)} needs more. Shorten it.`,
      );
    // SPSS cuts text to the declared width without a word.
    for (const from of kept)
      if (from.isForeign) this.warn(`LENGTH(RTRIM(${from.name})) > ${width}`, `Make ${name} wider for`, from.name);
    return width;
  }
}
