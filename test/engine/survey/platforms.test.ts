import { datasetOf } from "../../../src/engine/dataset/header";
import { questionsOf } from "../../../src/engine/survey/propose";
import { readDictionary } from "../../../src/engine/tables/dictionary";
import { code, exportOf } from "./support";

/** The header rows are found, as they are for a real file. */
function codeExport(text, ...dictionary) {
  const data = datasetOf(exportOf(text));
  return code(data, questionsOf(data, readDictionary(dictionary.map(exportOf))));
}

test("Qualtrics", () => {
  const id = (name) => `{"ImportId":"${name}"}`;
  const { lines, book, questions } = codeExport(`
    Progress | Progress | ${id("progress")} | 100 | 99 | 100 | 100
    Q1_1 | How do you find the library? - Quiet | ${id("QID1_1")} | Strongly agree | Strongly disagree | -99 | Somewhat disagree
    Q1_2 | How do you find the library? - Clean | ${id("QID1_2")} | Somewhat agree | Neither agree nor disagree | Somewhat agree |
    Q2 | What do you borrow? - Selected Choice | ${id("QID2")} | Books,Films, music and games | Books | -99 | Films, music and games,Maps
    Q2_4_TEXT | What do you borrow? - Other - Text | ${id("QID2_4")} | | Tools | |
    Q3_1 | When do you come? - Mornings | ${id("QID3_1")} | Mornings | 0 | -99 | Mornings
    Q3_2 | When do you come? - Evenings | ${id("QID3_2")} | 0 | Evenings | -99 | Evenings
    Q4_Click Count | Timing - Click Count | ${id("QID4")} | 1 | 2 | 1 | 9`);
  expect(lines).toMatchInlineSnapshot(`
   [
     "Progress kept: 100 99 100 100",
     "Q1_1 scale: 5 1 . 2",
     "Q1_2 scale: 4 3 4 .",
     "Q2_books multi-select: 1 1 . 0",
     "Q2_films_music multi-select: 1 0 . 1",
     "Q2_maps multi-select: 0 0 . 1",
     "Q2_4_TEXT kept: . Tools . .",
     "Q3_1 checkbox: 1 0 . 1",
     "Q3_2 checkbox: 0 1 . 1",
     "Q4_Click_Count kept: 1 2 1 9",
   ]
  `);
  expect(questions[1]).toMatchObject({ name: "Q1", wording: "How do you find the library?", review: undefined });
  expect(book).toContainEqual({
    variable: "Q1_2",
    code: 5,
    label: "Strongly agree",
    question: "How do you find the library? - Clean",
    kind: "scale",
    source: 3,
  });
});

test("SurveyMonkey", () => {
  const { lines } = codeExport(`
    Respondent ID | | 11800000001 | 11800000002 | 11800000003 | 11800000004
    IP Address | | | | |
    Do you own a bicycle? | Response | Yes | No | Yes | Not sure
    Where do you ride? Select all that apply. | To work | To work | | To work |
    | In the hills | | | In the hills | In the hills
    | On a track | | | |
    | Other (please specify) | Along the canal | | |
    Rate the cycle lanes. | Width | 1 - Poor | 2 | 5 - Excellent | N/A
    | Lighting | 4 | 2 | 2 | 4
    Any comments? | Open-Ended Response | More racks | | Fix the bridge |`);
  expect(lines).toMatchInlineSnapshot(`
   [
     "respondent_id kept: 11800000001 11800000002 11800000003 11800000004",
     "own_bicycle yes-no: 1 0 1 .",
     "ride_to_work checkbox: 1 . 1 0",
     "ride_hills checkbox: 0 . 1 1",
     "ride_track checkbox: 0 . 0 0",
     "ride_other kept: Along the canal . . .",
     "cycle_lanes_width scale: 1 2 5 .",
     "cycle_lanes_lighting scale: 4 2 2 4",
     "any_comments kept: More racks . Fix the bridge .",
   ]
  `);
});

test("Google Forms", () => {
  const { lines, questions } = codeExport(`
    Timestamp | 2024/03/01 9:15:02 | 2024/03/01 9:20:44 | 2024/03/02 10:01:09 | 2024/03/02 11:30:00 | 2024/03/03 8:00:00 | 2024/03/03 8:05:00
    How often do you eat these? [Fruit] | Every day | Once a week | Never | Every day | Never | Every day
    How often do you eat these? [Fish] | Once a month | Once a week | Once a month | Never | Never | Never
    Which shops do you use? | Markets, stalls and fairs, Bakery | Bakery, my aunt | Markets, stalls and fairs | Bakery, a van | Bakery | Bakery, the farm`);
  expect(lines).toMatchInlineSnapshot(`
   [
     "Timestamp kept: 2024/03/01 9:15:02 2024/03/01 9:20:44 2024/03/02 10:01:09 2024/03/02 11:30:00 2024/03/03 8:00:00 2024/03/03 8:05:00",
     "eat_fruit scale: 4 3 1 4 1 4",
     "eat_fish scale: 2 3 2 1 1 1",
     "shops_use_bakery multi-select: 1 1 0 1 1 1",
     "shops_use_markets_stalls multi-select: 1 0 1 0 0 0",
     "shops_use_text kept: Markets, stalls and fairs, Bakery Bakery, my aunt Markets, stalls and fairs Bakery, a van Bakery Bakery, the farm",
   ]
  `);
  expect(questions[2].answers.map(({ label }) => label)).toEqual(["Bakery", "Markets, stalls and fairs"]);
});

test("Microsoft Forms", () => {
  const { lines, questions } = codeExport(`
    ID | 1 | 2 | 3 | 4
    Hora de inicio | 3/1/24 9:15 | 3/1/24 9:20 | 3/2/24 10:01 | 3/2/24 11:30
    ¿Cómo valora el comedor?.Precio | Muy malo | Bueno | Regular | No sabe
    ¿Cómo valora el comedor?.Sabor | Muy bueno | Malo | Bueno | Bueno
    ¿Qué bebidas toma? | Café;Té; | Café; | Agua (con gas; sin gas);Té; |
    Ordene los platos | Sopa;Arroz;Flan; | Flan;Sopa;Arroz; | Arroz;Sopa;Flan; | Sopa;Flan;Arroz;`);
  expect(lines).toMatchInlineSnapshot(`
   [
     "ID kept: 1 2 3 4",
     "hora_inicio kept: 3/1/24 9:15 3/1/24 9:20 3/2/24 10:01 3/2/24 11:30",
     "valora_comedor_precio scale: 1 4 3 .",
     "valora_comedor_sabor scale: 5 2 4 4",
     "bebidas_toma_cafe multi-select: 1 1 0 .",
     "bebidas_toma_te multi-select: 1 0 1 .",
     "bebidas_toma_agua multi-select: 0 0 1 .",
     "ordene_platos kept: Sopa;Arroz;Flan; Flan;Sopa;Arroz; Arroz;Sopa;Flan; Sopa;Flan;Arroz;",
   ]
  `);
  expect(questions.at(-1).review).toMatch(/ranking/);
});

test("LimeSurvey", () => {
  const { lines } = codeExport(`
    id. Response ID | 1 | 2 | 3 | 4
    lastpage | 2 | 2 | 1 | 2
    G1Q1[SQ001]. Wie wichtig ist Ihnen das? [Preis] | Sehr wichtig | Eher unwichtig | Sehr unwichtig | Eher wichtig
    G1Q1[SQ002]. Wie wichtig ist Ihnen das? [Marke] | | | Eher wichtig |
    G1Q2[SQ001]. Was besitzen Sie? [Auto] | Ja | Nein | N/A | Ja
    G1Q2[SQ002]. Was besitzen Sie? [Boot] | Nein | Nein | N/A | Nein
    G1Q2[other]. Was besitzen Sie? [Sonstiges] | Roller | | |`);
  expect(lines).toMatchInlineSnapshot(`
   [
     "id kept: 1 2 3 4",
     "lastpage kept: 2 2 1 2",
     "G1Q1_SQ001 scale: 4 2 1 3",
     "G1Q1_SQ002 scale: . . 3 .",
     "G1Q2_SQ001 yes-no: 1 0 . 1",
     "G1Q2_SQ002 yes-no: 0 0 . 0",
     "G1Q2_other kept: Roller . . .",
   ]
  `);
});

test("Typeform", () => {
  const { lines } = codeExport(`
    # | k3x9a1 | p0z7b2 | m4c8d3 | t6e5f4
    Podcasts | Podcasts | | Podcasts |
    Newsletters | | Newsletters | Newsletters |
    Other | | | Posters |
    How likely are you to recommend us? | 9 | 10 | 7 | 8
    May we contact you? | TRUE | FALSE | TRUE | TRUE
    Network ID | 9f2c | 77ab | 9f2c | 77ab`);
  expect(lines).toMatchInlineSnapshot(`
   [
     "response_id kept: k3x9a1 p0z7b2 m4c8d3 t6e5f4",
     "Podcasts checkbox: 1 0 1 .",
     "Newsletters checkbox: 0 1 1 .",
     "Other kept: . . Posters .",
     "likely_recommend number: 9 10 7 8",
     "contact yes-no: 1 0 1 1",
     "network_id kept: 9f2c 77ab 9f2c 77ab",
   ]
  `);
});

describe("Kobo", () => {
  const data = `
    home/water | well | tap | tap | river
    home/taste | 1 | 3 | 99 | 2
    fuel | 1 2 | 2 | | 2 1
    fuel/1 | 1 | 0 | | 1
    fuel/2 | 1 | 1 | | 1
    _index | 1 | 2 | 3 | 4`;
  const survey = `
    type | select_one water | select_one taste | select_multiple fuel
    name | water | taste | fuel
    label | Main source of water | How does it taste? | Fuels for cooking`;
  const choices = `
    list_name | water | water | water | taste | taste | taste | taste | fuel | fuel | fuel
    name | tap | well | river | 1 | 2 | 3 | 99 | 1 | 2 | 3
    label | Tap | Well | River | Good | Fair | Bad | Don't know | Wood | Charcoal | Gas`;

  test("alone", () => {
    expect(codeExport(data).lines).toMatchInlineSnapshot(`
     [
       "home_water categories: 3 2 2 1",
       "home_taste number: 1 3 99 2",
       "fuel_has_1 multi-select: 1 0 . 1",
       "fuel_has_2 multi-select: 1 1 . 1",
       "fuel_1 checkbox: 1 0 . 1",
       "fuel_2 checkbox: 1 1 . 1",
       "index kept: 1 2 3 4",
     ]
    `);
  });

  test("with labels, which hold spaces too", () => {
    const { cells } = codeExport(`
      Fuels | Dry wood Gas | Gas | Dry wood
      Fuels/Dry wood | 1 | 0 | 1
      Fuels/Gas | 1 | 1 | 0`);
    expect(cells).toMatchObject({ Fuels_has_dry_wood: [1, 0, 1], Fuels_has_gas: [1, 1, 0] });
  });

  test("with its XLSForm", () => {
    const { lines, book } = codeExport(data, survey, choices);
    expect(lines).toMatchInlineSnapshot(`
     [
       "home_water categories: 2 1 1 3",
       "home_taste scale: 1 3 . 2",
       "fuel_has_wood multi-select: 1 0 . 1",
       "fuel_has_charcoal multi-select: 1 1 . 1",
       "fuel_has_gas multi-select: 0 0 . 0",
       "fuel_1 checkbox: 1 0 . 1",
       "fuel_2 checkbox: 1 1 . 1",
       "index kept: 1 2 3 4",
     ]
    `);
    expect(book.find(({ variable }) => variable === "fuel_2").question).toBe("Fuels for cooking - Charcoal");
  });
});

describe("REDCap", () => {
  test("with its data dictionary", () => {
    const { lines, questions } = codeExport(
      `
      record_id | 1 | 2 | 3 | 4
      smoker | 1 | 0 | 0 | 1
      mood | 0 | 1 | 2 | 1
      site | 10 | 20 | 30 | 10
      pain___1 | 1 | 0 | 0 | 1
      pain___2 | 0 | 1 | 0 | 1
      visit_complete | 2 | 2 | 0 | 2`,
      `
      Variable / Field Name | record_id | smoker | mood | site | pain
      Field Type | text | yesno | radio | dropdown | checkbox
      Field Label | Record | <b>Do you smoke?</b> | How hopeful are you? | Clinic | Where does it hurt?
      Choices, Calculations, OR Slider Labels | | | 0, Not hopeful ¦ 1, Unsure ¦ 2, Very hopeful | 10, North ¦ 20, South | 1, Back ¦ 2, Knee`,
    );
    expect(lines).toMatchInlineSnapshot(`
     [
       "record_id kept: 1 2 3 4",
       "smoker yes-no: 1 0 0 1",
       "mood scale: 0 1 2 1",
       "site categories: 10 20 30 10",
       "pain___1 checkbox: 1 0 . 1",
       "pain___2 checkbox: 0 1 . 1",
       "visit_complete kept: 2 2 0 2",
     ]
    `);
    expect(questions[1].wording).toBe("Do you smoke?");
  });

  test("with labels", () => {
    const { lines } = codeExport(`
      Record ID | 1 | 2 | 3
      Where does it hurt? (choice=Back) | Checked | Unchecked | Unchecked
      Where does it hurt? (choice=Knee) | Checked | Checked | Unchecked
      How bad is it? | Severe | Mild | None`);
    expect(lines).toMatchInlineSnapshot(`
     [
       "record_id kept: 1 2 3",
       "hurt_back checkbox: 1 0 .",
       "hurt_knee checkbox: 1 1 .",
       "bad scale: 3 2 1",
     ]
    `);
  });
});

test("a codebook's missing codes are blank", () => {
  const codebook = `
    variable | hours | hours
    code | 66 | 0
    label | Away | None
    missing | TRUE |`;
  expect(codeExport("hours | 40 | 66 | 70 | 0", codebook).lines).toEqual(["hours number: 40 . 70 0"]);
});

test("a column headed Progress is a question, unless Qualtrics wrote it", () => {
  const { lines } = codeExport("Progress | Very good | Good | Poor | Very poor | Good");
  expect(lines).toEqual(["Progress scale: 4 3 2 1 3"]);
});
