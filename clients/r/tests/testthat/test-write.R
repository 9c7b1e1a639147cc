plain_connection <- function(frame = parent.frame()) {
  con <- DBI::dbConnect(duckdb::duckdb())
  do.call(on.exit, list(bquote(DBI::dbDisconnect(.(con), shutdown = TRUE)), add = TRUE), envir = frame)
  con
}

test_that("a saved plan is stored once, with no extension, in a schema of any name", {
  con <- plain_connection()
  plan <- unserialize(serialize(ssmp_solve(bowtie(function(i) factor(letters[i]))), NULL))
  schema <- "it's \"{catalog}\" \\1"
  expect_no_warning(ssmp_write(plan, con, schema))
  stored <- DBI::dbGetQuery(con, paste0("FROM ", DBI::dbQuoteIdentifier(con, schema), ".recipients"))
  expect_identical(stored$participant_id, "c")
  expect_error(ssmp_write(plan, con, schema), "holds a plan", class = "ssmp_error")
  expect_identical(nrow(DBI::dbGetQuery(con, "FROM duckdb_views() WHERE temporary AND NOT internal")), 0L)
})

test_that("a plan is part of a transaction that is open", {
  con <- plain_connection()
  DBI::dbBegin(con)
  ssmp_write(ssmp_solve(bowtie()), con)
  DBI::dbRollback(con)
  expect_identical(nrow(DBI::dbGetQuery(con, "FROM duckdb_tables()")), 0L)
})

test_that("long integers are stored whole", {
  skip_if_not_installed("bit64")
  con <- plain_connection()
  ssmp_write(ssmp_solve(bowtie(function(i) bit64::as.integer64("9007199254740990") + i)), con)
  expect_identical(DBI::dbGetQuery(con, "SELECT participant_id::VARCHAR FROM ssmp.recipients")[[1]], "9007199254740993")
})

test_that("a changed frame is stored as it was solved, with a warning", {
  con <- plain_connection()
  plan <- ssmp_solve(bowtie())
  plan$participants$mine <- 1
  plan$recipients$participant_id <- 5L
  expect_warning(ssmp_write(plan, con), "^recipients was stored as solved")
  expect_identical(DBI::dbGetQuery(con, "FROM ssmp.recipients")$participant_id, 3L)
})
