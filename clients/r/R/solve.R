tables <- c("summary", "participants", "recipients", "assignments", "subgroups")

ssmp_solve <- function(edges, delta = NULL, professionals = NULL, budget = NULL, target = NULL,
                       algorithm = NULL, ties = NULL, assign = NULL, seed = NULL,
                       from_column = "src", to_column = "dst", group_column = NULL,
                       roster = NULL, staff = NULL, serves = NULL, keep = NULL, unanswered = NULL) {
  given <- function(values) Filter(Negate(is.null), values)
  sides <- given(list(roster = roster, staff = staff, serves = serves, keep = keep))
  frames <- c(list(edges = edges), sides)
  keys <- c(from_column, to_column, group_column, "participant_id", "professional_id", "eligible", "weight", "capacity")
  frames <- Map(for_duckdb, frames, names(frames), list(keys))
  settings <- given(list(
    delta = delta, professionals = professionals, budget = budget, target = target, algorithm = algorithm,
    ties = ties, assign = assign, seed = seed, from_column = from_column, to_column = to_column,
    group_column = group_column, unanswered = unanswered
  ))
  settings <- unlist(Map(as_setting, settings, names(settings)))
  settings[names(sides)] <- names(sides)

  has_integer64 <- function(frame) any(vapply(frame, inherits, logical(1), "integer64"))
  con <- ssmp_connect(bigint = if (any(vapply(frames, has_integer64, logical(1)))) "integer64" else "numeric")
  on.exit(DBI::dbDisconnect(con, shutdown = TRUE))
  for (name in names(frames)) {
    duckdb::duckdb_register(con, name, frames[[name]])
  }
  words <- run(con, settings)

  ids <- columns_of(edges, c(from_column, to_column))
  sources <- list(
    participant_id = ids, member_1 = ids, member_2 = ids, member_3 = ids,
    group_id = columns_of(edges, group_column), professional_id = columns_of(staff, "professional_id")
  )
  grouped <- any(nzchar(group_column))
  plan <- sapply(tables, simplify = FALSE, function(table) {
    rows <- DBI::dbGetQuery(con, sprintf("FROM %s.ssmpq_internal_unnest_%s('run', %s)", functions, table, grouped))
    for (name in intersect(names(rows), names(sources))) {
      rows[[name]] <- like(rows[[name]], sources[[name]])
    }
    rows
  })
  for (doubt in strsplit(words$warnings, "\n", fixed = TRUE)[[1]]) {
    warning(warningCondition(doubt, class = "ssmp_warning"))
  }
  structure(plan, account = words$account, class = "ssmp_plan")
}

as_setting <- function(value, name) {
  if (!is.atomic(value) || length(value) != 1 || is.na(value)) {
    stop(name, " must be one value, and not NA", call. = FALSE)
  }
  if (is.numeric(value)) format(value, digits = 15, scientific = FALSE, decimal.mark = ".") else as.character(value)
}

# Solves into the table run, and returns the plan's account and its warnings.
run <- function(con, settings) {
  arguments <- paste0(", ", names(settings), " := ", DBI::dbQuoteString(con, settings), collapse = "")
  statement <- sprintf("CREATE TEMP TABLE run AS FROM %s.ssmpq_internal_plan('', 'edges'%s)", functions, arguments)
  withCallingHandlers(DBI::dbExecute(con, statement), error = function(e) {
    cause <- regmatches(conditionMessage(e), regexec("Error: ssmp: ([^\n]*)", conditionMessage(e)))[[1]]
    if (length(cause) > 0) {
      stop(errorCondition(cause[2], class = "ssmp_error"))
    }
  })
  DBI::dbGetQuery(con, "SELECT ssmpq_answer.account, ssmpq_answer.warnings FROM run")
}

format.ssmp_plan <- function(x, ...) {
  c(strsplit(attr(x, "account"), "\n", fixed = TRUE)[[1]], paste("Tables:", toString(paste0("$", names(x)))))
}

print.ssmp_plan <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}
