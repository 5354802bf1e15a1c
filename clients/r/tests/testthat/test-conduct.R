test_that("the seed alone decides a random model's figure, and the user's random state is kept", {
  learn <- function(rows) lm(Volume ~ Girth, rows[sample(nrow(rows), 20), ])
  fit <- lm(Volume ~ Girth, trees)
  withr::local_seed(5)
  before <- .Random.seed
  stop_java()
  first <- loo(fit, trees, refit = learn, threads = 1)$value
  expect_identical(.Random.seed, before)
  rm(".Random.seed", envir = globalenv())
  expect_identical(loo(fit, trees, refit = learn, threads = 4)$value, first)
  expect_false(exists(".Random.seed", globalenv()))
  expect_false(loo(fit, trees, refit = learn, seed = 2)$value == first)
})

test_that("refit = FALSE forbids refits", {
  fit <- lm(Volume ~ Girth, trees)
  expect_false(any(startsWith(as.data.frame(quietly(estimate(fit, trees, refit = FALSE)))$estimator, "cv")))
  expect_error(loo(fit, trees, refit = FALSE), "refit", class = "genresub_input_error")
})

test_that("a call that does not show how the model was made gets a warning", {
  skip_if_not_installed("rpart")
  pruned <- rpart::prune(rpart::rpart(mpg ~ ., mtcars, minsplit = 4), cp = 0.3)
  expect_warning(estimate(pruned, mtcars, estimator = "resubstitution"), "gives a different model")
  expect_warning(estimate(step(lm(mpg ~ ., mtcars), trace = 0), mtcars, estimator = "cv"), "too hopeful")
  lost <- function(formula, how) lm(formula, trees, singular.ok = how)
  expect_warning(estimate(lost(Volume ~ Girth, TRUE), trees, estimator = "resubstitution"), "its call fails")
})

test_that("an error in the model comes back with its class and its traceback", {
  deep_inside <- function() stop(errorCondition("no such thing", class = "my_error"))
  error <- expect_error(estimate(function(rows) deep_inside(), trees, "Volume"), "no such thing", class = "my_error")
  expect_s3_class(error, "genresub_model_error")
  expect_match(conditionMessage(error), "deep_inside()", fixed = TRUE)
})

test_that("a failed estimator costs only its own figures", {
  fit <- lm(Volume ~ Height, trees)
  warnings <- list()
  result <- withCallingHandlers(
    estimate(fit, trees, refit = FALSE, estimator = c("loo", "resubstitution")),
    genresub_warning = function(warning) {
      warnings[[warning$code]] <<- conditionMessage(warning)
      invokeRestart("muffleWarning")
    }
  )
  expect_match(warnings[["not-estimated"]], "loo on the model")
  expect_equal(result$value, mean(resid(fit)^2))
  expect_match(subset(as.data.frame(result), estimator == "loo")$error, "refit")
})

test_that("with only comparisons left, the value is NA", {
  data <- data.frame(x = sqrt(1:20), y = sqrt(1:20) + sin(7 * 1:20))
  result <- quietly(estimate(function(rows) ifelse(rows$x %in% data$x, rows$x, NaN), data, "y"))
  expect_identical(result$value, NA_real_)
  expect_match(result$warnings, "recommended on the model", all = FALSE)
  expect_equal(subset(as.data.frame(result), estimator == "resubstitution")$value[1], mean(sin(7 * 1:20)^2))
})

test_that("warnings are R's own and come once, and a model may print", {
  backwards <- function(rows) {
    warning("careful")
    cat("@genresub {}\n")
    60 - 2 * rows$Girth
  }
  expect_output(warnings <- capture_warnings(result <- estimate(backwards, trees, "Volume")))
  expect_equal(warnings, c("careful", result$warnings))
  expect_match(result$warnings, "constant", all = FALSE)
})

test_that("NaN at the paper's points costs only those comparisons", {
  data <- transform(trees, Girth = Girth - 8.2)
  expect_silent(result <- quietly(estimate(lm(Volume ~ sqrt(Girth) + Height, data), data, verbose = TRUE)))
  expect_match(subset(as.data.frame(result), estimator == "bolstered")$error, "artificial")
})

test_that("what cannot be assessed is refused by name", {
  refused <- function(message, ...) expect_error(estimate(...), message, fixed = TRUE, class = "genresub_input_error")
  fit <- lm(Volume ~ Girth, trees)
  refused("uses trees, which is no column", lm(trees$Volume ~ trees$Girth), trees)
  refused("I(Girth - mean(Girth)) changes", lm(Volume ~ I(Girth - mean(Girth)), trees), trees)
  refused("cbind(Volume, Height), which has several", lm(cbind(Volume, Height) ~ Girth, trees), trees)
  refused("fitted to 31 rows, but the data has 20", fit, trees[1:20, ])
  refused("other values of Volume", fit, transform(trees, Volume = Volume + 1))
  refused("Volume and another log(Volume)", list(fit, lm(log(Volume) ~ Girth, trees)), trees)
  refused("different rows", list(fit, update(fit, subset = -1)), trees)
  refused("at least one feature", lm(Volume ~ 1, trees), trees)
  refused("predict() method", trees, fit = structure(list(), class = "unheard_of"))
  refused("Name that column in target", function(rows) 1, trees)
  refused("has no column Weight", function(rows) 1, trees, "Weight")
  refused("1 values for 31 rows", function(rows) 1, trees, "Volume")
  refused("each row's loss", fit, trees, loss = function(y, prediction) mean(y - prediction))
  refused("loo", fit, trees, estimator = "lou")
  refused("seed must be one whole number", fit, trees, seed = 1.5)
  refused("each of the 31 rows", fit, trees, weights = 1:3)
  refused("unlabelled data has no column Girth", fit, trees, unlabelled = iris)
  refused("cannot be written", fit, trees, report = "no/such/folder/report.html")
})
