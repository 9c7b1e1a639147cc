# Writes seeded random tables with haven, and in want.json what each must be read as.
library(haven)
set.seed(16)
rows <- 200
scripts <- c("abcXYZ", "éñüßø", "陳怡君許功蓋", "Жизнь", "한국어")
word <- function(most) paste(sample(strsplit(sample(scripts, 1), "")[[1]], sample(most, 1), TRUE), collapse = "")
gaps <- function(x) replace(x, sample(2:rows, 25), NA)

plain <- data.frame(
  id = seq_len(rows), score = gaps(rnorm(rows)), name = replicate(rows, word(4)),
  born = gaps(as.Date("1950-01-01") + sample(30000, rows)),
  sent = gaps(as.POSIXct("1950-01-01", tz = "UTC") + sample(2e9, rows)),
  coded = sample(c(1, 2, 3, 97, 98, 99), rows, TRUE), essay = replicate(rows, word(900))
)
types <- c("INTEGER", "DOUBLE", "VARCHAR", "DATE", "TIMESTAMP", "INTEGER", "VARCHAR")
labels <- replicate(ncol(plain), word(8))
quoted <- function(text) paste0('"', text, '"')

describe <- function(file, values, kept = seq_along(plain)) {
  columns <- sapply(kept, function(i) {
    x <- plain[[i]]
    if (names(plain)[i] == "coded") x[x >= 97] <- NA
    cells <- switch(types[i], INTEGER = , DOUBLE = sprintf("%.17g", as.double(x)), TIMESTAMP = quoted(format(x, "%Y-%m-%d %H:%M:%S")), quoted(x))
    sprintf('{"name": "%s", "type": "%s", "label": "%s", "values": [%s], "cells": [%s]}', names(plain)[i], types[i], labels[i],
            if (names(plain)[i] == "coded") values else "", paste(replace(cells, is.na(x), "null"), collapse = ","))
  })
  sprintf('"%s": [%s]', file, paste(columns, collapse = ","))
}
with_codes <- function(coded) {
  table <- plain
  table$coded <- coded
  for (i in seq_along(table)) attr(table[[i]], "label") <- labels[i]
  table
}
tagged <- function(tags) replace(plain$coded, plain$coded >= 97, tagged_na(tags[plain$coded[plain$coded >= 97] - 96]))
answers <- '{"code": "1", "label": "從不"}, {"code": "2", "label": "Often"}'

want <- c()
for (compress in c("none", "byte", "zsav")) {
  file <- paste0("haven-", compress, ".sav")
  coded <- labelled_spss(plain$coded, c(Often = 2, "從不" = 1, Refused = 99), na_values = 97, na_range = c(98, Inf))
  write_sav(with_codes(coded), file, compress = compress)
  want <- c(want, describe(file, paste0(answers, ', {"code": "99", "label": "Refused", "missing": true}')))
}
for (version in 13:15) {
  file <- paste0("haven-", version, ".dta")
  write_dta(with_codes(labelled(tagged(c("a", "b", "z")), c(Often = 2, "從不" = 1, Refused = tagged_na("z")))), file, version = version)
  want <- c(want, describe(file, paste0(answers, ', {"code": ".z", "label": "Refused", "missing": true}')))
}
for (version in c(5, 8)) {
  file <- paste0("haven", version, ".xpt")
  write_xpt(with_codes(tagged(c("A", "B", "Z")))[1:6], file, version = version)
  want <- c(want, describe(file, "", 1:6))
}
writeLines(paste0("{", paste(want, collapse = ",\n"), "}"), "want.json", useBytes = TRUE)
