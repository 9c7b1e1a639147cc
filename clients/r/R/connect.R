# Where the extension keeps its functions.
schema <- "ssmp_ext.main"

ssmp_connect <- function(path = ":memory:", read_only = FALSE, config = list(), ...) {
  config$allow_unsigned_extensions <- "true"
  con <- DBI::dbConnect(duckdb::duckdb(path, read_only = read_only, config = config, ...))
  withCallingHandlers(ssmp_load(con), error = function(e) DBI::dbDisconnect(con))
  con
}

ssmp_load <- function(con) {
  settings <- DBI::dbGetQuery(
    con, "SELECT current_setting('allow_unsigned_extensions') AS allowed, current_setting('search_path') AS path"
  )
  if (!settings$allowed) {
    stop(
      "the ssmp extension is not signed, and this database was not opened to allow that: close it, and use ",
      "ssmp_connect(path), or duckdb(path, config = list(allow_unsigned_extensions = \"true\"))",
      call. = FALSE
    )
  }
  extension <- system.file("ssmp.duckdb_extension", package = "ssmp", mustWork = TRUE)
  DBI::dbExecute(con, paste("LOAD", DBI::dbQuoteString(con, extension)))
  path <- if (nzchar(settings$path)) settings$path else "main"
  if (!schema %in% strsplit(path, ",", fixed = TRUE)[[1]]) {
    DBI::dbExecute(con, paste("SET search_path =", DBI::dbQuoteString(con, paste0(path, ",", schema))))
  }
  invisible(con)
}
