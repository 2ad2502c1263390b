import { Link } from "@fluentui/react-components";
import { useId, useMemo, useRef, type ReactElement } from "react";
import { grouped, type Cell } from "../../../engine/cells";
import { printRowCondition } from "../../../engine/notation";
import { isComputation } from "../../../engine/rules";
import type { DeriveOperation, DeriveStep } from "../../../engine/steps";
import type { DataColumn } from "../../../excel";
import { changeDraft } from "../../store/edit/editing";
import type { Preview } from "../../store/preview/preview";
import { operationsOf } from "../../store/run";
import type { Data } from "../../store/selection/data";
import { getState, setState, usePane } from "../../store/store";
import { report } from "../../store/tasks";
import { CellBox } from "../../ui/cell-box";
import { BLANK, boxText, showCell } from "../../ui/cell-text";
import { Note } from "../../ui/note";
import { ValueText } from "../../ui/value-text";
import type { Answer } from "./answers";
import { findCombinations, MAX_COMBINATIONS, withResult, type Combination, type Combinations } from "./combinations";
import { contextOf, headersOf } from "./table-columns";

/** More than this do not fit across the pane. */
const MAX_ACROSS = 4;

interface Props {
  readonly data: Data;
  readonly sources: readonly DataColumn[];
}

/** A Becomes box for each combination of the columns' values. */
export function CombinationBoxes({ data, sources }: Props): ReactElement {
  const preview = usePane((state) => (state.preview?.draft.kind === "derive" ? state.preview : undefined));
  const headers = useMemo(() => headersOf(data), [data]);
  const found = useMemo(() => findCombinations(sources, headers, contextOf(data)), [sources, headers, data]);
  const boxes = useRef<HTMLDivElement>(null);
  const listId = useId();
  if (!found) {
    return (
      <Note intent="info">
        There are more than {MAX_COMBINATIONS} combinations. Group the values first, or{" "}
        <Link inline onClick={() => setState({ tab: "rules" })}>
          write rules
        </Link>
        .
      </Note>
    );
  }

  function assign(combination: Combination, to: Cell | undefined): void {
    const { draft, variables } = getState();
    try {
      const context = contextOf(data, draft.options, new Map([...variables, ...(draft.variables ?? [])]));
      changeDraft({ rules: withResult((draft as DeriveStep).rules, combination, to, found!, headers, context) });
    } catch (failure) {
      report(failure);
    }
  }

  function focusNext(): void {
    const inputs = [...boxes.current!.querySelectorAll("input")];
    inputs[inputs.findIndex((input) => input === document.activeElement) + 1]?.focus();
  }

  const shown = new Map(found.list.map((it) => [it, boxFor(it, preview, headers)]));
  const box = (combination: Combination): ReactElement => (
    <CellBox
      aria-label={`${combination.answers.map(({ value, isDate }) => showCell(value, isDate)).join(" and ")} becomes`}
      list={listId}
      title={boxText(shown.get(combination)!.cell)}
      {...shown.get(combination)!}
      onCell={(to) => assign(combination, to)}
      onEnter={focusNext}
    />
  );
  const results = new Set([...[...shown.values()].map(({ cell }) => boxText(cell)).filter(Boolean), BLANK]);
  const isCross = sources.length === 2 && found.answers.some(({ length }) => length <= MAX_ACROSS);
  const Layout = isCross ? CrossTable : CombinationList;
  return (
    <div ref={boxes}>
      <Layout found={found} names={sources.map(({ index }) => headers[index]!)} box={box} />
      <datalist id={listId}>
        {[...results].map((text) => (
          <option key={text} value={text} />
        ))}
      </datalist>
    </div>
  );
}

/** A box holds the result of the combination's own rule. Any other result shows faintly, to be typed over. */
function boxFor(
  { text, rows }: Combination,
  preview: Preview | undefined,
  headers: readonly string[],
): { cell: Cell | undefined; placeholder?: string } {
  if (!preview?.data) return { cell: undefined };
  const operation = operationsOf(preview.program)[0] as DeriveOperation;
  const { results, decisions } = preview.result.work.get(operation)!.outcome;
  const rule = operation.cases.rules[decisions[rows[0]!]!];
  if (rule && !isComputation(rule.output) && printRowCondition(rule.when, headers) === text) {
    return { cell: rule.output };
  }
  const result = results[0]![rows[0]!] ?? null;
  return { cell: undefined, placeholder: result === null ? "" : showCell(result, operation.outputs[0]!.isDate) };
}

interface LayoutProps {
  readonly found: Combinations;
  readonly names: readonly string[];
  box(combination: Combination): ReactElement;
}

function CrossTable({ found: { answers, list }, names, box }: LayoutProps): ReactElement {
  const [down, across] = answers[1]!.length <= MAX_ACROSS ? [0, 1] : [1, 0];
  const cell = (row: Answer, column: Answer): ReactElement | undefined => {
    const combination = list.find((it) => it.answers[down] === row && it.answers[across] === column);
    return (
      combination && (
        <>
          {box(combination)}
          <p className="hint">{grouped(combination.rows.length)}</p>
        </>
      )
    );
  };
  return (
    <>
      <p className="hint clip" title={names[down]}>
        Down: {names[down]}
      </p>
      <p className="hint clip" title={names[across]}>
        Across: {names[across]}
      </p>
      <table className="combinations cross" aria-label="Combinations">
        <thead>
          <tr>
            <td />
            {answers[across]!.map((answer, index) => (
              <th key={index} scope="col">
                <ValueText {...answer} isWhole />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {answers[down]!.map((row, index) => (
            <tr key={index}>
              <th scope="row">
                <ValueText {...row} isWhole />
              </th>
              {answers[across]!.map((column, at) => (
                <td key={at}>{cell(row, column)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function CombinationList({ found, names, box }: LayoutProps): ReactElement {
  return (
    <table className="combinations list" aria-label="Combinations">
      <thead>
        <tr className="hint">
          <th>
            {names.map((name) => (
              <p key={name} className="clip" title={name}>
                {name}
              </p>
            ))}
          </th>
          <th>Count</th>
          <th>Becomes</th>
        </tr>
      </thead>
      <tbody>
        {found.list.map((combination) => (
          <tr key={combination.text}>
            <td>
              {combination.answers.map((answer, index) => (
                <ValueText key={index} {...answer} />
              ))}
            </td>
            <td className="hint">{grouped(combination.rows.length)}</td>
            <td>{box(combination)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
