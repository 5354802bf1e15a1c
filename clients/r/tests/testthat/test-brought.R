# Ordinary default calls, whose interval must hold the figure of the same model on many new rows.

drawn <- withr::with_seed(1, patients(20150, spread = 0))
own <- drawn[1:150, ]
fresh <- drawn[-(1:150), ]

auc <- function(y, score) unname(wilcox.test(score[y == 1], score[y == 0], exact = FALSE)$statistic) / prod(table(y))

holds <- function(result, metric, truth, warned = character()) {
  ends <- result$metrics[[metric]]$interval
  testthat::expect_true(ends[1] < truth && truth < ends[2], info = toString(c(ends, truth)))
  testthat::expect_equal(as.character(unlist(result$details$warning_codes)), warned)
}

test_that("models with a link are scored on the response's scale", {
  withr::local_seed(1)
  fit <- gbm::gbm(visits ~ x + days, "poisson", own, n.trees = 40)
  holds(estimate(fit, own), "rmse", sqrt(mean((fresh$visits - exp(predict(fit, fresh, 40)))^2)))
  fit <- gbm::gbm(ill ~ x, "bernoulli", own, n.trees = 40)
  holds(estimate(fit, own), "brier", mean((fresh$ill - plogis(predict(fit, fresh, 40)))^2))
})

test_that("rms, glmnet and e1071 get the default figure", {
  withr::local_seed(1)
  withr::local_package("rms")
  fit <- lrm(ill ~ x + sex, own)
  holds(estimate(fit, own), "auc", auc(fresh$ill, predict(fit, fresh)))
  fit <- ols(size ~ rcs(x, 4), own)
  holds(estimate(fit, own), "rmse", sqrt(mean((fresh$size - predict(fit, fresh))^2)))
  fit <- orm(size ~ x, own)
  holds(estimate(fit, own), "rmse", sqrt(mean((fresh$size - predict(fit, fresh, type = "mean"))^2)))
  fit <- glmnet::cv.glmnet(as.matrix(own[c("x", "z")]), own$ill, family = "binomial", nfolds = 3, nlambda = 20)
  holds(estimate(fit, own, "ill"), "auc", auc(fresh$ill, predict(fit, as.matrix(fresh[c("x", "z")]))))
  fit <- e1071::svm(factor(ill) ~ x + z, own, probability = TRUE)
  chances <- attr(predict(fit, fresh, probability = TRUE), "probabilities")
  holds(estimate(fit, own), "auc", auc(fresh$ill, chances[, "1"]))
})

test_that("a table of counts gets the AUC of single cases", {
  banded <- transform(drawn, band = cut(x, c(-Inf, -0.5, 0.5, Inf)))[c("band", "sex", "ill")]
  cells <- as.data.frame(table(banded[1:600, ]))
  fit <- glm(ill ~ band + sex, binomial, cells, weights = Freq)
  holds(estimate(fit, cells, counts = "Freq"), "auc", auc(fresh$ill, predict(fit, banded[-(1:150), ])))
})

test_that("variables that a refit chooses from noise earn nothing", {
  noise <- withr::with_seed(1, data.frame(matrix(rnorm(80 * 30), 80), y = rep(0:1, 40)))
  choose <- function(rows) {
    glm(reformulate(paste0("X", order(-abs(cor(rows[1:30], rows$y)))[1:4]), "y"), binomial, rows)
  }
  holds(estimate(choose(noise), noise, refit = choose), "auc", 0.5)
})

test_that("a mixed model's AUC is that of new groups", {
  withr::local_seed(1)
  data <- patients(240, wards = 30, spread = 2)
  others <- patients(20000, wards = 5000, spread = 2)
  fit <- lme4::glmer(ill ~ x + (1 | ward), data, binomial, nAGQ = 0)
  holds(estimate(fit, data, groups = "ward"), "auc", auc(others$ill, others$x))
})

test_that("one failed refit costs a warning, and not the figure", {
  fit <- glm(ill ~ x, binomial, own)
  tries <- 0
  learn <- function(rows) {
    tries <<- tries + 1
    if (tries == 9) stop("no convergence")
    update(fit, data = rows)
  }
  result <- quietly(estimate(fit, own, refit = learn, estimator = "bootstrap", metrics = "accuracy"))
  expect_equal(result$metrics$accuracy$value, mean((predict(fit, fresh) > 0) == fresh$ill), tolerance = 0.15)
  expect_match(result$warnings, "1 of .*100")
})

test_that("rows that agree by chance get no warning", {
  aged <- transform(drawn, age = round(60 + 9 * x))
  fit <- glm(ill ~ age + sex, binomial, aged[1:200, ])
  holds(estimate(fit, aged[1:200, ]), "auc", auc(fresh$ill, predict(fit, aged[-(1:150), ])))
})

test_that("a fit that was changed afterwards is found out, with the remedy in R's words", {
  fit <- lm(size ~ x, own)
  fit$coefficients[2] <- fit$coefficients[2] / 2
  result <- quietly(estimate(fit, own))
  expect_true("refit-differs" %in% codes(result))
  expect_match(result$warnings, "a function in `refit`", all = FALSE)
})

test_that("rows that the model has never seen are scored as they are", {
  fit <- glm(ill ~ x, binomial, own)
  rows <- fresh[1:300, ]
  expect_error(estimate(fit, rows), 'estimator = "test"', class = "genresub_input_error")
  result <- estimate(fit, rows, estimator = "test")
  expect_equal(result$metrics$auc$value, auc(rows$ill, rows$x))
  expect_length(result$warnings, 0)
  expect_true("own-rows" %in% codes(quietly(estimate(fit, own, estimator = "test"))))
})
