set.seed(11)
old <- patients(90, spread = 0)
new <- patients(90, spread = 0)
new$w <- stats::rlnorm(90, 0, 0.5)
line <- lm(size ~ x, old)
risk <- glm(state ~ x, binomial, old)

median_error <- function(y, prediction) median(abs(y - prediction))
ranking <- function(y, prob) {
  (mean(rank(prob)[y == "healthy"]) - (sum(y == "healthy") + 1) / 2) / sum(y != "healthy")
}
values <- function(result) vapply(result$metrics, `[[`, 0, "value")

test_that("a one-line function agrees with the standard metric, with and without weights", {
  # Java hands a standard metric's work to its own. As a percentage, each is computed by the function.
  metrics <- list(
    "accuracy", "auc", ranking = ranking,
    hits = function(y, prediction) 100 * mean(y == prediction), area = function(y, prob) 100 * ranking(y, prob)
  )
  for (weights in list(NULL, new$w)) {
    for (estimator in c("conditional", "stand-in", "cv")) {
      result <- quietly(estimate(risk, old, metrics = metrics, estimator = estimator, weights = weights))
      expect_identical(result$metrics$ranking, result$metrics$auc)
      found <- unname(values(result)[c("hits", "area", "accuracy", "auc")])
      expect_equal(found[1:2] / 100, found[3:4], tolerance = 2e-3)
      expect_equal(result$metrics$area$interval / 100, result$metrics$auc$interval, tolerance = 5e-3)
    }
  }
})

test_that("a median error is the weighted median, and a function that takes weights gets them", {
  errors <- abs(new$size - predict(line, new))
  sorted <- order(errors)
  cubed <- function(y, prediction, weights) weighted.mean(abs(y - prediction)^3, weights)
  result <- estimate(line, new, metrics = c(median_error, cubed), estimator = "test", weights = "w")
  middle <- errors[[sorted[which(cumsum(new$w[sorted]) >= sum(new$w) / 2)[1]]]]
  expect_equal(values(result), c(median_error = middle, cubed = weighted.mean(errors^3, new$w)))
  plain <- estimate(line, new, metrics = c(median_error, cubed), estimator = "test")
  expect_equal(values(plain), c(median_error = median(errors), cubed = mean(errors^3)))
})

test_that("probabilities come in the shape that works, about the positive class, and in either order", {
  healthy <- predict(risk, new, type = "response")
  metrics <- list(
    function(y, probability) mean(probability),
    function(y, probabilities) mean(probabilities[, "sick"]),
    function(y, probabilities) mean(probabilities[cbind(seq_along(y), as.integer(y))]),
    function(y, prediction, prob) mean(prob[prediction == y]),
    function(y_pred, y_true) mean(y_true == "sick")
  )
  right <- (healthy > 0.5) == (new$state == "healthy")
  expected <- function(chance) {
    c(
      metric = mean(chance), metric.1 = mean(1 - healthy), metric.2 = mean(abs(new$ill - healthy)),
      metric.3 = mean(chance[right]), metric.4 = mean(new$ill)
    )
  }
  expect_equal(values(estimate(risk, new, metrics = metrics, estimator = "test")), expected(healthy))
  of_sick <- estimate(risk, new, metrics = metrics, estimator = "test", positive = "sick")
  expect_equal(values(of_sick), expected(1 - healthy))
})

test_that("a function ranks models in its own direction, and a signed one does not", {
  low <- function(data) predict(line, data) - 0.6
  models <- list(low = low, line = line)
  best <- function(metric) quietly(estimate(models, new, metrics = metric, estimator = "test"))$model
  expect_identical(best(median_error), "line")
  expect_identical(best(function(y, prediction) -median_error(y, prediction)), "line")
  expect_identical(best(function(y, prediction) mean(prediction - y)), "line")
})

test_that("a default call gives an interval, also by subgroup, and no warning", {
  metrics <- list(median_error = median_error, error = "mae", stats::cov)
  expect_no_warning(result <- estimate(line, old, metrics = metrics, by = "sex"))
  expect_named(result$metrics, c("median_error", "error", "cov"))
  expect_true(all(result$subgroups$lower < result$subgroups$upper))
  expect_identical(sum(result$subgroups$measure == "median_error"), 2L)
})

test_that("a function without a figure costs only its own, and what is no metric is refused", {
  bad <- list(
    "The metric bad failed: no luck" = function(y, p) stop("no luck"), "returned NaN" = function(y, p) NA,
    "goes in loss" = function(y, p) y - p, "in place of a sum" = function(y, p) sum(abs(y - p))
  )
  for (words in names(bad)) {
    metrics <- list(bad = bad[[words]], "mae")
    expect_warning(result <- estimate(line, new, metrics = metrics, estimator = "test"), words)
    expect_equal(result$metrics$mae$value, mean(abs(new$size - predict(line, new))))
  }
  expect_error(estimate(line, old, metrics = list(3)), "one spec or a function", class = "genresub_input_error")
  expect_error(estimate(line, old, metrics = function(y, p, data) 0), "Only a loss can have data")
})
