table_arguments <- c("edges", "roster", "staff", "serves", "keep", "declined")

ssmp_solve <- function(edges, delta = NULL, professionals = NULL, budget = NULL, target = NULL,
                       algorithm = NULL, ties = NULL, assign = NULL, seed = NULL,
                       from_column = NULL, to_column = NULL, group_column = NULL,
                       roster = NULL, staff = NULL, serves = NULL, keep = NULL, unanswered = NULL,
                       nominations = NULL, id_column = NULL, missing = NULL, wave_column = NULL, wave = NULL,
                       declined = NULL, fair_by = NULL, floor = NULL, strict = NULL) {
  force(edges)
  given <- as_frames(c(list(edges = edges), Filter(Negate(is.null), mget(names(formals())[-1]))))
  inputs <- given[names(given) %in% table_arguments]
  settings <- given[!names(given) %in% table_arguments]
  settings <- unlist(Map(as_setting, settings, names(settings)))
  settings[names(inputs)[-1]] <- names(inputs)[-1]

  keys <- c(from_column, to_column, group_column, id_column, wave_column, fair_by, usual_keys)
  frames <- Map(for_duckdb, inputs, names(inputs), list(keys), names(inputs) == "edges" & !is.null(nominations))
  has_integer64 <- function(frame) any(vapply(frame, inherits, logical(1), "integer64"))
  con <- ssmp_connect(bigint = if (any(vapply(frames, has_integer64, logical(1)))) "integer64" else "numeric")
  on.exit(DBI::dbDisconnect(con, shutdown = TRUE))
  for (name in names(frames)) {
    duckdb::duckdb_register(con, name, frames[[name]])
  }
  arguments <- paste0(", ", names(settings), " := ", DBI::dbQuoteString(con, as.character(settings)), collapse = "", recycle0 = TRUE)
  execute(con, sprintf("CREATE TEMP TABLE run AS FROM %s.ssmpq_internal_plan('R', 'edges'%s)", functions, arguments))

  plan <- fetch_plan(con, inputs, grouped = any(nzchar(group_column)))
  notices <- attr(plan, "notices")
  for (i in which(notices$is_warning)) {
    warn(notices$text[i], notices$code[i])
  }
  plan
}

# Columns that would change the plan, and so are never passed over in silence.
usual_keys <- c("src", "dst", "participant_id", "professional_id", "eligible", "weight", "capacity")

# Makes data frames of the graphs and matrices among the arguments.
as_frames <- function(given) {
  edges <- given[["edges"]]
  if (inherits(given[["roster"]], "igraph")) {
    given$roster <- people_of_graph(given[["roster"]])
  }
  if (inherits(edges, "igraph")) {
    ties <- ties_of_graph(edges, given[["group_column"]], given[["wave_column"]])
  } else if (!is_matrix(edges)) {
    return(given)
  } else if (is.null(given[["nominations"]]) && is_adjacency(edges)) {
    ties <- ties_of_matrix(edges, given[["missing"]], given[["strict"]])
    given$missing <- NULL
  } else {
    given$edges <- rows_of_matrix(edges)
    return(given)
  }
  given[c("edges", "from_column", "to_column")] <- list(ties, "src", "dst")
  given
}

# Spells a setting as the extension reads it. Several values make a line of CSV.
as_setting <- function(value, name) {
  is_list <- name %in% c("nominations", "missing")
  if (!is.atomic(value) || anyNA(value) || (length(value) != 1 && !is_list)) {
    stop(name, " must be ", if (is_list) "a vector with no NA" else "one value, and not NA", call. = FALSE)
  }
  value <- as_codes(value)
  text <- if (is.numeric(value) && !is.object(value)) vapply(value, in_digits, "") else as.character(value)
  if (is.logical(value)) {
    text <- tolower(text)
  }
  needs_quotes <- length(text) > 1 & grepl('[,"]', text)
  paste(ifelse(needs_quotes, paste0('"', gsub('"', '""', text), '"'), text), collapse = ",")
}

in_digits <- function(number) format(number, digits = 15, scientific = FALSE, decimal.mark = ".")

# Reads the plan from the table run. Which tables it has, and all that is said of them, comes from the extension.
fetch_plan <- function(con, inputs, grouped) {
  listed <- function(field) DBI::dbGetQuery(con, sprintf("SELECT unnest(ssmpq_answer.%s, max_depth := 2) FROM run", field))
  tables <- listed("tables")
  labels <- listed("labels")
  queries <- sprintf("FROM %s.ssmpq_internal_unnest_%s('run', %s)", functions, tables$name, grouped)
  names(queries) <- tables$name
  frames <- lapply(queries, function(query) with_classes(DBI::dbGetQuery(con, query), labels, inputs))
  structure(
    frames,
    account = DBI::dbGetQuery(con, "SELECT ssmpq_answer.account FROM run")[[1]],
    notices = listed("notices"),
    descriptions = stats::setNames(tables$description, tables$name),
    storage = list(frames = frames[!tables$is_view], statements = listed("statements")$sql),
    class = "ssmp_plan"
  )
}

with_classes <- function(rows, labels, inputs) {
  for (name in intersect(names(rows), labels$column)) {
    from <- labels[labels$column == name, ]
    sources <- unlist(Map(columns_of, inputs[from$argument], from$source), recursive = FALSE)
    rows[[name]] <- like(rows[[name]], lapply(sources, as_plain))
  }
  rows
}
