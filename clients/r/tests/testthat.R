library(testthat)
library(genresub)

test_check("genresub")
