test_that("a plan is data frames, and prints as an account", {
  plan <- expect_no_warning(ssmp_solve(bowtie(), budget = 1e5))
  expect_identical(names(plan)[1:5], c("summary", "participants", "recipients", "assignments", "subgroups"))
  expect_s3_class(plan$breakdown, "data.frame")
  expect_identical(plan$recipients$participant_id, 3L)
  expect_identical(plan$participants$role, c("peer", "peer", "recipient", "peer", "peer"))
  expect_identical(plan$summary$budget, 100000L)
  expect_output(print(plan), "gives 1 link to 1 person, and removes 2 .*It is optimal")
})

test_that("IDs come back in their own class", {
  names <- c("Émile", "b", "陳", "d'e", "NULL; --")
  for (as_id in list(as.double, function(i) names[i], function(i) factor(names[i], rev(names)), function(i) I(i))) {
    plan <- ssmp_solve(bowtie(as_id))
    expect_identical(plan$recipients$participant_id, `oldClass<-`(as_id(3L), setdiff(oldClass(as_id(3L)), "AsIs")))
    expect_identical(class(plan$subgroups$member_3), class(plan$recipients$participant_id))
  }
})

test_that("factors are read by label, whatever their levels", {
  edges <- data.frame(src = factor(c("10", "20", "30", "40")), dst = factor(c("20", "30", "10", NA), c("30", "20", "10")))
  plan <- ssmp_solve(edges, roster = data.frame(participant_id = factor(c("10", "20", "30", "40", "50"))))
  expect_identical(plan$participants$participant_id, factor(c("10", "20", "30", "40", "50")))
  expect_identical(plan$participants$sgs_before, c(1L, 1L, 1L, 0L, 0L))
})

test_that("labelled columns are read by code, less the declared missing values", {
  skip_if_not_installed("haven")
  spss <- function(x) haven::labelled_spss(x, c(Refused = 99), na_values = 99, na_range = c(-9, -1))
  edges <- data.frame(src = spss(c(1, 2, 3, 1, 2, 3, 1)), dst = spss(c(2, 3, 1, 99, -8, haven::tagged_na("a"), NaN)))
  plan <- ssmp_solve(edges)
  expect_identical(plan$participants$participant_id, spss(c(1, 2, 3)))
  expect_identical(plan$summary$rows_missing, 4L)
})

test_that("long integers keep every digit", {
  skip_if_not_installed("bit64")
  long <- function(i) bit64::as.integer64("9007199254740990") + i
  expect_identical(ssmp_solve(bowtie(long))$recipients$participant_id, long(3L))
  expect_identical(ssmp_solve(bowtie(function(i) I(long(i))))$recipients$participant_id, long(3L))
})

test_that("the field's tables are data frames too", {
  edges <- rbind(cbind(bowtie(), school = "Hill"), cbind(bowtie(), school = "Lake"))
  edges$school <- factor(edges$school)
  edges$notes <- as.list(seq_len(nrow(edges)))
  roster <- data.frame(participant_id = c(1:5, 1:5), school = rep(c("Hill", "Lake"), each = 5), weight = rep(1:2, each = 5))
  staff <- data.frame(professional_id = factor(c("Chen", "Diaz")), school = c("Hill", "Lake"), capacity = c(NA, 1))
  plan <- ssmp_solve(edges, budget = 1, group_column = "school", roster = roster, staff = staff)
  expect_identical(
    plan$assignments,
    data.frame(professional_id = staff$professional_id[2], group_id = edges$school[7], participant_id = 3L, kept = FALSE)
  )
  again <- ssmp_solve(edges, budget = 2, group_column = "school", staff = staff, keep = plan$assignments)
  expect_identical(again$assignments$kept, c(FALSE, TRUE))
})

test_that("doubts are warnings, and mistakes are errors that name the argument", {
  expect_warning(ssmp_solve(cbind(bowtie(), school = 1:2)), 'group_column = "school"', class = "ssmp_warning")
  expect_error(ssmp_solve(bowtie(), delta = 2.5), '^delta cannot be "2.5"', class = "ssmp_error")
  expect_error(ssmp_solve(bowtie(), to_column = "alter"), '"alter".*to_column', class = "ssmp_error")
  expect_error(ssmp_solve(bowtie(), delta = 3:4), "delta must be one value")
  expect_error(ssmp_solve(transform(bowtie(), dst = I(as.list(dst)))), "column dst of edges .* unnest")
  expect_error(ssmp_solve(bowtie(), roster = 1:5), "roster must be a data frame")
  expect_error(ssmp_solve(bowtie(), budget = 50, target = "80%"), "budget.*target|target.*budget", class = "ssmp_error")
})

test_that("columns made by tapply, scale and table are read as their values", {
  counts <- c(1, 1, 1, 9, 9)
  for (weight in list(tapply(counts, 1:5, sum), scale(counts, center = FALSE, scale = 1), table(rep(1:5, counts)))) {
    roster <- data.frame(participant_id = 1:5)
    roster$weight <- weight
    plan <- suppressWarnings(ssmp_solve(bowtie(), roster = roster), "ssmp_warning")
    expect_identical(plan$summary$weight_before, 22)
  }
  roster$weight <- cbind(counts, counts)
  expect_error(ssmp_solve(bowtie(), roster = roster), "column weight of roster must hold one value")
})

test_that("friends may be in columns or in a list, with codes for no answer", {
  table <- data.frame(id = 1:4, first = c(2, 3, 1, 99), second = c(-9, NA, 1e5, -9))
  in_columns <- ssmp_solve(table, nominations = c("first", "second"), missing = c(-9, 99, 1e5))
  table$friends <- list(2L, 3, 1, NULL)
  in_a_list <- ssmp_solve(table[c("id", "friends")], nominations = "friends")
  expect_identical(in_columns$participants$sgs_before, c(1L, 1L, 1L, 0L))
  expect_identical(in_a_list$participants$sgs_before, c(1L, 1L, 1L, 0L))
})

test_that("a plan that is not proven does not say that it is", {
  edges <- do.call(rbind, lapply(10L * 0:19, `+`, bowtie()))
  expect_output(print(ssmp_solve(edges, budget = 10, algorithm = "random")), "short of the best")
})

test_that("a notebook shows the account and each table, with text as text", {
  plan <- ssmp_solve(bowtie())
  attr(plan, "account") <- paste(attr(plan, "account"), "<script>|")
  shown <- ssmp:::knit_print.ssmp_plan(plan)
  for (words in c("It is optimal", "| `$participants` | 5 | ", "\\<script\\>\\|")) {
    expect_match(shown, words, fixed = TRUE)
  }
})
