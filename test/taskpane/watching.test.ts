import { sleep } from "../../src/async";
import { getState } from "../../src/taskpane/store/store";
import { startWatching } from "../../src/taskpane/store/watching";
import { locale } from "../../src/taskpane/ui/locale";
import { startExcel } from "../support/excel";

test("a hidden pane reads nothing, and on being shown it catches up on what Excel did not announce", async () => {
  const excel = await startExcel({ quirks: { startsHidden: true, firesSelectionEvent: false, decimalSeparator: "," } });
  const names = () => getState().data?.columns.map(({ source }) => source.name);
  const until = async (isDone) => {
    for (let tries = 0; tries < 500 && !isDone(); tries++) await sleep(10);
    expect(isDone()).toBe(true);
  };
  const showAgain = (change) => {
    excel.host.setPaneVisible(false);
    change();
    excel.host.setPaneVisible(true);
  };
  excel.grid.fill("A1", [
    ["A", "B"],
    [1, 1],
    [2, 2],
  ]);
  excel.grid.choose("A:A");
  const started = startWatching(excel.startInfo);
  await sleep(200);
  // It only asks to be told when it is shown.
  expect(excel.traffic.batches.map((batch) => JSON.stringify(batch))).toEqual([expect.stringContaining("AppRuntime")]);

  excel.host.setPaneVisible(true);
  await started;
  await until(() => names()?.[0] === "A");
  expect(locale.decimal).toBe("comma");
  showAgain(() => excel.grid.choose("B:B"));
  await until(() => names()[0] === "B");
  showAgain(() => excel.grid.sheet().hiddenRows.add(2));
  await until(() => getState().data.entries.length === 1);
  await sleep(100);
  expect(excel.host.writeBatches()).toBe(0);
  excel.close();
});
