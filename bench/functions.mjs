// The built functions, in Excel's row-per-array shape, beside a loop written for that one job.
import { asColumn, loadFunctions } from "./support/built.mjs";
import { draw, ms, race, report, ROWS, times } from "./support/measure.mjs";

const TARGET = 1.5;
const SEVERAL_COLUMNS_TARGET = 2;
const { RECODE, LOOKUP, RECODE2INT, SCORE, CASEWHEN } = loadFunctions();

const pairs = (count) => Array.from({ length: count }, (_, index) => [`answer ${index}`, `group ${index}`]);
const answers = (count, distinct) => draw(count, (random) => `answer ${Math.floor(random * distinct)}`);

function countUpTo(rising, number) {
  let [from, to] = [0, rising.length];
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (rising[middle] > number) to = middle;
    else from = middle + 1;
  }
  return from;
}

function threeRanges() {
  const ratings = draw(ROWS, (random) => Math.ceil(random * 10));
  const ours = (values) => RECODE(values, [["1:4=1; 5:6=2; 7:9=3; else=0"]]);
  const loop = (values) => values.map(([rating]) => [rating < 5 ? 1 : rating < 7 ? 2 : rating < 10 ? 3 : 0]);
  return race({ ours, loop }, () => [asColumn(ratings)]);
}

function manyRanges() {
  const amounts = draw(ROWS, (random) => random * 1000);
  const floors = [...Array(1000).keys()];
  const rules = floors.map((floor) => `>=${floor} & <${floor + 1} = ${floor + 1}`).join("\n");
  const ours = (values) => RECODE(values, [[rules]]);
  const loop = (values) => values.map(([amount]) => [countUpTo(floors, amount)]);
  return race({ ours, loop }, () => [asColumn(amounts)]);
}

function keys(count) {
  const texts = answers(ROWS, count);
  function loop(values, table) {
    const groups = new Map(table);
    return values.map(([text]) => [groups.get(text) ?? text]);
  }
  // A different last row each time, so that no round is served from the cache.
  let round = 0;
  return race({ ours: LOOKUP, loop }, () => [asColumn(texts), [...pairs(count), [`unused ${round++}`, ""]]]);
}

function codes(places) {
  const scale = 10 ** places;
  const measures = draw(ROWS, (random) => (Math.floor(random * scale) + 0.2) / scale);
  function loop(values) {
    const rounded = Float64Array.from(values, ([measure]) => Math.round(measure * scale));
    const levels = rounded.toSorted().filter((level, index, all) => level !== all[index - 1]);
    return values.map((_, index) => [countUpTo(levels, rounded[index])]);
  }
  return race({ ours: (values) => RECODE2INT(values, [[places]]), loop }, () => [asColumn(measures)]);
}

/** Excel sends each cell's call its own copy of the table. */
function filledDown() {
  const [texts, sent] = [answers(10_000, 200), JSON.stringify(pairs(200))];
  const ours = async () => (await Promise.all(texts.map((text) => LOOKUP([[text]], JSON.parse(sent))))).flat();
  const loop = () => texts.map((text) => [JSON.parse(sent).find(([key]) => key === text)[1]]);
  return race({ ours, loop });
}

/** One answer in twenty is blank, and two items are reversed. */
function tenItems() {
  const answers = draw(10 * ROWS, (random) => (random < 0.05 ? null : 1 + (Math.floor(random * 1000) % 5)));
  const rows = Array.from({ length: ROWS }, (_, row) => answers.slice(10 * row, 10 * row + 10));
  function mean(row) {
    let [sum, count] = [0, 0];
    for (let item = 0; item < 10; item++) {
      if (row[item] === null) continue;
      sum += item === 2 || item === 6 ? 6 - row[item] : row[item];
      count++;
    }
    return [count >= 5 ? sum / count : ""];
  }
  return race({ ours: () => SCORE(rows, null, null, [[3, 7]], [[1]], [[5]]), loop: () => rows.map(mean) });
}

/** One age in twenty is blank. */
function threeConditions() {
  const [ages, pays] = [
    draw(ROWS, (random) => (random < 0.05 ? null : Math.floor(random * 90))),
    draw(ROWS, (random) => random * 9000, 2),
  ];
  const rows = [
    ["age", "sex", "pay"],
    ...draw(ROWS, (random, row) => [ages[row], random < 0.5 ? "F" : "M", pays[row]], 3),
  ];
  const rules = "age < 18 ~ 1; sex = 'F' & pay > 3000 ~ 2; age >= 65 | pay < 1000 ~ 3; else ~ 0";
  function group([age, sex, pay]) {
    if (age !== null && age < 18) return [1];
    if (sex === "F" && pay > 3000) return [2];
    return [(age !== null && age >= 65) || pay < 1000 ? 3 : 0];
  }
  return race({ ours: () => CASEWHEN(rows, [[rules]]), loop: () => rows.slice(1).map(group) });
}

const JOBS = {
  "3 ranges and else": threeRanges,
  "1,000 ranges": manyRanges,
  "200 keys": () => keys(200),
  "100,000 keys": () => keys(100_000),
  "codes at 2 places": () => codes(2),
  "codes at 7 places": () => codes(7),
  "10,000 cells filled down": filledDown,
  "3 conditions on 3 columns": threeConditions,
  "a score of 10 items": tenItems,
};

for (const [job, run] of Object.entries(JOBS)) {
  const { ours, loop } = await run();
  report(
    job,
    `${ms(ours)}, loop ${ms(loop)}: ${times(ours / loop)} its time`,
    ours / loop <= (run === tenItems || run === threeConditions ? SEVERAL_COLUMNS_TARGET : TARGET),
  );
}
