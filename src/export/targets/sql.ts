import { Mistake } from "../../engine/mistake";
import type { ColumnAssignment, Block } from "../plan/plan";
import { neededBranches } from "../plan/shapes";
import { isBlankTerm, not, type CodeTest, type CodeColumn } from "../plan/terms";
import { resultsOf, stopMessage, termsOf } from "../print/facts";
import { BREAK, COMMA, comment, paragraphs, wrap } from "../print/text";
import { SqlTerms } from "./sql-terms";

const POSTGRESQL_DATE_PARTS: Record<string, string> = {
  Y: "YYYY",
  m: "MM",
  d: "DD",
  H: "HH24",
  I: "HH12",
  M: "MI",
  S: "SS",
  p: "AM",
};

export class SqlPrinter extends SqlTerms {
  /** One bare CASE expression. */
  printCase(table?: string): string {
    const [block] = this.plan.blocks;
    this.from = table === undefined ? undefined : this.tableName(table);
    return [...comment(block!.comment, "--"), ...this.expression(block!.assignments[0]!, block!.where, "")].join("\n");
  }

  /** A SELECT of every column and the new ones. A step that reads another's result starts a new stage. */
  print(table = "data"): string {
    const { blocks, coded, script } = this.plan;
    const { identifier } = this.dialect;
    const stages: Block[][] = [[]];
    for (const block of blocks) {
      const made = new Set(stages.at(-1)!.flatMap(({ assignments }) => assignments.map(({ target }) => target.name)));
      const used = [...columnsIn(block), ...block.assignments.map(({ target }) => target)];
      if (used.some(({ name }) => made.has(name))) stages.push([]);
      stages.at(-1)!.push(block);
    }
    const names = [
      this.tableName(table),
      ...stages.map((_, index) => identifier(`${table.split(".").at(-1)!.slice(0, 12)}_step_${index + 1}`)),
    ];
    const selects = stages.map((stage, index) =>
      this.select(stage, names[index]!, index === stages.length - 1 && coded.length === 0 ? "" : "  "),
    );
    const codedNames = coded.map(
      ({ column, name }) => identifier(column.name) + (name === column.name ? "" : ` AS ${identifier(name)}`),
    );
    const last =
      coded.length > 0 ? `${wrap(`SELECT ${codedNames.join(COMMA)}`)}\nFROM ${names.at(-1)}` : selects.pop()!;
    const named = selects.map((select, index) => `${names[index + 1]} AS (\n${select}\n)`);
    const query = [...(named.length > 0 ? [`WITH ${named.join(",\n")}`] : []), script ? `${last};` : last];
    return paragraphs([script ? this.readFile(names[0]!).map((line) => wrap(line)) : [], query]);
  }

  private select(stage: readonly Block[], from: string, indent: string): string {
    this.from = from;
    const columns = (replaces: boolean, deeper: string): string[] =>
      stage.flatMap(({ comment: text, where, assignments }) =>
        assignments
          .filter((assignment) => Boolean(assignment.replaces) === replaces)
          .map((assignment, index) => {
            const remark = index === 0 ? comment(text, `${deeper}--`) : [];
            return `${[...remark, ...this.expression(assignment, where, deeper)].join("\n")} AS ${this.dialect.identifier(assignment.target.name)}`;
          }),
      );
    const replaced = columns(true, `${indent}    `).join(",\n");
    const star = replaced ? `${indent}  * REPLACE (\n${replaced}\n${indent}  )` : `${indent}  *`;
    return `${indent}SELECT\n${[star, ...columns(false, `${indent}  `)].join(",\n")}\n${indent}FROM ${from}`;
  }

  private expression(assignment: ColumnAssignment, where: CodeTest | undefined, indent: string): string[] {
    const { type, otherwise, stopsOn, otherRows, copies } = assignment;
    if (copies) return [indent + (this.mayBeText(copies) ? this.column(copies) : this.dialect.identifier(copies.name))];
    const branches = stopsOn ? assignment.branches : neededBranches(assignment);
    const when = (test: string, result: string) => `WHEN ${test}${BREAK}THEN ${result}`;
    const guards = columnsIn({ where, assignments: [assignment] }).filter((column) => this.mayBeText(column));
    const first = [
      ...guards.map((column) =>
        when(this.isMisread(column), this.stop(`${column.name} must hold ${column.type}s`, column, type)),
      ),
      ...(where ? [when(this.test(not(where)), this.term(otherRows!))] : []),
    ];

    // Keys of one text read best as CASE text WHEN key.
    const subject = branches[0]?.when.op === "in" ? branches[0].when.of : undefined;
    const keys = branches.map(({ when: test }) =>
      "of" in test && test.of === subject
        ? test.op === "in"
          ? test.keys
          : test.op === "blank"
            ? [""]
            : undefined
        : undefined,
    );
    const isSimple = subject?.type === "text" && first.length === 0 && !keys.includes(undefined);
    const start = !isSimple
      ? "CASE"
      : `CASE ${keys.flat().includes("") ? `COALESCE(${this.term(subject)}, '')` : this.term(subject)}`;
    const clauses = branches.flatMap(({ when: test, then }, index) =>
      isSimple
        ? keys[index]!.map((key) => when(this.literal(key), this.term(then)))
        : when(this.test(test), this.term(then)),
    );
    // With nothing but NULL in it, the column would have no type for a later step to go by.
    const typed = type === "logical" ? "CAST(NULL AS BOOLEAN)" : this.cast("NULL", type as "text");
    const last = stopsOn
      ? this.stop(stopMessage(stopsOn), stopsOn, type)
      : resultsOf(assignment).every(isBlankTerm)
        ? typed
        : this.term(otherwise);
    if (first.length + clauses.length === 0) return [wrap(last, indent)];
    const lines = [...first, ...clauses, ...(last === "NULL" ? [] : [`ELSE ${last}`])];
    return [indent + start, ...lines.map((line) => wrap(line, `${indent}  `)), `${indent}END`];
  }

  private isMisread(column: CodeColumn): string {
    const [raw, read] = [this.dialect.identifier(column.name), this.column(column)];
    if (this.dialect.id !== "sqlite" || column.type === "date")
      return `${this.cast(raw, "text")} <> '' AND ${read} IS NULL`;
    return `${read} <> ${column.hasDecimalComma ? `replace(${raw}, ',', '.')` : raw}`;
  }

  private stop(message: string, { name }: CodeColumn, type: ColumnAssignment["type"]): string {
    const { dialect } = this;
    const stop = dialect.stop(`${dialect.text(`${message}: `)} || ${this.cast(dialect.identifier(name), "text")}`);
    if (dialect.id !== "postgresql" || type === "number") return stop;
    return type === "date"
      ? this.cast(this.cast(stop, "text"), type)
      : `CAST(${stop} AS ${type === "text" ? "TEXT" : "BOOLEAN"})`;
  }

  private tableName(table: string): string {
    const parts = table.split(".");
    if (parts.includes("") || table.includes("${")) {
      throw new Mistake(`"${table}" is not the name of a table. Write it like survey or public.survey.`);
    }
    return parts.map((part) => this.dialect.identifier(part)).join(".");
  }

  /** All is read as text first, so that nothing is guessed. */
  private readFile(table: string): string[] {
    const { dialect, plan } = this;
    const { id, identifier, text, types } = dialect;
    const { name, kind, skip, separator = ",", encoding = "utf-8" } = plan.script!;
    const refuse = (what: string, remedy: string) =>
      new Mistake(`${dialect.name} cannot read ${what} in a script. ${remedy}, or export only the steps.`);
    if (id === "bigquery") throw refuse("a file on your computer", "Choose another dialect");
    if (kind !== "csv") throw refuse("this kind of file", "Save the data as CSV");
    if (encoding !== "utf-8" && !(id === "postgresql" && encoding.startsWith("windows-")) && id !== "spark")
      throw refuse(`${encoding} text`, "Save the file as UTF-8");
    if (/['"\\\r\n]/.test(name) && id !== "duckdb")
      throw refuse("a file with a quote or a backslash in its name", "Rename the file");
    const columns = plan.given.map((column) => `${identifier(column.name)} ${types.text}`).join(COMMA);
    const isEmpty = plan.given.map((column) => `COALESCE(${identifier(column.name)}, '') = ''`);
    const empty = plan.script!.hasEmptyRows ? [`DELETE FROM ${table} WHERE ${this.join("and", isEmpty)};`] : [];
    const mark = separator.replace("\t", "\\t");
    if (id === "sqlite")
      return [
        `CREATE TABLE ${table} (${columns});`,
        ".mode csv",
        `.separator "${mark}"`,
        `.import --skip ${skip} "${name}" ${table.replaceAll("`", '"')}`,
        ...empty,
      ];
    if (id === "spark") {
      if (skip > 1) throw refuse("more than one row of headers", "Remove the others");
      const options = `path ${text(name)}, sep ${text(separator)}, encoding ${text(encoding)}, header ${skip === 1}, multiLine true, escape '"'`;
      return [`CREATE TEMPORARY VIEW ${table} (${columns})${BREAK}USING csv${BREAK}OPTIONS (${options});`];
    }
    const changes = plan.given
      .filter(({ type }) => type !== "text")
      .map((column) => {
        const [x, type] = [identifier(column.name), column.type as "number" | "date"];
        const field = `NULLIF(${column.hasDecimalComma ? `replace(${x}, ',', '.')` : x}, '')`;
        const format = column.dateFormat ?? "%Y-%m-%d";
        const parsed =
          id === "duckdb"
            ? `strptime(${field}, ${text(format)})`
            : `to_timestamp(${field}, ${text(format.replace("T", '"T"').replace(/%(.)/g, (_, letter: string) => POSTGRESQL_DATE_PARTS[letter]!))})`;
        return `ALTER TABLE ${table} ALTER ${x} TYPE ${types[type]}${BREAK}USING ${type === "date" ? parsed : this.cast(field, type)};`;
      });
    if (id === "duckdb") {
      const list = plan.given.map((column) => `${identifier(column.name)}: 'VARCHAR'`).join(COMMA);
      const options = [
        text(name),
        `delim = '${mark}'`,
        `quote = '"'`,
        `escape = '"'`,
        "header = false",
        "auto_detect = false",
        "strict_mode = false",
        "null_padding = true",
        "parallel = false",
        `columns = {${list}}`,
      ];
      return [
        `CREATE TEMPORARY TABLE ${table} AS${BREAK}SELECT * FROM read_csv(${options.join(COMMA)})${BREAK}OFFSET ${skip};`,
        ...empty,
        ...changes,
      ];
    }
    return [
      `CREATE TEMPORARY TABLE ${table} (${columns});`,
      `\\copy ${table} FROM '${name}' (FORMAT csv, DELIMITER ${text(separator)}, ENCODING '${encoding.replace("windows-", "win")}')`,
      `DELETE FROM ${table} WHERE ctid IN (SELECT ctid FROM ${table} ORDER BY ctid LIMIT ${skip});`,
      ...empty,
      ...changes,
    ];
  }
}

function columnsIn(block: Pick<Block, "where" | "assignments">): CodeColumn[] {
  return [...new Set(termsOf(block).flatMap((term) => (term.op === "column" ? term.column : [])))];
}
