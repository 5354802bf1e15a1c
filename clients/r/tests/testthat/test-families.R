# Each family's training and leave-one-out figures, against a loop over the library's own fit and predict().

study <- withr::with_seed(1, patients(30))

# `answer` gives numbers, the probability of the second of two classes, or a column for each of more.
agrees <- function(learn, answer, y, data = study, ..., classes = !is.numeric(data[[y]]) || all(data[[y]] %in% 0:1)) {
  truth <- data[[y]]
  if (classes) truth <- outer(as.integer(factor(truth)), seq_along(unique(truth)), "==")
  if (NCOL(truth) == 2) truth <- truth[, 2]
  error <- function(answers) sum((as.vector(answers) - truth)^2) / nrow(data)
  hushed <- function(code) {
    utils::capture.output(value <- suppressMessages(suppressWarnings(code)))
    value
  }
  fit <- hushed(learn(data))
  left_out <- hushed(sapply(seq_len(nrow(data)), function(i) as.vector(answer(learn(data[-i, ]), data[i, ]))))
  result <- suppressWarnings(genresub::estimate(
    fit, data, ...,
    estimator = c("resubstitution", "loo"), metrics = if (classes) "brier" else "rmse"
  ))
  figures <- as.data.frame(result)
  found <- figures$value[figures$measure %in% c("brier", "rmse")]^(if (classes) 1 else 2)
  expected <- c(error(hushed(answer(fit, data))), error(t(left_out)))
  testthat::expect_equal(found, expected, tolerance = 1e-7, info = deparse1(body(learn)))
  testthat::expect_false(any(grepl("refit", unlist(result$details$warning_codes))), info = deparse1(body(learn)))
}

response <- function(fit, rows) predict(fit, rows, type = "response")

# A random fit that is the same each time, with a call that shows it.
seeded <- function(learn) {
  function(...) {
    fit <- withr::with_seed(1, learn(...))
    fit$call <- match.call()
    fit
  }
}

forest <- seeded(randomForest::randomForest)

test_that("lm and glm", {
  agrees(function(d) lm(size ~ poly(x, 2) + sex, d), predict, "size")
  agrees(function(d) glm(state ~ x, binomial("probit"), d), response, "state")
  agrees(function(d) MASS::glm.nb(visits ~ x + offset(log(days)), d), response, "visits")
})

test_that("rms, with and without a datadist", {
  withr::local_package("rms")
  chances <- function(fit, rows) predict(fit, rows, type = "fitted.ind")
  agrees(function(d) ols(size ~ rcs(x, 4) + sex, d), predict, "size")
  agrees(function(d) lrm(state ~ rcs(x, 3), d, x = T, y = T), chances, "state") # nolint: T_and_F_symbol_linter.
  agrees(function(d) lrm(grade ~ x, d), chances, "grade")
  agrees(function(d) orm(size ~ rcs(x, 3), d), function(fit, rows) predict(fit, rows, type = "mean"), "size")
  agrees(function(d) orm(ill ~ x, d), chances, "ill")
  plain <- function(fit, rows) response(glm(visits ~ x + offset(log(days)), poisson, fit$data), rows)
  agrees(function(d) Glm(visits ~ x + offset(log(days)), poisson(), d), plain, "visits")
  withr::local_options(datadist = datadist(study))
  agrees(function(d) lrm(ill ~ rcs(x, 3) + sex, d), chances, "ill")
  agrees(function(d) Glm(ill ~ rcs(x, 3), binomial(), d), function(fit, rows) plogis(predict(fit, rows)), "ill")
})

test_that("glmnet and cv.glmnet", {
  both <- function(d) as.matrix(d[c("z", "x")])
  answer <- function(fit, rows) response(fit, both(rows))
  agrees(function(d) glmnet::glmnet(both(d), d$state, "binomial", lambda = 0.05), answer, "state", target = "state")
  agrees(function(d) glmnet::glmnet(both(d), d$grade, "multinomial", lambda = 0.05), answer, "grade", target = "grade")
  folded <- transform(study, fold = rep(1:3, 10))
  learn <- function(d) with(d, glmnet::cv.glmnet(both(d), visits, family = "poisson", foldid = fold, nlambda = 10))
  agrees(learn, answer, "visits", folded, target = "visits")
  dummies <- function(d) model.matrix(~ x + ward + sex, transform(d, sex = factor(sex, c("f", "m"))))[, -1]
  learn <- function(d) glmnet::glmnet(dummies(d), d$size, lambda = 0.1)
  agrees(learn, function(fit, rows) predict(fit, dummies(rows)), "size", target = "size")
})

test_that("mgcv", {
  agrees(function(d) mgcv::gam(visits ~ s(x, k = 4) + offset(log(days)), poisson, d), response, "visits")
})

test_that("lme4", {
  agrees(function(d) lme4::lmer(size ~ x + (1 | ward), d), predict, "size")
  agrees(function(d) lme4::glmer(ill ~ x + (1 | ward), d, binomial, nAGQ = 0), response, "ill")
})

test_that("nlme and glmmPQL", {
  agrees(function(d) nlme::lme(size ~ x, d, list(ward = nlme::pdDiag(~z))), predict, "size")
  agrees(function(d) nlme::gls(size ~ x, d, weights = nlme::varPower(form = ~days)), predict, "size")
  agrees(function(d) MASS::glmmPQL(visits ~ x, ~ 1 | ward, poisson, d, niter = 2), response, "visits")
})

test_that("gbm", {
  boost <- function(formula, distribution) {
    function(d) gbm::gbm(formula, distribution, d, n.trees = 10, bag.fraction = 1, n.minobsinnode = 3)
  }
  agrees(boost(ill ~ x + z, "bernoulli"), response, "ill")
  agrees(boost(ill ~ x + z, "adaboost"), response, "ill")
  unordered <- transform(study, grade = factor(paste(grade)))
  agrees(boost(grade ~ x + z, "multinomial"), response, "grade", unordered)
  agrees(boost(size ~ x + ward, "laplace"), response, "size")
  exposed <- function(fit, rows) rows$days * response(fit, rows)
  agrees(boost(visits ~ x + offset(log(days)), "poisson"), exposed, "visits")
})

test_that("ranger and randomForest", {
  learn <- function(d) ranger::ranger(size ~ x + z, d, num.trees = 5, seed = 1, num.threads = 1)
  agrees(learn, function(fit, rows) predict(fit, rows)$predictions, "size")
  chance <- function(fit, rows) predict(fit, rows, "prob")[, 2]
  agrees(function(d) forest(formula = state ~ x + z, data = d, ntree = 5), chance, "state")
  agrees(function(d) forest(x = d[c("x", "z")], y = factor(d$ill), ntree = 5), chance, "ill", target = "ill")
})

test_that("e1071", {
  agrees(function(d) e1071::svm(size ~ x + ward, d), predict, "size")
  machine <- seeded(e1071::svm)
  chance <- function(fit, rows) attr(predict(fit, rows, probability = TRUE), "probabilities")[, "healthy"]
  agrees(function(d) machine(formula = state ~ x + z, data = d, probability = TRUE), chance, "state")
  learn <- function(d) e1071::naiveBayes(state ~ x + z, d)
  agrees(learn, function(fit, rows) predict(fit, rows, "raw")[, 2], "state", target = "state")
})

test_that("nnet", {
  agrees(function(d) nnet::nnet(state ~ x + z, d, size = 1, decay = 0.1, Wts = 1:5 / 10), predict, "state")
  agrees(function(d) nnet::multinom(grade ~ x, d), function(fit, rows) predict(fit, rows, "probs"), "grade")
})

test_that("caret", {
  once <- caret::trainControl("none")
  learn <- function(d) caret::train(state ~ x + sex, d, method = "glm", trControl = once)
  agrees(learn, function(fit, rows) predict(fit, rows, "prob")[, 2], "state")
  learn <- function(d) caret::train(d[c("x", "z")], d$size, method = "lm", preProcess = "scale", trControl = once)
  agrees(learn, predict, "size", target = "size", features = c("x", "z"))
})
