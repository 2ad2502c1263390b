// Runs queries in DuckDB, each on a table that is loaded for it. JSON in, and JSON out.
import { DuckDBInstance } from "@duckdb/node-api";
import { readFileSync } from "node:fs";

const settings = { threads: "1", autoinstall_known_extensions: "false" };
const connection = await (await DuckDBInstance.create(":memory:", settings)).connect();
const outcomes = [];
for (const { load, query } of JSON.parse(readFileSync(0, "utf8"))) {
  try {
    await connection.run("DROP TABLE IF EXISTS data");
    await connection.run(load);
    outcomes.push((await connection.runAndReadAll(query)).getRowObjectsJS());
  } catch (error) {
    outcomes.push({ error: error.message });
  }
}
const plain = (_, value) => (typeof value === "bigint" ? Number(value) : value);
console.log(JSON.stringify(outcomes, plain).replace(/(T\d\d:\d\d:\d\d)\.000Z"/g, '$1"'));
