# Usage: query.R FILE STATEMENT... Prints each SELECT's one value. A temporary table is made a data frame.
arguments <- commandArgs(TRUE)
con <- DBI::dbConnect(duckdb::duckdb(arguments[1], read_only = TRUE, config = list(allow_unsigned_extensions = "true")))
for (statement in arguments[-1]) {
  table <- regmatches(statement, regexec("^CREATE TEMP TABLE (\\w+) AS (.*)", statement))[[1]]
  if (length(table) > 0) {
    duckdb::duckdb_register(con, table[2], DBI::dbGetQuery(con, table[3]))
  } else if (startsWith(statement, "LOAD")) {
    DBI::dbExecute(con, statement)
  } else {
    writeLines(as.character(DBI::dbGetQuery(con, statement)[[1]]))
  }
}
