# Counts, weights, groups and what else the rows bring with them.

cells <- subset(as.data.frame(Titanic), Class != "Crew")
cells$Freq <- round(cells$Freq / 20)
people <- cells[rep(seq_len(nrow(cells)), cells$Freq), 1:4]

test_that("counts give the figures of the expanded table", {
  learn <- function(rows) glm(Survived ~ Class + Sex, binomial, rows)
  chances <- held_out(people, function(rest, row) predict(learn(rest), row, type = "response"))
  brier <- function(fit, ...) {
    result <- loo(fit, cells, metrics = "brier", ...)
    expect_false(any(c("weights-ignored", "no-refit", "refit-differs") %in% codes(result)))
    expect_equal(result$metrics$brier$value, mean((chances - (people$Survived == "Yes"))^2), tolerance = 1e-6)
  }
  weighted <- function(rows) glm(Survived ~ Class + Sex, binomial, rows, weights = Freq)
  brier(weighted(cells), counts = "Freq")
  brier(glm(Survived ~ Class + Sex, binomial, cells, weights = cells$Freq), counts = cells$Freq)
  brier(weighted(cells), counts = "Freq", refit = weighted)
  brier(learn(people), counts = "Freq")
  expect_error(estimate(weighted(cells), cells, counts = cells$Freq / 2), "whole", class = "genresub_input_error")
})

test_that("weights that the call ignores get a warning, which reaches the details and the report", {
  fit <- glm(Survived ~ Class + Sex, binomial, cells, weights = Freq)
  report <- withr::local_tempfile(fileext = ".html")
  told <- capture_warnings(result <- estimate(fit, cells, estimator = "resubstitution", report = report))
  expect_length(grep("`counts`.*`weights`", told), 1)
  expect_true("weights-ignored" %in% codes(result))
  expect_match(readLines(report, warn = FALSE), "fitted with weights", all = FALSE)
  expect_false("weights-ignored" %in% codes(training(fit, cells, weights = cells$Freq + 1)))
  expect_false("weights-ignored" %in% codes(training(lm(Volume ~ Girth, trees, weights = rep(2, 31)), trees)))
})

test_that("successes and failures are proportions, and the way to single cases is told", {
  fit <- glm(cbind(ncases, ncontrols) ~ alcgp, binomial, esoph)
  expect_match(training(fit, esoph)$warnings, "each row's proportion.*`counts`", all = FALSE)
  expect_error(estimate(fit, esoph, task = "classification"), "`counts`", class = "genresub_input_error")
  expect_error(estimate(fit, esoph, counts = "ncases"), "one row for the successes", class = "genresub_input_error")
})

test_that("a mixed model predicts new groups from its fixed part", {
  data <- withr::with_seed(1, patients(48, wards = 6, spread = 2))
  data$bed <- interaction(data$ward, data$sex)
  data$shift <- gl(4, 12)
  data$size <- data$size + as.integer(data$shift)
  agrees <- function(learn, answer) {
    errors <- suppressMessages(lapply(split(data, data$ward), function(rows) {
      rows$size - answer(learn(data[data$ward != rows$ward[1], ]), rows)
    }))
    result <- quietly(estimate(suppressMessages(learn(data)), data, groups = "ward", estimator = "cv(folds=6)"))
    expect_equal(result$value, mean(unlist(errors)^2), tolerance = 1e-6)
  }
  fixed <- function(fit, rows) nlme::fixef(fit)[[1]] + nlme::fixef(fit)[[2]] * rows$x
  agrees(function(d) lme4::lmer(size ~ x + (1 | ward) + (1 | bed), d), fixed)
  agrees(function(d) nlme::lme(size ~ x, d, ~ 1 | ward / sex), fixed)
  agrees(function(d) mgcv::gam(size ~ x + s(ward, bs = "re"), data = d), function(fit, rows) {
    coef(fit)[[1]] + coef(fit)[[2]] * rows$x
  })
  # The shifts are the same in every ward, so their effects stay.
  agrees(function(d) lme4::lmer(size ~ x + (1 | ward) + (1 | shift), d), function(fit, rows) {
    fixed(fit, rows) + lme4::ranef(fit)$shift[rows$shift, 1]
  })
  fit <- lme4::lmer(size ~ x + (1 | ward), data)
  expect_equal(training(fit, data, groups = data$ward)$value, mean((data$size - fixed(fit, data))^2))
})

test_that("a mixed model may leave out rows, and take its groups from the data's class", {
  data <- nlme::Orthodont[1:40, ]
  data$distance[3] <- NA
  fit <- lme4::lmer(distance ~ age + (1 | Subject), data)
  expect_equal(training(fit, data)$value, mean(residuals(fit)^2))
  fit <- nlme::lme(distance ~ age, data, ~1, na.action = na.omit)
  result <- training(fit, data)
  expect_equal(result$value, mean(residuals(fit)^2))
  expect_false(any(grepl("refit", codes(result))))
})

test_that("a refit may choose other variables than the fit has", {
  data <- withr::with_seed(1, data.frame(matrix(rnorm(150), 25), y = rnorm(25), name = letters[1:25]))
  # The first two columns are equally good, so that one row decides.
  data <- transform(data, X2 = rev(X1), y = X1 + rev(X1))
  choose <- function(rows) lm(reformulate(names(which.max(abs(cor(rows[1:6], rows$y))[, 1])), "y"), rows)
  chosen <- held_out(data, function(rest, row) names(coef(choose(rest)))[2])
  expect_gt(length(unique(chosen)), 1)
  expected <- mean((data$y - held_out(data, function(rest, row) predict(choose(rest), row)))^2)
  expect_equal(loo(choose(data), data, refit = choose)$value, expected)
  expect_equal(loo(choose(data), data, refit = choose, cores = 2)$value, expected)
  hidden <- function(rows) {
    fit <- choose(rows)
    function(rows) predict(fit, rows)
  }
  expect_equal(loo(choose(data), data, refit = hidden)$value, expected)
})

test_that("refits run side by side, with the same results", {
  skip_on_os("windows")
  log <- withr::local_tempfile()
  learn <- function(rows) {
    cat(paste0(Sys.getpid(), "\n"), file = log, append = TRUE)
    warning("careful")
    lm(Volume ~ Girth, rows[sample(nrow(rows), 20), ])
  }
  fit <- lm(Volume ~ Girth, trees)
  run <- function(cores) {
    told <- capture_warnings(result <- estimate(fit, trees, refit = learn, estimator = "cv", cores = cores))
    list(as.data.frame(result), told)
  }
  expect_identical(run(2), run(1))
  expect_gt(length(unique(readLines(log))), 2)
  broken <- function(rows) stop("no convergence")
  expect_error(loo(fit, trees, refit = broken, cores = 2), "no convergence")
  expect_error(estimate(fit, trees, cores = 0), "cores", class = "genresub_input_error")
})
