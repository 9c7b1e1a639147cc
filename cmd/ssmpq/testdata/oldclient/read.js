// @ts-check
// Usage: node read.js FILE QUERY... Prints the version of DuckDB, and then each query's one value, a line each.
import { DuckDBInstance } from "@duckdb/node-api";

/** @type {string[]} */
const [file, ...queries] = process.argv.slice(2);
const instance = await DuckDBInstance.create(file, { access_mode: "READ_ONLY", autoinstall_known_extensions: "false" });
const connection = await instance.connect();
for (const query of ["SELECT version()", ...queries]) {
  const result = await connection.runAndReadAll(query);
  console.log(String(result.getRows()[0][0]));
}
