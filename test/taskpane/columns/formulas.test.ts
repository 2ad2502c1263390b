import { referencesFor } from "../../../src/excel/write/column-patches";
import { loadDraft } from "../../../src/taskpane/store/edit/editing";
import { currentPreview } from "../../../src/taskpane/store/preview/previewing";
import { recoderFormulas } from "../../../src/taskpane/store/write/formulas";
import { usePaneStore } from "../driver";
import { draftOf } from "../support";

const pane = usePaneStore();
const derive = (rules, more = {}) => ({ kind: "derive", into: "New", rules, ...more });
const score = (items, more = {}) => ({ kind: "score", into: "New", items, ...more });

beforeEach(async () => {
  await pane.open([
    ["a", "b", "c"],
    [1, 2, 3],
    [4, 5, 6],
  ]);
  await pane.select("B:B");
});

/** The first new column, with its formula for all rows or for one. */
async function written(draft, row?) {
  loadDraft(draft);
  const preview = await currentPreview();
  const [column] = (await recoderFormulas(preview)).columns;
  const addressing = { column: (source) => source.column, source: ({ name }) => name };
  return { ...column, text: column.formula(referencesFor(preview.data.columns[0].source, addressing, row)) };
}

test.each([
  [score(["a", "b"], { reversed: [2], low: 1, high: 5 }), '=RECODER.SCORE(A2:B3,"mean",,{2},1,5)'],
  [score(["c", "a"]), '=RECODER.SCORE(CHOOSE({1,2},IF(C2:C3="","",C2:C3),IF(A2:A3="","",A2:A3)),"mean")'],
  [derive("b > a ~ 1", { default: null }), '=RECODER.CASEWHEN(A1:B3,"b > a ~ 1","")'],
  [derive(`b > a ~ 1 # ${"long ".repeat(60)}`), "=RECODER.CASEWHEN(A1:B3,Recoder_rules)"],
  [
    draftOf("2=NA", { where: "a = 1" }),
    '=IF(RECODER.CASEWHEN(A1:A3,"a = 1 ~ TRUE",FALSE),RECODER.RECODE(B2:B3,"2=NA"),IF(B2:B3="","",B2:B3))',
  ],
  [
    draftOf("2=NA", { where: "a = 1", otherRows: "blank", options: "match=exact, type=text" }),
    '=IF(RECODER.CASEWHEN(A1:A3,"a = 1 ~ TRUE",FALSE,"match=exact"),RECODER.RECODE(B2:B3,"2=NA",,,"match=exact, type=text"),"")',
  ],
])("formula %# is the plainest that fits", async (draft, formula) => {
  expect((await written(draft)).text).toBe(formula);
});

test("one row's formula has the headers in it, and no other row", async () => {
  expect((await written(derive("a < c ~ 1"), 1)).text).toBe(
    '=RECODER.CASEWHEN(CHOOSE({1,2;3,4},"a","c",IF(A3="","",A3),IF(C3="","",C3)),"a < c ~ 1")',
  );
});

test("a condition with a statistic is given every row", async () => {
  expect((await written(score(["b"], { where: "a > mean(a)" }))).readsColumn).toBe(true);
});

test("a condition follows the workbook's names", async () => {
  expect((await written(draftOf("2=1", { where: "a > Top", variables: [["top", 3]] }))).text).toContain(
    '"a > Top\n~ TRUE",FALSE,,CHOOSE({1,2},"top",top))',
  );
});
