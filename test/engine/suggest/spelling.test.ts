import { clusterSpellings } from "../../../src/engine/advice/suggest/clusters";
import { keyFinder, nearestKey } from "../../../src/engine/advice/suggest/nearest";
import { Neighbours, shorteningHashes } from "../../../src/engine/advice/suggest/spelling/neighbours";

const counted = (counts) => Object.entries(counts).map(([value, count]) => ({ value, count }));
const pair = (common, rare) => [
  { value: common, count: 50 },
  { value: rare, count: 1 },
];

const DIFFERENT = [
  ["north east", "north west"],
  ["Northeast", "Southeast"],
  ["Mideast", "Midwest"],
  ["east north central", "north east central"],
  ["male", "female"],
  ["Salesman", "Saleswoman"],
  ["Strongly agree", "Strongly disagree"],
  ["Very likely", "Very unlikely"],
  ["Symptomatic", "Asymptomatic"],
  ["Increased a lot", "Decreased a lot"],
  ["Employer", "Employee"],
  ["District 11", "District 12"],
  ["Episode VII", "Episode VIII"],
  ["Vitamin A", "Vitamin B"],
  ["Sixty minutes", "Sixth minutes"],
  ["1.5", "15"],
  [".5", "5"],
  ["1 2", "12"],
  ["-5", "5"],
  ["<5", ">5"],
  ["A+", "A-"],
  ["C++", "C#"],
  ["$5", "€5"],
  ["De acuerdo", "Desacuerdo"],
  ["Totalmente de acuerdo", "Totalmente desacuerdo"],
  ["Región Noreste", "Región Noroeste"],
  ["Hermano", "Hermana"],
  ["Republic of Kenya", "Republic of Korea"],
  ["Republic of Gambia", "Republic of Zambia"],
  ["Eq. Guinea", "Guinea"],
  ["Slovakia", "Slovenia"],
];

describe("clusters", () => {
  test.each([
    ["Midwest", "mid-west."],
    ["Midwest", "The Mid West"],
    ["São Paulo", "sao  paulo"],
    ["Ann Smith", "Smith, Ann"],
    ["R & D", "R and D"],
    ["18-29", "18 – 29"],
    ["Don't know", "dont know"],
    ["USA", "U.S.A."],
  ])("%j and %j share a fingerprint", (common, rare) => {
    expect(clusterSpellings(pair(common, rare), "fingerprint")).toMatchObject([{ suggested: common, count: 51 }]);
  });

  test.each([
    ["Midwest", "midwesr"],
    ["Female", "Femal"],
    ["Male", "Mael"],
    ["Mississippi", "Missisipi"],
    ["North east", "Norht east"],
    ["Mid Atlantic", "Mid alantic"],
    ["Москва", "Моксва"],
  ])("%j takes the misspelling %j only by distance", (common, rare) => {
    expect(clusterSpellings(pair(common, rare))[0].members[1]).toEqual({ value: rare, count: 1, by: "distance" });
    expect(clusterSpellings(pair(common, rare), "fingerprint")).toEqual([]);
  });

  test.each([...DIFFERENT, ["Iran", "Iraq"], ["Zambia", "Gambia"], ["Austria", "Australia"], ["?", "-"]])(
    "%j and %j stay apart",
    (a, b) => {
      expect([...clusterSpellings(pair(a, b)), ...clusterSpellings(pair(b, a))]).toEqual([]);
    },
  );

  test("two spellings that are both common are two words", () => {
    expect(clusterSpellings(counted({ Ireland: 30, Iceland: 12 }))).toEqual([]);
    expect(clusterSpellings(counted({ Bloomfield: 120, Broomfield: 9 }))).toEqual([]);
    expect(clusterSpellings(counted({ Bloomfield: 2, Broomfield: 2 }))).toEqual([]);
  });

  test.each([
    ["Chicago", "Chicgo"],
    ["London", "Londonn"],
    ["Female", "Femael"],
    ["Strongly agree", "Stronlgy agree"],
    ["Boston", "Bostpn"],
  ])("on a tie, %j is suggested and not %j, and the tie is reported", (right, wrong) => {
    for (const counts of [
      { [wrong]: 1, [right]: 1 },
      { [right]: 1, [wrong]: 1 },
    ]) {
      expect(clusterSpellings(counted(counts))).toMatchObject([{ suggested: right, isTie: true }]);
    }
  });

  test("on a tie, the words of other answers and careful writing decide", () => {
    const suggested = (counts) => clusterSpellings(counted(counts))[0].suggested;
    expect(suggested({ "Very satisfeid": 1, "Very satisfied": 1, "Not satisfied": 1 })).toBe("Very satisfied");
    expect(suggested({ "SAO PAULO": 1, "são paulo": 1, "São Paulo": 1 })).toBe("São Paulo");
  });

  test("a misspelling that is as near to two answers joins neither", () => {
    expect(clusterSpellings(counted({ northeast: 9, northwest: 8, northwast: 1 }))).toEqual([]);
  });

  test("misspellings do not form chains", () => {
    const [cluster] = clusterSpellings(counted({ stone: 40, store: 2, stare: 1 }));
    expect(cluster.members.map((member) => member.value)).toEqual(["stone", "store"]);
  });

  test("the largest cluster comes first, named by its commonest spelling without stray spaces", () => {
    const clusters = clusterSpellings([
      ...counted({ tea: 1, Tea: 2, coffee: 3, "Coffee ": 4 }),
      { value: 7, count: 9 },
    ]);
    expect(clusters.map(({ suggested, count }) => [suggested, count])).toEqual([
      ["Coffee", 7],
      ["Tea", 3],
    ]);
  });

  test("a misspelling is found among 100,000 values that differ in a number", () => {
    const values = Array.from({ length: 100_000 }, (_, index) => ({ value: `Household ${index}`, count: 2 }));
    const clusters = clusterSpellings([...values, { value: "Houshold 777", count: 1 }]);
    expect(clusters).toMatchObject([{ suggested: "Household 777", count: 3 }]);
  });

  test("a search reads a bounded number of neighbours however many there are", () => {
    const neighbours = new Neighbours(5000 * 4);
    for (let code = 0; code < 5000; code++)
      neighbours.add(shorteningHashes(`ab${String.fromCharCode(0x4e00 + code)}`, ""), code);
    const { size } = neighbours.find(shorteningHashes("abc", ""));
    expect(size).toBeGreaterThan(0);
    expect(size).toBeLessThan(100);
  });
});

describe("the nearest key", () => {
  const find = keyFinder(["Male", "Female", "Yes", "No", "Strongly agree", "New York", 5, null]);

  test.each([
    ["Mle", "Male"],
    ["Femlae", "Female"],
    ["yse", "Yes"],
    ["Stronly agre", "Strongly agree"],
    ["new-york", "New York"],
    ["Na", undefined],
    ["Paris", undefined],
    [6, undefined],
  ])("to %j is %j", (value, key) => {
    expect(find(value)).toBe(key);
  });

  test.each(DIFFERENT)("to %j is never %j", (a, b) => {
    expect([nearestKey(a, [b]), nearestKey(b, [a])]).toEqual([undefined, undefined]);
  });

  test("is never a code or a real answer for a non-answer, nor a code for a typo", () => {
    const values = ["N/A", "n.a.", "Mars", "Other", "Dont know", "U.S.A."];
    const found = values.map(keyFinder(["NA", "MAR", "Otter", "Don't know", "USA"]));
    expect(found).toEqual([undefined, undefined, undefined, undefined, "Don't know", "USA"]);
  });

  test("is not chosen between two that are equally near", () => {
    expect(nearestKey("Irak", ["Iran", "Iraq"])).toBeUndefined();
  });
});
