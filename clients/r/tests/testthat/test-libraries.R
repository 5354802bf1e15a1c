test_that("a function is never shown the target", {
  seen <- c()
  model <- function(rows) {
    seen <<- union(seen, names(rows))
    plogis(12 - 4 * rows$wt)
  }
  training(model, mtcars[c("am", "wt")], "am", task = "classification")
  expect_equal(seen, "wt")
})

test_that("a fit without a formula finds its columns", {
  x <- as.matrix(mtcars[c("wt", "hp")])
  fit <- glmnet::glmnet(x, mtcars$mpg, lambda = 0.5)
  expected <- mean((predict(fit, x) - mtcars$mpg)^2)
  expect_equal(training(fit, mtcars)$value, expected)
  fit <- glmnet::glmnet(unname(x), mtcars$mpg, lambda = 0.5)
  expect_equal(training(fit, mtcars, "mpg", c("wt", "hp"))$value, expected)
  expect_error(estimate(fit, mtcars, "mpg"), "Name its columns in features", class = "genresub_input_error")
  fit <- glmnet::glmnet(scale(x), mtcars$mpg, lambda = 0.5)
  expect_error(estimate(fit, mtcars), "scale(x), which has other values of wt", fixed = TRUE)
  expect_error(estimate(glmnet::glmnet(x, mtcars$mpg), mtcars), "one lambda", class = "genresub_input_error")
})

test_that("a survival model is refused, with what works instead", {
  data <- survival::veteran
  refused <- function(fit, ...) {
    expect_error(estimate(fit, data, ...), "survival.*fixed time", class = "genresub_input_error")
  }
  formula <- survival::Surv(time, status) ~ age + karno
  refused(survival::coxph(formula, data))
  refused(survival::survreg(formula, data))
  refused(rms::cph(formula, data))
  refused(rpart::rpart(formula, data))
  refused(gbm::gbm(formula, "coxph", data, n.trees = 2))
  refused(ranger::ranger(formula, data, num.trees = 2, num.threads = 1))
  data$outcome <- survival::Surv(data$time, data$status)
  refused(glmnet::glmnet(as.matrix(data[c("age", "karno")]), data$outcome, "cox"))
  refused(function(rows) rows$age, "outcome")
})

# These libraries are not in Debian, so an lm stands behind each one's documented interface.
line <- function(rows) lm(Volume ~ Girth, rows)

test_that("a call may be kept in an attribute, as by xgboost", {
  boost <- function(x, y) structure(list(lm.fit(cbind(1, x), y)$coefficients), call = match.call(), class = "booster")
  .S3method("predict", "booster", function(object, newdata, ...) cbind(1, newdata) %*% object[[1]])
  expect_equal(loo(boost(as.matrix(trees["Girth"]), trees$Volume), trees)$value, press(line(trees)))
})

test_that("parsnip's fits and workflows are refitted without a call", {
  answer <- function(object, new_data, type = NULL, ...) {
    stopifnot(is.null(type))
    data.frame(.pred = predict(object$fit, new_data))
  }
  from_spec <- function(object, formula, data, ...) {
    structure(list(spec = object, fit = lm(formula, data), preproc = list(y_var = "Volume")), class = "model_fit")
  }
  from_workflow <- function(object, data, ...) {
    ptypes <- list(predictors = data[0, "Girth", drop = FALSE], outcomes = data[0, "Volume", drop = FALSE])
    structure(list(pre = list(mold = list(blueprint = list(ptypes = ptypes))), fit = line(data)), class = "workflow")
  }
  for (class in c("model_fit", "workflow")) .S3method("predict", class, answer)
  registerS3method("fit", "model_spec", from_spec, asNamespace("generics"))
  registerS3method("fit", "workflow", from_workflow, asNamespace("generics"))
  spec <- structure(list(), class = "model_spec")
  expect_equal(loo(from_spec(spec, Volume ~ Girth, trees), trees)$value, press(line(trees)))
  expect_equal(loo(from_workflow(NULL, trees), trees)$value, press(line(trees)))
})

test_that("a learner of mlr3 is asked with predict_type", {
  fit <- glm(am ~ wt, binomial, mtcars)
  .S3method("predict", "Learner", function(object, newdata, predict_type = NULL) {
    chance <- predict(fit, newdata, type = "response")
    if (identical(predict_type, "prob")) cbind(`1` = chance, `0` = 1 - chance) else factor(as.integer(chance > 0.5))
  })
  learner <- list2env(list(state = list(train_task = list(target_names = "am", feature_names = "wt"))))
  class(learner) <- c("LearnerClassif", "Learner", "R6")
  result <- training(learner, transform(mtcars, am = factor(am)), metrics = "brier")
  expect_equal(result$metrics$brier$value, mean(residuals(fit, "response")^2))
})
