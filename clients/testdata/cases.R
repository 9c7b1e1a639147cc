# Usage: cases.R FILE... Solves the case in each database, and leaves there the plan and what was said of it.
for (path in commandArgs(TRUE)) {
  con <- DBI::dbConnect(duckdb::duckdb(path))
  rows <- DBI::dbReadTable(con, "arguments")
  arguments <- Map(function(name, value, is_table) if (is_table) DBI::dbReadTable(con, name) else value, rows$name, rows$value, rows$is_table)
  DBI::dbExecute(con, "CREATE SCHEMA r_frames")
  said <- character()
  hear <- function(condition) {
    said <<- c(said, conditionMessage(condition))
    tryInvokeRestart("muffleWarning")
  }
  plan <- tryCatch(withCallingHandlers(do.call(ssmp::ssmp_solve, arguments), ssmp_warning = hear), ssmp_error = hear)
  if (!is.null(plan)) {
    ssmp::ssmp_write(plan, con, "r")
  }
  for (name in names(plan)) {
    duckdb::duckdb_register(con, "frame", plan[[name]], overwrite = TRUE)
    DBI::dbExecute(con, sprintf("CREATE TABLE r_frames.%s AS FROM frame", name))
  }
  DBI::dbWriteTable(con, "r_said", data.frame(text = said))
  DBI::dbDisconnect(con, shutdown = TRUE)
}
