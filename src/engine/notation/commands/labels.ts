import type { Value } from "../../cells/cell";
import { plainNumber } from "../../cells/numbers";
import { tidy } from "../../cells/tidy";
import type { Label, Rule } from "../../rules/rule";
import { readJoinedText } from "../brackets";
import { numberOf } from "../numbers";
import type { Reader } from "../reader";
import { endsCommand, readNames, type CommandName } from "./words";

/** A list of labels, as rules from code to label. */
interface LabelList {
  /** The variables that it is for, or in Stata, its own name. */
  readonly names: readonly string[];
  readonly rules: Rule[];
}

/** What the label commands in a pasted text say. */
export class Labels {
  readonly lists: LabelList[] = [];
  /** By tidied variable name: its variable label, and the Stata list that it uses. */
  private readonly questions = new Map<string, string>();
  private readonly listNames = new Map<string, string>();
  private hasStataLists = false;

  constructor(private readonly reader: Reader) {}

  /** Reads what follows the name of a label command. */
  read(command: CommandName): void {
    const reader: Reader = this.reader;
    if (command === "labelValues") {
      const names: string[] = [];
      while (reader.peek().kind === "word") names.push(reader.next().text);
      const list = names.pop();
      for (const name of names) this.listNames.set(tidy(name), list!);
    } else if (command === "labelDefine") {
      this.hasStataLists = true;
      if (reader.peek().kind !== "word") reader.unexpected("a name", `Write it like label define yn 1 "Yes" 0 "No".`);
      this.lists.push({ names: [reader.next().text], rules: this.readPairs() });
    } else {
      do {
        reader.accept("/");
        const names = readNames(reader);
        if (command === "valueLabels") this.lists.push({ names, rules: this.readPairs() });
        else this.readQuestion(names);
        if (!endsCommand(reader)) reader.skipBreak();
      } while (
        reader.sees("/") ||
        (command === "variableLabels" && reader.peek().kind === "word" && reader.peek(1).kind === "quoted")
      );
    }
    // Stata's add, modify and replace change nothing here.
    if (reader.accept(",")) while (reader.peek().kind === "word") reader.next();
  }

  questionOf(variable: string): string | undefined {
    return this.questions.get(tidy(variable));
  }

  /** The labels that all of these variables get. A Stata list that is never attached is taken to be theirs. */
  labelsOf(variables: readonly string[]): Label[] {
    const isUnattached = this.hasStataLists && this.listNames.size === 0 && this.lists.length === 1;
    const keys = variables.map((variable) => tidy(this.listNames.get(tidy(variable)) ?? variable));
    const covers = (names: readonly string[]): boolean =>
      names.includes("all") || keys.every((key) => names.includes(key));
    return this.lists
      .filter(({ names }) => isUnattached || covers(names.map(tidy)))
      .flatMap(({ rules }) =>
        rules.map(({ conditions, output }) => ({ code: conditions[0] as Value, label: output as string })),
      )
      .filter(({ label }) => label);
  }

  private readQuestion(names: readonly string[]): void {
    const { reader } = this;
    if (reader.peek().kind !== "quoted") reader.unexpected("a label in quotes", "Write it after the variable's name.");
    const question = readJoinedText(reader);
    for (const name of names) this.questions.set(tidy(name), question);
  }

  private readPairs(): Rule[] {
    const reader: Reader = this.reader;
    const rules: Rule[] = [];
    for (let code; (code = this.readCode()) !== undefined;) {
      const { start } = reader.peek(-1);
      reader.accept([",", "="]);
      reader.skipBreak();
      rules.push({ conditions: [code], output: this.readLabel() || null, span: reader.spanFrom(start) });
      if (reader.sees(",") && reader.peek(1).kind !== "word") reader.next();
    }
    if (rules.length === 0) reader.unexpected("a code", `Write each code before its label, like 1 "Yes" 0 "No".`);
    return rules;
  }

  private readCode(): Value | undefined {
    const { reader } = this;
    const ahead = Number(reader.peek().kind === "break");
    const token = reader.peek(ahead);
    if (token.kind !== "number" && token.kind !== "quoted" && !/^\.[a-z]$/.test(token.text)) return undefined;
    reader.skipBreak();
    reader.next();
    return token.kind === "number" ? numberOf(reader, token) : token.text;
  }

  /** Stata needs no quotes around one word, and Excel removes them when it gives a label a cell of its own. */
  private readLabel(): string {
    const reader: Reader = this.reader;
    const { kind, start } = reader.peek();
    if (kind === "quoted") return readJoinedText(reader);
    if (kind !== "word") reader.unexpected("a label", "Put it in quotes after its code.");
    const hasOwnCell = reader.source[start - 1] === "\t";
    const goesOn = (): boolean =>
      hasOwnCell &&
      !/[\t\r\n]/.test(reader.source.slice(reader.peek(-1).end, reader.peek().end)) &&
      !endsCommand(reader);
    do {
      if (reader.peek().kind === "unclosed") reader.unexpected("a label", "Put it in quotes.");
      reader.next();
    } while (goesOn());
    if (reader.peek().kind === "word") reader.fail("a label of several words needs quotes. Add them.", reader.peek());
    return reader.source.slice(start, reader.peek(-1).end);
  }
}

/** One of REDCap's choices: `1, Owns`. */
export function parseChoice(choice: string): Label | undefined {
  const [, code, label] = /^([\w.-]+) *,(.*)$/s.exec(choice.trim()) ?? [];
  return code === undefined ? undefined : { code: plainNumber(code) ?? code, label: label!.trim() };
}

/** REDCap's `1, Owns | 2, Rents`, or a choice on each line. Undefined unless every choice has that form. */
export function parseChoiceList(source: string): Rule[] | undefined {
  // In `1, 2='a | b'` the bar is inside a rule's text.
  const hasBars = source.includes("|");
  if (hasBars ? /^[^|]*?[=~]\s*['"‘“]/.test(source) : !isChoicePerLine(source)) return undefined;
  const rules: Rule[] = [];
  for (const { 0: choice, index } of source.trimEnd().matchAll(hasBars ? /[^|]+/g : /.+/g)) {
    const { code, label } = parseChoice(choice) ?? {};
    if (code === undefined) return undefined;
    rules.push({
      conditions: [code],
      output: label || null,
      span: { start: index, end: index + choice.length },
    });
  }
  return rules;
}

/** Without bars, only what cannot be a rule with a mistake in it. */
function isChoicePerLine(source: string): boolean {
  const lines = source.trim().split(/[\r\n]+/);
  return lines.length > 1 && /\p{L}/u.test(source) && lines.every((line) => /^\s*-?\d+ *,[^=~]*$/.test(line));
}
