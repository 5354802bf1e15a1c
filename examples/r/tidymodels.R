# Chooses among a tidymodels grid with one fit of each setting.
suppressPackageStartupMessages(library(tidymodels))

tree <- workflow(mpg ~ ., decision_tree("regression", tree_depth = tune(), min_n = tune()))
grid <- grid_regular(tree_depth(c(1, 4)), min_n(c(2, 20)), levels = 4)

score <- genresub::scorer(mtcars, "mpg", metric = "rmse")
fits <- lapply(seq_len(nrow(grid)), function(k) fit(finalize_workflow(tree, grid[k, ]), mtcars))
grid$score <- sapply(fits, score)
best <- fits[[which.max(grid$score)]]

print(arrange(grid, desc(score)))
print(genresub::estimate(best, mtcars, refit = FALSE))
