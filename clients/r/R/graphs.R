# Graphs and matrices become a data frame with a row for each tie in each of its directions, and a row with no friend
# for each isolate. Its first two columns are the ends.

people_of_graph <- function(graph) {
  attributes <- igraph::vertex_attr(graph)
  ids <- if (is.null(attributes[["name"]])) seq_len(igraph::vcount(graph)) else attributes[["name"]]
  if (anyDuplicated(ids)) {
    stop("two vertices are both named ", ids[anyDuplicated(ids)], ": rename one, or delete the names", call. = FALSE)
  }
  list2DF(c(list(participant_id = ids), attributes[!names(attributes) %in% c("name", "participant_id")]))
}

ties_of_graph <- function(graph, group_column, wave_column) {
  people <- people_of_graph(graph)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  back <- if (!igraph::is_directed(graph)) which(ends[, 1] != ends[, 2])
  attributes <- igraph::edge_attr(graph)
  in_each_wave <- if (isTRUE(wave_column %in% names(attributes))) which(!duplicated(attributes[[wave_column]])) else NA
  isolates <- rep(setdiff(seq_len(nrow(people)), ends), each = length(in_each_wave))

  from <- c(ends[, 1], ends[back, 2], isolates)
  to <- c(ends[, 2], ends[back, 1], rep(NA, length(isolates)))
  tie_rows <- c(seq_len(nrow(ends)), back)
  ties <- lapply(attributes, `[`, c(tie_rows, rep(NA_integer_, length(isolates))))
  if (!anyNA(in_each_wave)) {
    ties[[wave_column]] <- attributes[[wave_column]][c(tie_rows, rep_len(in_each_wave, length(isolates)))]
  }
  if (isTRUE(group_column %in% names(people))) {
    ties[[group_column]] <- shared_group(people, group_column, from, to)
  }
  list2DF(c(list(src = people$participant_id[from], dst = people$participant_id[to]), ties))
}

shared_group <- function(people, group_column, from, to) {
  groups <- people[[group_column]]
  across <- which(groups[from] != groups[to])[1]
  if (!is.na(across)) {
    pair <- paste(people$participant_id[c(from[across], to[across])], collapse = " and ")
    stop("the tie of ", pair, " joins two values of ", group_column, ": leave out group_column", call. = FALSE)
  }
  groups[from]
}

is_matrix <- function(x) is.matrix(x) || inherits(x, "Matrix")

# Any other matrix has a row for each tie, or for each respondent.
is_adjacency <- function(x) {
  !is.character(x) && (nrow(x) == ncol(x) || is.table(x) || any(rownames(x) %in% colnames(x)))
}

rows_of_matrix <- function(x) {
  if (is.null(colnames(x)) && ncol(x) != 2) {
    stop("a matrix must be square, or have two columns or named ones, and this has ", ncol(x), call. = FALSE)
  }
  rows <- as.data.frame(as.matrix(x))
  if (is.null(colnames(x))) stats::setNames(rows, c("src", "dst")) else rows
}

# The row's person names the column's. As with the command's --matrix, missing codes apply to cells and not to labels.
ties_of_matrix <- function(x, missing, strict) {
  labels <- labels_of_matrix(x)
  cells <- if (is.matrix(x)) which(x != 0, arr.ind = TRUE) else Matrix::which(x != 0, arr.ind = TRUE)
  cells <- cells[!x[cells] %in% missing, , drop = FALSE]
  others <- setdiff(x[cells], 1)
  if (length(others) > 0) {
    doubt <- paste0(
      "The matrix has cells other than 0 and 1, such as ", others[1], ", and each counts as a tie. ",
      "Give codes for no answer as missing, or choose the ties, as in edges >= 1."
    )
    if (isTRUE(strict)) refuse(doubt) else warn(doubt, "matrix-values")
  }
  from <- labels$rows[cells[, 1]]
  to <- labels$columns[cells[, 2]]
  isolates <- setdiff(c(labels$rows, labels$columns), c(from, to))
  data.frame(src = c(from, isolates), dst = c(to, rep(NA, length(isolates))))
}

labels_of_matrix <- function(x) {
  rows <- rownames(x)
  columns <- if (!identical(colnames(x), paste0("V", seq_len(ncol(x)))) || "V1" %in% rows) colnames(x) # read.table's
  if (is.null(rows) || is.null(columns)) {
    rows <- columns <- if (is.null(c(rows, columns))) seq_len(nrow(x)) else c(rows, columns)
  }
  renamed <- !columns %in% rows & columns %in% make.names(rows) # as read.csv makes X7 of 7
  columns[renamed] <- rows[match(columns[renamed], make.names(rows))]
  if (anyDuplicated(rows) || anyDuplicated(columns) || (length(x) > 0 && !any(columns %in% rows))) {
    stop("the rows and columns of the matrix must name the same people, once each: mend its dimnames", call. = FALSE)
  }
  list(rows = rows, columns = columns)
}
