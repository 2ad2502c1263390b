import { lookup } from "../../../src/engine";

const codes = (names, options = {}) => lookup(names.split("|"), "cnt_cnt2", { default: "?", ...options }).map(String);

test.each([
  ["ES", "the Kingdom of Spain|Spain, Kingdom of|Espagne (l')|Reino de España|Spain**|Spain²|Spain [a]|ESP: Spain"],
  ["KP", "Korea, Dem. Rep.|D.P.R. Korea|Korea (N.)|Corée (République populaire démocratique de)"],
  ["KR", "Rep. of Korea|Korea (the Republic of)|Corée, République de|KOR: Korea"],
  ["CD", "Congo, D.R.|Dem Rep of the Congo|RD Congo|Congo/Zaire"],
  ["CG", "Congo (Rep.)|République du Congo"],
  ["CN", "China, P.R.|China (People's Rep. of)"],
  ["TW", "Republic of China|China, Rep. of"],
  ["HK", "China, P.R.: Hong Kong SAR|Hong Kong (China)"],
  ["DO", "Dominican Rep."],
  ["SS", "Sudan, South|Republic of S. Sudan"],
  ["VC", "St. Vincent & Grenadines"],
  ["#N/A", "Congo (le)|Korea*|Virgin Is."],
  ["?", "State of Georgia|Georgia (US)|Estado de México|New Mexico|Southern Africa|Dominica Rep.|Republic of Vietnam"],
  [
    "?",
    "German Democratic Republic|People's Democratic Republic of Yemen|People's Republic of Korea|Sudan and South Sudan",
  ],
  ["?", "China excluding Taiwan|France/Spain|USA: Georgia|Chad?|not France|N/A|n.a.|the|Republic|*|Is.|The Islands|La"],
])("%s: %s", (code, names) => expect(codes(names)).toEqual(names.split("|").map(() => code)));

test("other spellings are not found with match=exact, or among codes", () => {
  expect([...codes("Spain*", { match: "exact" }), ...lookup(["Spain*"], "cnt2_cnt")]).toEqual(["?", "Spain*"]);
});
