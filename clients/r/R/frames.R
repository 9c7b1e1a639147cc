# A frame as DuckDB can read it, with labelled columns as their codes. Columns of matrices are left out, and so are
# those of lists, unless they may be lists of friends. It is an error to leave out one of the keys.
for_duckdb <- function(frame, name, keys = character(), has_lists = FALSE) {
  if (!is.data.frame(frame)) {
    others <- switch(name, edges = ", an igraph graph or a matrix", roster = " or an igraph graph")
    stop(name, " must be a data frame", others, ", not ", class(frame)[1], call. = FALSE)
  }
  columns <- lapply(frame, as_plain)
  lists <- if (has_lists) lapply(Filter(is_list_of_vectors, columns), as_uniform_lists)
  readable <- c(lapply(Filter(is_vector, columns), as_codes), lists)
  nested <- setdiff(names(columns_of(frame, keys)), names(readable))
  if (length(nested) > 0) {
    stop("the column ", nested[1], " of ", name, " must hold one value in each row: unnest it first", call. = FALSE)
  }
  list2DF(readable[order(match(names(readable), names(frame)))])
}

is_vector <- function(x) is.atomic(x) && is.null(dim(x)) && !is.complex(x) && !is.raw(x)

is_list_of_vectors <- function(x) {
  is.list(x) && is.null(dim(x)) && all(vapply(x, function(cell) is.null(cell) || is_vector(cell), logical(1)))
}

# DuckDB takes a list's type from its first cell, so all must have the same.
as_uniform_lists <- function(x) {
  cells <- lapply(unname(x), as_codes)
  typed <- unlist(cells)
  lapply(cells, as.vector, mode = if (is.null(typed)) "integer" else typeof(typed))
}

# Takes off what I, tapply, table and scale wrap around a vector.
as_plain <- function(x) {
  oldClass(x) <- setdiff(oldClass(x), c("AsIs", "table", "xtabs"))
  if (is.array(x) && length(x) == nrow(x)) {
    dim(x) <- NULL
  }
  x
}

# The values that an SPSS file declares missing are no answer. Stata's tagged ones already are NA.
as_codes <- function(x) {
  if (is.factor(x)) {
    return(as.character(x))
  }
  if (!inherits(x, c("haven_labelled", "labelled")) || inherits(x, "integer64")) {
    return(x)
  }
  codes <- as.vector(unclass(x))
  range <- attr(x, "na_range")
  codes[codes %in% attr(x, "na_values")] <- NA
  if (!is.null(range)) {
    codes[which(codes >= range[1] & codes <= range[2])] <- NA
  }
  codes
}

# Those of some columns that a frame has, in any letter case, as in SQL.
columns_of <- function(frame, wanted) {
  as.list(frame)[tolower(names(frame)) %in% tolower(wanted)]
}

# Gives labels the class of the columns that they came from, if those agree.
like <- function(values, sources) {
  all_are <- function(test) length(sources) > 0 && all(vapply(sources, test, logical(1)))
  if (all_are(is.factor)) {
    # The roster may have added people.
    known <- unique(c(unlist(lapply(sources, levels), use.names = FALSE), values))
    return(factor(values, known, ordered = all_are(is.ordered)))
  }
  if (all_are(function(x) inherits(x, "haven_labelled") && typeof(x) == typeof(values))) {
    kept <- attributes(sources[[1]])
    attributes(values) <- kept[!names(kept) %in% c("names", "label")]
  }
  values
}
