# Most tests are about figures, and their small tables earn warnings that are tested elsewhere.
quietly <- function(code) suppressWarnings(code, classes = "genresub_warning")

loo <- function(...) quietly(genresub::estimate(..., estimator = "loo"))

# The leave-one-out error of a linear model has a closed form.
press <- function(fit) mean((stats::residuals(fit) / (1 - stats::lm.influence(fit)$hat))^2, na.rm = TRUE)

# Each row's answer from a model that is fitted to the others.
held_out <- function(data, answer) sapply(seq_len(nrow(data)), function(i) answer(data[-i, ], data[i, ]))
