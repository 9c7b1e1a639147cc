# A frame as DuckDB can read it: without columns of lists or matrices, and with labelled ones as their codes.
for_duckdb <- function(frame, name, keys) {
  if (!is.data.frame(frame)) {
    stop(name, " must be a data frame, not ", class(frame)[1], call. = FALSE)
  }
  columns <- Filter(function(x) is.atomic(x) && is.null(dim(x)) && !is.complex(x) && !is.raw(x), as.list(frame))
  nested <- setdiff(names(columns_of(frame, keys)), names(columns))
  if (length(nested) > 0) {
    stop("the column ", nested[1], " of ", name, " must hold one value in each row: unnest it first", call. = FALSE)
  }
  list2DF(lapply(columns, as_codes))
}

# The values that an SPSS file declares missing are no answer. Stata's tagged ones already are NA.
as_codes <- function(x) {
  if (is.factor(x)) {
    return(as.character(x))
  }
  if (!inherits(x, c("haven_labelled", "labelled", "AsIs"))) {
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
