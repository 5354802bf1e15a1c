# Times the default call for a ridge on a wide data frame, as a function that can be refitted.
cells <- matrix(scan(commandArgs(TRUE)[1], sep = ",", skip = 1, quiet = TRUE), nrow = 200, byrow = TRUE)
table <- as.data.frame(cells)
names(table)[ncol(table)] <- "y"

numbers <- function(rows) matrix(unlist(rows[names(rows) != "y"], use.names = FALSE), nrow(rows))
ridge <- function(rows) {
  x <- numbers(rows)
  slopes <- crossprod(x, solve(tcrossprod(x) + diag(nrow(x)), rows$y))
  function(new) drop(numbers(new) %*% slopes)
}

model <- ridge(table)
time <- system.time(suppressWarnings(genresub::estimate(model, table, target = "y", refit = ridge)))[["elapsed"]]
cat(sprintf("%8.2f s                 R, a ridge on a data frame, %d columns\n", time, ncol(table) - 1))
