import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const LOAD = 'CallExpression[callee.property.name="load"]';

/** The properties that always lead to another Excel object, such as `worksheet`, according to Office's own types. */
function navigationProperties() {
  const types = readFileSync(createRequire(import.meta.url).resolve("@types/office-js/index.d.ts"), "utf8");
  const excel = types.slice(types.indexOf("Begin Excel APIs"), types.indexOf("End Excel APIs"));
  const classes = [...excel.matchAll(/^ {4}class (\w+) extends OfficeExtension.ClientObject \{$([^]*?)^ {4}\}/gm)];
  const objects = new Set(classes.map(([, name]) => `Excel.${name}`));
  const properties = classes.flatMap(([, , body]) => [...body.matchAll(/^ {8}(?:readonly )?(\w+): (.*);/gm)]);
  const scalars = new Set(properties.filter(([, , type]) => !objects.has(type)).map(([, name]) => name));
  return new Set(properties.map(([, name]) => name).filter((name) => !scalars.has(name)));
}

const navigation = [...navigationProperties()].join("|");

/** Entries for ESLint's `no-restricted-syntax`: the two kinds of `load` that fetch every property of an object. */
export const slowLoads = [
  {
    selector: `${LOAD}[arguments.length=0], ${LOAD} Literal[value=/(^|,)\\s*(,|$)/]`,
    message: "Name the properties to load. An empty load fetches all of them.",
  },
  {
    selector: [
      `${LOAD} Literal[value=/\\b(${navigation})\\s*(,|$)/]`,
      `${LOAD} Property[key.name=/^(${navigation})$/][value.value=true]`,
    ].join(),
    message: 'Load a property of this object, such as "worksheet/name". Loading the object fetches all of them.',
  },
];
