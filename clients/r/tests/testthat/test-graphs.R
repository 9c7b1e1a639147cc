quietly <- function(...) suppressWarnings(ssmp_solve(...), "ssmp_warning")

test_that("a graph's isolates are people, and its direction counts", {
  skip_if_not_installed("igraph")
  directed <- igraph::add_vertices(igraph::graph_from_edgelist(as.matrix(bowtie())), 1)
  expect_identical(quietly(directed)$participants$sgs_before, c(1L, 1L, 2L, 1L, 1L, 0L))
  expect_identical(quietly(directed)$participants$participant_id, 1:6)
  expect_identical(quietly(directed, ties = "mutual")$summary$sgs_before, 0L)
  undirected <- igraph::graph_from_edgelist(as.matrix(bowtie()), directed = FALSE)
  expect_identical(quietly(undirected, ties = "mutual")$summary$sgs_before, 2L)
})

test_that("a graph's attributes give names, groups, waves and the roster", {
  skip_if_not_installed("igraph")
  people <- data.frame(name = letters[1:6], school = c(rep("Hill", 5), "Lake"), eligible = 1:6 != 3)
  ties <- rbind(cbind(bowtie(function(i) letters[i]), wave = 1), data.frame(src = "a", dst = "b", wave = 2))
  graph <- igraph::graph_from_data_frame(ties, vertices = people)
  plan <- quietly(graph, group_column = "school", wave_column = "wave", roster = graph)
  expect_identical(plan$participants$group_id, people$school)
  expect_identical(plan$participants$eligible, people$eligible)
  expect_identical(plan$summary$sgs_before, 2L)
  expect_identical(quietly(graph, wave_column = "wave", wave = 2)$participants$participant_id, c("a", "b", "f"))
  expect_error(ssmp_solve(graph, group_column = "eligible"), "tie of b and c joins two values of eligible")
  expect_error(ssmp_solve(igraph::set_vertex_attr(graph, "name", value = "a")), "both named a")
})

test_that("in a matrix the row's person names the column's, and codes are cells", {
  ties <- matrix(0, 9, 9)
  ties[as.matrix(bowtie())] <- 1
  ties[6, ] <- 9
  ties[7, ] <- NA
  for (x in list(ties, ties == 1, `colnames<-`(ties, paste0("V", 1:9)), Matrix::Matrix(ties, sparse = TRUE))) {
    people <- quietly(x, missing = 9)$participants
    expect_identical(people$participant_id, 1:9)
    expect_identical(people$sgs_before, c(1L, 1L, 2L, 1L, 1L, 0L, 0L, 0L, 0L))
  }
  expect_identical(quietly(ties, missing = 9, ties = "mutual")$summary$sgs_before, 0L)
  expect_warning(ssmp_solve(ties[1:6, 1:6]), "other than 0 and 1, such as 9", class = "ssmp_warning")
  expect_error(ssmp_solve(ties, strict = TRUE), "other than 0 and 1", class = "ssmp_error")
})

test_that("a matrix is read by its names, in any order, or as a list of ties", {
  ties <- unclass(table(bowtie()))[, 5:1]
  colnames(ties) <- make.names(colnames(ties))
  expect_identical(ssmp_solve(ties)$recipients$participant_id, "3")
  expect_identical(quietly(table(rbind(bowtie(), c(1, 6))))$summary$participants, 6L)
  expect_identical(ssmp_solve(unname(as.matrix(bowtie())))$recipients$participant_id, 3L)
  colnames(ties) <- letters[1:5]
  expect_error(ssmp_solve(ties), "must name the same people")
  expect_error(ssmp_solve(matrix(0, 4, 3)), "must be square")
})
