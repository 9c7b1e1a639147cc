sentences <- function(plan) strsplit(attr(plan, "account"), "\n", fixed = TRUE)[[1]]

format.ssmp_plan <- function(x, ...) {
  c(sentences(x), paste("Tables:", toString(paste0("$", names(x)))))
}

print.ssmp_plan <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

# How a notebook shows a plan: the account, and a table of its tables.
as_markdown <- function(plan) {
  as_text <- function(words) gsub("([][\\\\`*_<>|$&#~^@])", "\\\\\\1", words)
  descriptions <- attr(plan, "descriptions")
  counts <- format(vapply(plan[names(descriptions)], NROW, integer(1)), big.mark = ",", trim = TRUE)
  rows <- sprintf("| `$%s` | %s | %s |", names(descriptions), counts, as_text(descriptions))
  paste(c(as_text(sentences(plan)), "", "| Table | Rows | Holds |", "|:--|--:|:------|", rows, ""), collapse = "\n")
}

# For Jupyter.
repr_markdown.ssmp_plan <- function(obj, ...) as_markdown(obj)

# For R Markdown and Quarto.
knit_print.ssmp_plan <- function(x, ...) structure(as_markdown(x), class = "knit_asis")
