import type { Language } from "./language";

export const GERMAN: Language = {
  endings: /e[mns]?$/,
  fillers:
    "ich|mich|mir|es|das|der|die|dem|den|ein|eine|ist|bin|sind|war|hat|habe|wird|würde|zu|ab|in|im|mit|und|aber|als|" +
    "nur|etwa|ungefähr|maße|ausmaß",
  yes: "ja|wahr",
  no: "nein|falsch|nicht gewählt",
  or: "oder",
  not: "nicht|nein|kein|keine|ohne",
  notAtAll: "gar|nie|überhaupt|ganz und gar|nichts|keinesfalls|auf keinen fall|niemand",
  prefixes: "un|in|des|ir",
  grades: {
    hardly: "kaum|sehr wenig|fast nicht|fast keine",
    notVery: "wenig|weniger|eher wenig|eher weniger|nicht so|nicht besonders|nicht wirklich|nicht allzu",
    slightly: "ein wenig|ein bisschen|geringfügig|leicht",
    somewhat: "etwas|teilweise|zum teil|einige|bedingt",
    rather: "eher",
    moderately: "mittelmäßig|mäßig|mittel|einigermaßen|hälfte",
    fairly: "wahrscheinlich|relativ|recht",
    quite: "ziemlich|ziemlich viel|ziemlich stark|überwiegend|weitgehend|größtenteils",
    most: "die meisten",
    very: "sehr|viel|stark|deutlich|wesentlich|sehr wahrscheinlich",
    veryMuch: "sehr viel|sehr stark|fast alle",
    extremely: "äußerst|extrem|außerordentlich",
    completely: "voll|völlig|vollkommen|vollständig|ganz|absolut|total|genau|definitiv|bestimmt|auf jeden fall|alle",
    highest: "am meisten",
  },
  middle:
    "weder|neutral|teils|unentschieden|unentschlossen|gleich|genauso|unverändert|vielleicht|genau richtig|" +
    "gerade richtig|angemessen|geht so|mitte",
  noChange: "nicht verändert|keine veränderung|kein unterschied|kein einfluss",
  ladders: {
    Agreement: "-lehne|ablehnung < = < +stimme|stimmt|trifft|zutreffend|zustimmung|einverstanden",
    Satisfaction: "-unzufrieden < = < +zufrieden",
    Likelihood: "ausgeschlossen < -unwahrscheinlich < = < +wahrscheinlich",
    Frequency:
      "0nie|niemals|zu keinem zeitpunkt < fast nie|so gut wie nie|einmal < -selten < " +
      "=manchmal|gelegentlich|ab und zu|hin und wieder|an einzelnen tagen < die hälfte der zeit < " +
      "+oft|häufig|regelmäßig|an mehr als der hälfte der tage < meistens|die meiste zeit < " +
      "fast immer|beinahe jeden tag < immer|ständig|die ganze zeit",
    Quality:
      "-schlecht < =mittelmäßig|durchschnittlich|mittel|befriedigend|zufriedenstellend|in ordnung < +gut < " +
      "ausgezeichnet|hervorragend|exzellent",
    "School grade": "ungenügend < mangelhaft < ausreichend < befriedigend < +gut",
    Level: "0 < -niedrig|gering|schwach < =mittel|durchschnittlich < +hoch|hohe|groß|stark",
    Importance: "-unwichtig < = < +wichtig < unverzichtbar",
    Severity: "0 < -leicht < =mäßig|mittel|mittelschwer < +schwer|stark",
    Size: "0 < -klein < =mittel < +groß",
    Skill: "0 < anfänger|einsteiger|grundkenntnisse < +fortgeschritten|fortgeschrittener < experte|profi",
    Comparison: "-schlechter|weniger|niedriger|geringer|seltener < = < +besser|mehr|höher|größer|häufiger",
    Change: "-verschlechtert|abgenommen|gesunken < = < +verbessert|zugenommen|gestiegen",
    Amount: "-zu wenig < =ausreichend|genug < +zu viel",
    "Yes or sometimes": "0 < selten < manchmal < meistens < ja",
    Duration: "minuten < stunden < tage < wochen < monate < jahre",
    Class: "unterschicht < arbeiterschicht < untere mittelschicht < mittelschicht < obere mittelschicht < oberschicht",
  },
  opposites: [
    "dagegen / dafür",
    "schwer|schwierig / leicht|einfach",
    "negativ / positiv",
    "falsch / richtig",
    "pessimistisch / optimistisch",
    "links / rechts",
    "langsam / schnell",
    "kurz / lang",
  ],
  usualScales: [
    "Stimme überhaupt nicht zu, Stimme eher nicht zu, Teils/teils, Stimme eher zu, Stimme voll und ganz zu",
    "Stimme überhaupt nicht zu, Stimme nicht zu, Weder noch, Stimme zu, Stimme voll und ganz zu",
    "Trifft überhaupt nicht zu, Trifft eher nicht zu, Teils/teils, Trifft eher zu, Trifft voll und ganz zu",
    "Trifft nicht zu, Trifft eher nicht zu, Teils/teils, Trifft eher zu, Trifft zu",
    "Sehr ~, ~, Weder # noch ~, #, Sehr #",
    "~, Weder # noch ~, #",
    "Sehr ~, Eher ~, Weder # noch ~, Eher #, Sehr #",
    "Nie, Selten, Manchmal, Oft, Immer",
    "Nie, Selten, Manchmal, Oft",
    "Niedrig, Mittel, Hoch",
  ],
  nonAnswers:
    "weiß nicht*|weiß ich nicht*|weiß es nicht*|keine angabe|keine antwort|keine meinung|" +
    "keine ahnung|kann ich nicht*|kann nicht*|nicht beurteilbar|nicht zutreffend|trifft nicht zu|betrifft mich nicht|" +
    "nicht beantwortet|möchte nicht*|möchte ich nicht*|möchte keine*|verweigert|entfällt|unbekannt|unentschieden|k a",
  notSure: "nicht sicher|unsicher",
  neverUsed:
    "nie genutzt|noch nie*|nutze ich nicht|nicht genutzt|kenne ich nicht|keine erfahrung*|keine kenntnisse|kein einkommen",
  numbers: "null ein|eins|eine|einer zwei drei vier fünf sechs sieben acht neun zehn elf zwölf",
  quantities: {
    "": "zwischen|von|alt|ca|circa|seit|personen|euro|chf",
    "0": "nie|niemals|gar nicht|überhaupt nicht|nichts",
    "0.5": "halb|eine halbe",
    "1 times": "einmal|einmalig",
    "2 times": "zweimal",
    "3 times": "dreimal",
    "4 times": "viermal",
    "few times": "mehrmals|mehrfach",
    few: "mehrere|einige|ein paar|wenige",
    times: "mal|x",
    thousand: "tausend|tsd|k",
    million: "million|mio",
    minute: "minute|min",
    hour: "stunde|std|h",
    day: "tag|tage",
    week: "woche",
    month: "monat",
    year: "jahr",
    per: "pro|je|im|am|in der|die|jeden|jede|alle",
    "per hour": "stündlich",
    "per day": "täglich",
    "per week": "wöchentlich",
    "per month": "monatlich",
    "per 3 month": "vierteljährlich",
    "per 6 month": "halbjährlich",
    "per year": "jährlich",
    to: "bis|und|oder",
    under: "unter|weniger als|jünger als|seltener als|kürzer als",
    over: "über|mehr als|älter als|länger als|häufiger als|öfter als|nach",
    atmost: "bis zu|höchstens|maximal|oder weniger|oder jünger|und jünger|oder seltener",
    atleast: "ab|mindestens|oder mehr|und mehr|oder älter|und älter|oder öfter|oder häufiger|oder länger",
    almost: "fast|nahezu|beinahe",
    ago: "vor|her",
    last: "letzten|im letzten|in der letzten",
    lessoften: "seltener|fast nie",
    rarely: "selten",
    sometimes: "manchmal|gelegentlich|ab und zu",
    often: "oft|häufig|regelmäßig",
    always: "immer|ständig",
  },
  education: {
    levels:
      "kein abschluss|kein schulabschluss|ohne abschluss|ohne schulabschluss < grundschule < " +
      "hauptschule|hauptschulabschluss|volksschule < realschule|realschulabschluss|mittlere reife < " +
      "fachhochschulreife|fachabitur < abitur|matura|hochschulreife < " +
      "bachelor|hochschulabschluss|studium|universität < master|diplom|magister|staatsexamen < promotion|doktor",
    unfinished: "abgebrochen",
    below: "weniger als",
    above: "mehr als",
    fillers: "abschluss|allgemeine|abgeschlossen|oder|vergleichbar|gleichwertig",
  },
};
