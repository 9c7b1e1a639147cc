// Usage: node query.cjs FILE STATEMENT... Prints each SELECT's one value. Ctrl-C stops a statement, and the rest go on.
const { DuckDBInstance } = require("@duckdb/node-api");

async function main(file, ...statements) {
  const access_mode = file === ":memory:" ? "AUTOMATIC" : "READ_ONLY";
  const instance = await DuckDBInstance.create(file, { access_mode, allow_unsigned_extensions: "true" });
  const connection = await instance.connect();
  process.on("SIGINT", () => connection.interrupt());
  for (const statement of statements) {
    try {
      const rows = (await connection.runAndReadAll(statement)).getRows();
      if (/^(SELECT|WITH)/.test(statement)) console.log(String(rows[0][0]));
    } catch (error) {
      if (!/interrupt/i.test(error.message)) throw error;
    }
  }
}

main(...process.argv.slice(2));
