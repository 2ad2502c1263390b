import { Button, Input, Select } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import { useMemo, useState, type ReactElement } from "react";
import { grouped, tidy } from "../../../engine/cells";
import type { Data } from "../../store/selection/data";
import { showCell } from "../../ui/cell-text";
import { ErrorNote } from "../../ui/note";
import { OptionList } from "../../ui/option-list";
import { ValueText } from "../../ui/value-text";
import { answersIn, keyOf, type Answer } from "./answers";
import { NEW_TEST, rangeMistake, type ColumnTest } from "./column-tests";
import { useColumn } from "./table-columns";
import { useLostFocus } from "./use-lost-focus";

const KINDS: Record<ColumnTest["kind"], string> = { is: "is", not: "is not", between: "is between" };
/** A longer header is cut off in the box, so it is repeated under it. */
const SHORT_HEADER = 18;
const SHORT_LIST = 12;
const MAX_SHOWN = 100;

interface Props {
  readonly data: Data;
  readonly test: ColumnTest;
  onChange(test: ColumnTest): void;
}

interface EditorProps extends Props {
  readonly headers: readonly string[];
  /** Counts from 1. */
  readonly number: number;
  readonly isLast: boolean;
  onRemove?(): void;
}

/** One column, and its values or range. */
export function TestEditor({ data, test, headers, number, isLast, onChange, onRemove }: EditorProps): ReactElement {
  const { join, column, kind, ticked } = test;
  const header = headers[column ?? -1] ?? "";
  const picker = useLostFocus<HTMLSelectElement>(isLast);

  function chooseKind(chosen: ColumnTest["kind"]): void {
    onChange({ ...test, kind: chosen, ticked: [kind, chosen].includes("between") ? [] : ticked });
  }

  return (
    <div className="stack column-test" role="group" aria-label={`Test ${number}`}>
      {number > 1 && (
        <div className="row join">
          <Select
            size="small"
            appearance="filled-darker"
            aria-label="And or or"
            value={join}
            onChange={(_, { value }) => onChange({ ...test, join: value as ColumnTest["join"] })}
          >
            <OptionList labels={{ and: "and", or: "or" }} />
          </Select>
        </div>
      )}
      <div className="row">
        <Select
          className="grow"
          size="small"
          aria-label="Column"
          ref={isLast ? picker : undefined}
          value={column ?? ""}
          onChange={(_, { value }) => onChange({ ...NEW_TEST, join, column: Number(value) })}
        >
          {column === undefined && <option value="">Choose a column</option>}
          <OptionList labels={Object.fromEntries(headers.entries())} />
        </Select>
        {column !== undefined && (
          <Select
            size="small"
            aria-label="Kind of test"
            value={kind}
            onChange={(_, { value }) => chooseKind(value as ColumnTest["kind"])}
          >
            <OptionList labels={KINDS} />
          </Select>
        )}
        {onRemove && (
          <Button
            appearance="subtle"
            size="small"
            icon={<Dismiss16Regular />}
            aria-label={`Remove test ${number}`}
            title="Remove this test"
            onClick={onRemove}
          />
        )}
      </div>
      {header.length > SHORT_HEADER && <p className="hint">{header}</p>}
      {column !== undefined && <Answers key={column} data={data} test={test} onChange={onChange} />}
    </div>
  );
}

function Answers({ data, test, onChange }: Props): ReactElement {
  const source = useColumn(data, test.column!);
  const answers = useMemo(() => source && answersIn(source).answers, [source]);
  const [search, setSearch] = useState("");
  if (!answers) return <p className="hint">Reading the column…</p>;

  const isRange = test.kind === "between";
  const tickedKeys = new Set(test.ticked.map(({ value }) => keyOf(value)));
  const keys = new Set(answers.map(({ value }) => keyOf(value)));
  // A ticked value that this data lacks is listed too, and blanks are first in a long list, so neither is out of sight.
  const absent = test.ticked.filter(({ value }) => !keys.has(keyOf(value))).map((it) => ({ ...it, count: 0 }));
  const blank = answers.filter(({ value }) => value === null);
  const isLong = answers.length > SHORT_LIST;
  const all = [...new Set([...absent, ...(isLong ? blank : []), ...answers])];
  const wanted = tidy(search);
  const found = all.filter(({ value, isDate }) =>
    isRange ? value === null : wanted === "" || tidy(showCell(value, isDate)).includes(wanted),
  );

  function tick(answer: Answer, isOn: boolean): void {
    const others = test.ticked.filter(({ value }) => keyOf(value) !== keyOf(answer.value));
    onChange({ ...test, ticked: isOn ? [...others, answer] : others });
  }

  const end = (name: "low" | "high", label: string): ReactElement => (
    <label>
      {label}
      <Input
        size="small"
        type={source!.isDate && !/^[\d.,]+$/.test(test[name]) ? "date" : "text"}
        placeholder={name === "low" ? "lowest" : "highest"}
        value={test[name]}
        onChange={(_, { value }) => onChange({ ...test, [name]: value })}
      />
    </label>
  );

  return (
    <>
      {isRange && (
        <div className="pair">
          {end("low", "From")}
          {end("high", "Up to and including")}
        </div>
      )}
      <ErrorNote message={rangeMistake(test)} />
      {isLong && !isRange && (
        <Input
          size="small"
          type="search"
          aria-label="Search the values"
          placeholder="Search"
          value={search}
          onChange={(_, { value }) => setSearch(value)}
        />
      )}
      <div className="ticks">
        {found.slice(0, MAX_SHOWN).map((answer) => (
          <label key={`${typeof answer.value} ${answer.value}`} className="check">
            <input
              type="checkbox"
              aria-label={showCell(answer.value, answer.isDate)}
              checked={tickedKeys.has(keyOf(answer.value))}
              onChange={({ target }) => tick(answer, target.checked)}
            />
            <ValueText value={answer.value} isDate={answer.isDate} />
            <span className="hint">{grouped(answer.count)}</span>
          </label>
        ))}
        {found.length > MAX_SHOWN && <p className="hint">Search to find {grouped(found.length - MAX_SHOWN)} more.</p>}
      </div>
    </>
  );
}
