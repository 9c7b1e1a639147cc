triangle <- "WITH edges(src, dst) AS (VALUES (1, 2), (2, 3), (3, 1)) SELECT links FROM ssmp_summary('edges')"

test_that("a file gets the functions, and keeps only its own tables", {
  path <- tempfile(fileext = ".duckdb")
  con <- ssmp_connect(path)
  DBI::dbExecute(con, paste("CREATE TABLE kept AS", triangle))
  DBI::dbDisconnect(con, shutdown = TRUE)

  con <- ssmp_connect(path, read_only = TRUE)
  on.exit(DBI::dbDisconnect(con, shutdown = TRUE))
  expect_identical(DBI::dbListTables(con), "kept")
  expect_identical(DBI::dbGetQuery(con, triangle), DBI::dbReadTable(con, "kept"))
})

test_that("loading keeps the connection's schema, and may be repeated", {
  con <- DBI::dbConnect(duckdb::duckdb(config = list(allow_unsigned_extensions = "true")))
  on.exit(DBI::dbDisconnect(con, shutdown = TRUE))
  DBI::dbExecute(con, "CREATE SCHEMA mine; USE mine")
  ssmp_load(ssmp_load(con))
  expect_identical(DBI::dbGetQuery(con, "SELECT current_schema()")[[1]], "mine")
  expect_identical(DBI::dbGetQuery(con, triangle)$links, 3L)
})

test_that("a connection that refuses unsigned extensions is told what to do", {
  con <- DBI::dbConnect(duckdb::duckdb())
  on.exit(DBI::dbDisconnect(con, shutdown = TRUE))
  expect_error(ssmp_load(con), "use ssmp_connect")
})

test_that("a forked worker gets an error, and not a hang", {
  skip_on_os("windows")
  edges <- data.frame(src = 1:3, dst = c(2L, 3L, 1L))
  ssmp_solve(edges)
  child <- parallel::mcparallel(ssmp_solve(edges))
  outcome <- parallel::mccollect(child, wait = FALSE, timeout = 120)[[1]]
  expect_match(as.character(outcome), "forked")
})

test_that("a system that has no extension is told so", {
  for (system in list(c("linux-musl", "x86_64"), c("linux-gnu", "ppc64le"), c("mingw32", "aarch64"), c("freebsd14.1", "amd64"))) {
    expect_error(ssmp:::extension_for(system[1], system[2]), paste("cannot run on", system[1], "for", system[2]))
  }
})
