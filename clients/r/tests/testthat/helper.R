# Most tests are about figures, and their small tables earn warnings that are tested elsewhere.
quietly <- function(code) suppressWarnings(code, classes = "genresub_warning")

loo <- function(...) quietly(genresub::estimate(..., estimator = "loo"))

# The leave-one-out error of a linear model has a closed form.
press <- function(fit) mean((stats::residuals(fit) / (1 - stats::lm.influence(fit)$hat))^2, na.rm = TRUE)

# Each row's answer from a model that is fitted to the others.
held_out <- function(data, answer) sapply(seq_len(nrow(data)), function(i) answer(data[-i, ], data[i, ]))

training <- function(...) quietly(genresub::estimate(..., estimator = "resubstitution"))

unrefitted <- function(fit, data, metric, ...) {
  quietly(genresub::estimate(fit, data, metrics = list(m = metric), refit = FALSE, ...))$metrics$m$value
}

codes <- function(result) as.character(unlist(result$details$warning_codes))

# A study in which x drives every outcome, and each ward shifts them.
patients <- function(count, wards = 5, spread = 1) {
  ward <- gl(wards, 1, count)
  x <- stats::rnorm(count)
  risk <- x + stats::rnorm(wards, 0, spread)[ward]
  data <- data.frame(ward, x, z = stats::rnorm(count), sex = c("f", "m")[1 + (stats::runif(count) < 0.5)])
  data$days <- stats::runif(count, 1, 3)
  data$size <- 10 + risk + stats::rnorm(count)
  data$visits <- stats::rpois(count, data$days * exp(risk / 2))
  data$ill <- stats::rbinom(count, 1, stats::plogis(risk))
  data$state <- factor(data$ill, 1:0, c("sick", "healthy"))
  data$grade <- cut(data$size, c(-Inf, 9.4, 10.6, Inf), c("low", "mid", "high"), ordered_result = TRUE)
  data
}
