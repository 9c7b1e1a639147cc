# Two triangles that share person 3, so that one link to that person removes both.
bowtie <- function(as_id = identity) {
  data.frame(src = as_id(c(1L, 2L, 3L, 3L, 4L, 5L)), dst = as_id(c(2L, 3L, 1L, 4L, 5L, 3L)))
}
