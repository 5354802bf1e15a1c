# What a paper reports: calibration, decisions, other levels and subgroups.

cohort <- withr::with_seed(1, patients(300))
seen <- cohort[1:150, ]
unseen <- cohort[151:300, ]
risk <- glm(ill ~ x + z, binomial, seen)

tested <- function(...) quietly(estimate(..., estimator = "test"))

test_that("the slope and the intercept on new rows are glm's", {
  result <- tested(risk, unseen, metrics = c("calibration-slope", "calibration-intercept"))
  logit <- predict(risk, unseen)
  exact <- glm.control(epsilon = 1e-14)
  slope <- coef(glm(unseen$ill ~ logit, binomial, control = exact))[[2]]
  intercept <- coef(glm(unseen$ill ~ offset(logit), binomial, control = exact))[[1]]
  expect_equal(result$metrics$`calibration-slope`$value, slope, tolerance = 1e-8)
  expect_equal(result$metrics$`calibration-intercept`$value, intercept, tolerance = 1e-8)
})

test_that("the optimism bootstrap agrees with rms within its sampling error", {
  skip_if_not_installed("rms")
  fit <- rms::lrm(ill ~ x + z + days + visits + sex, seen, x = TRUE, y = TRUE)
  runs <- withr::with_seed(1, replicate(10, rms::validate(fit, B = 20)[c("Dxy", "Slope", "B"), "index.corrected"]))
  result <- quietly(estimate(
    glm(ill ~ x + z + days + visits + sex, binomial, seen), seen,
    estimator = "bootstrap(rule=optimism, resamples=200)", metrics = c("auc", "calibration-slope", "brier")
  ))
  ours <- vapply(result$metrics, `[[`, 0, "value") * c(2, 1, 1) - c(1, 0, 0)
  # Each side has 200 resamples, so the difference has twice the variance of the mean of these runs.
  error <- sqrt(2) * apply(runs, 1, sd) / sqrt(10)
  expect_lt(max(abs(ours - rowMeans(runs)) / error), qt(0.999, 9))
})

test_that("a threshold decides, and a higher level widens", {
  at <- function(level) tested(risk, unseen, metrics = c("sensitivity", "net-benefit"), threshold = 0.2, level = level)
  result <- at(0.95)
  treated <- predict(risk, unseen, type = "response") >= 0.2
  expect_equal(result$metrics$sensitivity$value, mean(treated[unseen$ill == 1]))
  expect_equal(result$metrics$`net-benefit`$value, mean(treated * ifelse(unseen$ill == 1, 1, -0.25)))
  expect_gt(diff(result$interval), 1.5 * diff(at(0.7)$interval))
  expect_match(format(result), "95% interval", all = FALSE)
})

test_that("subgroups line up with the rows that the fit kept, and gaps are one of them", {
  seen$x[c(2, 5, 40)] <- NA
  seen$sex[c(5, 7:20)] <- NA
  fit <- lm(size ~ x, seen)
  found <- loo(fit, seen, by = "sex")$subgroups
  expect_named(found, c("column", "label", "rows", "model", "measure", "value", "lower", "upper"))
  found <- found[found$measure == "squared", ]
  sex <- addNA(seen$sex[!is.na(seen$x)])
  expect_identical(found$label, c("f", "m", NA))
  expect_identical(found$rows, as.vector(table(sex)))
  expect_equal(found$value, as.vector(tapply(rstandard(fit, type = "predictive")^2, sex, mean)))
  expect_true(all(found$lower < found$value & found$value < found$upper))
})

test_that("by takes names, a vector, a list or a data frame, and changes no feature", {
  by <- function(labels) tested(risk, unseen, by = labels)$subgroups
  named <- by(c("sex", "ward"))
  expect_identical(unique(named$column), c("sex", "ward"))
  expect_identical(by(unseen[c("sex", "ward")]), named)
  expect_identical(by(list(sex = "sex", ward = unseen$ward)), named)
  expect_identical(tested(risk, unseen, by = unseen$sex)$subgroups, by("sex"))
  expect_identical(unique(by(unseen$x > 0)$label), c("FALSE", "TRUE"))
  expect_identical(by(NULL), named[0, ])

  rule <- function(rows) 10 + rows$x
  features <- function(...) tested(rule, unseen[c("x", "sex", "size")], target = "size", ...)$details$features
  expect_identical(features(by = "sex"), features())
  expect_identical(features(by = "sex", features = "x"), list("x"))
})

test_that("the report shows the values of rows only on request", {
  unseen$x[1] <- 1234.5
  report <- withr::local_tempfile(fileext = ".html")
  shows <- function(...) {
    tested(lm(size ~ x, seen), unseen, report = report, ...)
    any(grepl(">1234.5<", readLines(report, warn = FALSE), fixed = TRUE))
  }
  expect_false(shows())
  expect_true(shows(report_values = TRUE))
})

test_that("bad settings are refused by name", {
  refused <- function(text, ...) expect_error(tested(risk, unseen, ...), text, class = "genresub_input_error")
  refused("no column sexx", by = "sexx")
  refused("each of the 150 rows", by = 1:3)
  refused("a name of its own", by = list(unseen$sex))
  refused("level must be one number", level = "95%")
  refused("level.*0.99", level = 95)
  refused("threshold must be one number", threshold = c(0.1, 0.2))
  refused("`report_values` needs a report", report_values = TRUE)
})
