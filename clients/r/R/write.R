ssmp_write <- function(plan, con, schema = "ssmp") {
  storage <- attr(plan, "storage")
  if (is.null(storage)) {
    stop("plan must be a whole plan, as this version of ssmp_solve() returns it", call. = FALSE)
  }
  if (!inherits(con, "duckdb_connection")) {
    stop("con must be a DuckDB connection, as from DBI::dbConnect(duckdb::duckdb(path))", call. = FALSE)
  }
  statements <- in_schema(storage$statements, con, as_setting(schema, "schema"))
  staged <- paste0("ssmpq_part_", names(storage$frames))
  on.exit(for (name in staged) try(duckdb::duckdb_unregister(con, name), silent = TRUE)) # an aborted transaction refuses
  Map(function(name, frame) duckdb::duckdb_register(con, name, storable(frame)), staged, storage$frames)
  in_one_transaction(con, statements)
  for (name in names(storage$frames)) {
    original <- as.list(storage$frames[[name]])
    if (!identical(as.list(plan[[name]])[names(original)], original)) {
      warn(paste(name, "was stored as solved, without your changes: to edit the plan, change the stored table"), "changed")
    }
  }
  invisible(plan)
}

in_schema <- function(statements, con, schema) {
  place <- c(DBI::dbGetQuery(con, "SELECT current_database()")[[1]], schema)
  spelled <- c(as.character(DBI::dbQuoteIdentifier(con, place)), as.character(DBI::dbQuoteString(con, place)))
  names(spelled) <- c('"{catalog}"', '"{schema}"', "'{catalog}'", "'{schema}'")
  marks <- gregexpr("([\"'])\\{(catalog|schema)\\}\\1", statements)
  regmatches(statements, marks) <- lapply(regmatches(statements, marks), function(found) spelled[found])
  statements
}

# Long integers travel as text, since the connection may take their bits for those of doubles.
storable <- function(frame) {
  is_long <- vapply(frame, inherits, logical(1), "integer64")
  if (any(is_long)) {
    loadNamespace("bit64") # which a saved plan does not bring back
    frame[is_long] <- lapply(frame[is_long], as.character)
  }
  for_duckdb(frame, "plan")
}

# Begins a transaction unless one is open, which a second BEGIN would abort.
in_one_transaction <- function(con, statements) {
  transaction <- function() DBI::dbGetQuery(con, "SELECT txid_current()::VARCHAR")[[1]]
  run <- function() for (statement in statements) execute(con, statement)
  if (transaction() == transaction()) run() else DBI::dbWithTransaction(con, run())
}
