library(testthat)
library(ssmp)

test_check("ssmp")
