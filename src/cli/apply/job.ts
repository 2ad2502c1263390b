import { check } from "../../engine/advice";
import { counted } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { parseOptions } from "../../engine/options";
import type { RuleSet } from "../../engine/rules";
import { compileRules, type Recoder } from "../../engine/verbs";
import type { ApplyFlags } from "./flags";
import { byCodes, byRules } from "./methods";
import type { Plan } from "./plan";
import { cellFromFlag, rulesFromFile, rulesFromText } from "../rule-source";
import type { Method } from "./steps";

const MOST_FINDINGS = 5;

/** What is to be done, known before the file is opened. */
export interface Job {
  /** The columns that the file must have, by which its header can be recognised. */
  readonly columns: readonly string[];
  readonly notes: readonly string[];
  addTo(plan: Plan): void;
}

export async function jobFromFlags(flags: ApplyFlags): Promise<Job> {
  const { column: columns, into } = flags;
  if (columns === undefined) throw new Mistake("Say what to recode, with --column NAME or --recipe FILE.");
  if (into && into.length !== columns.length) {
    throw new Mistake(`${into.length} --into for ${counted(columns.length, "column")}: give one for each --column.`);
  }
  const { methodFor, notes } = await chooseMethod(flags);

  function addTo(plan: Plan) {
    const sources = columns!.map((column) => plan.find(column));
    sources.forEach((source, index) => {
      const name = plan.nameOf(source);
      if (sources.indexOf(source) < index) throw new Mistake(`The column "${name}" is given twice. Remove one.`);
      const asked = into?.[index];
      if (asked?.trim() === "") throw new Mistake("--into is empty. Give the new column a name.");
      if (asked !== undefined && plan.has(asked)) {
        throw new Mistake(`There is a column "${asked}" already. Give --into another name, or use --replace.`);
      }
      plan.addStep(
        source,
        flags.replace ? source : plan.addColumn(asked ?? `${name}_recoded`),
        methodFor(name, plan.keepsTypes),
      );
    });
  }
  return { columns, notes, addTo };
}

async function chooseMethod(
  flags: ApplyFlags,
): Promise<{ methodFor(header: string, typesShow: boolean): Method; notes: string[] }> {
  const options = parseOptions(flags.options ?? "");
  if (flags.codes) return { methodFor: () => byCodes(options), notes: [] };
  if (flags.rules === undefined && flags.table === undefined) {
    throw new Mistake("Say how to recode, with --rules TEXT, --table FILE or --codes.");
  }
  const { rulesFor, dateFormats, notes } =
    flags.table === undefined ? rulesFromText(flags.rules!, options) : await rulesFromFile(flags.table, options, flags);
  const fallbacks = { default: cellFromFlag(flags.default), missing: cellFromFlag(flags.missing) };
  const compiled = new Map<RuleSet, Recoder>();

  function methodFor(header: string, typesShow: boolean): Method {
    const rules = rulesFor(header);
    if (!compiled.has(rules)) {
      compiled.set(rules, compileRules(rules, options));
      notes.push(
        ...check(rules, { options })
          .slice(0, MOST_FINDINGS)
          .map(({ message }) => message),
      );
    }
    return byRules(compiled.get(rules)!, fallbacks, typesShow, dateFormats);
  }
  return { methodFor, notes };
}
