import { bind, requireBound } from "../../../src/engine/steps/bind";
import { newValues, savedSteps } from "../../../src/engine/steps/report";
import { runWhole } from "../../../src/engine/steps/whole";

/** Rule text on x, into y. */
export const step = (text, more = {}) => ({
  kind: "recode",
  columns: [{ header: "x", into: "y" }],
  source: { kind: "text", text },
  ...more,
});

export const datasetFrom = (byName) => ({ columns: Object.entries(byName).map(([name, cells]) => ({ name, cells })) });

/** Runs steps on columns given by name. */
export function runSteps(steps, byName, settings = {}) {
  const data = datasetFrom(byName);
  const program = requireBound(bind(steps, data.columns, settings));
  const { report, cells } = runWhole(program, data, settings);
  const written = [...program.columns, ...program.coded].filter(({ id }) => id >= data.columns.length);
  return {
    program,
    report,
    results: Object.fromEntries(written.map((column) => [column.name, cells(column)])),
    saved: savedSteps(report),
    newValues: report.steps.map(({ bound, operations }) =>
      operations.flatMap((it) => newValues(bound, it).map(({ from }) => from)),
    ),
  };
}
