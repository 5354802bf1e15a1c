test_that("loo of a binomial glm equals boot::cv.glm", {
  skip_if_not_installed("boot")
  data <- transform(infert[seq(1, 248, 5), ], case = factor(case, labels = c("well", "ill")))
  fit <- glm(case ~ spontaneous + log(age), binomial, data)
  squared <- boot::cv.glm(data, fit)$delta[1]
  wrong <- boot::cv.glm(data, fit, function(y, p) mean(abs(y - p) > 0.5))$delta[1]
  result <- loo(fit, data, metrics = c("brier", "sensitivity"))
  expect_equal(result$value, wrong, tolerance = 1e-9)
  expect_equal(result$metrics$brier$value, squared, tolerance = 1e-9)
  expect_equal(loo(fit, data, task = "regression")$value, squared, tolerance = 1e-9)
  chances <- held_out(data, function(rest, row) predict(update(fit, data = rest), row, type = "response"))
  expect_equal(result$metrics$sensitivity$value, mean(chances[data$case == "ill"] > 0.5))
})

test_that("a glm predicts on the response's scale, with offsets and proportions", {
  skip_if_not_installed("boot")
  data <- transform(warpbreaks[seq(1, 54, 2), ], hours = rep(1:3, 9))
  fits <- list(
    glm(breaks ~ wool + offset(log(hours)), poisson, data),
    glm(breaks ~ tension, poisson, data, offset = log(hours)),
    glm(cbind(breaks, 20 * hours) ~ wool + hours, binomial, data)
  )
  for (fit in fits) expect_equal(loo(fit, data)$value, boot::cv.glm(data, fit)$delta[1], tolerance = 1e-9)
})

test_that("formulas may have a dot, transformed terms and a transformed response", {
  data <- transform(mtcars[1:6], name = rownames(mtcars))
  for (formula in c(mpg ~ . - name, log(mpg) ~ poly(wt, 2) + factor(cyl), I(1 / mpg) ~ scale(hp) * wt)) {
    fit <- lm(formula, data)
    expect_equal(loo(fit, data)$value, press(fit), tolerance = 1e-9)
  }
  expect_match(format(loo(lm(log(mpg) ~ wt, data))), "log(mpg)", fixed = TRUE, all = FALSE)
})

test_that("rows that the fit left out are left out", {
  data <- airquality[1:60, ]
  fit <- lm(Ozone ~ Solar.R + Wind, data, subset = Day > 3)
  expect_warning(result <- estimate(fit, data, estimator = "loo"), paste("left out", 54 - nobs(fit), "of the 54"))
  expect_equal(result$value, press(fit))
  expect_equal(loo(fit, na.omit(subset(data, Day > 3)))$value, press(fit))
})

test_that("a fit made inside a function is refitted, with its own weights", {
  make <- function(formula, rows) {
    kind <- gaussian()
    glm(formula, kind, rows, weights = 1 / Height)
  }
  weighted <- lm(Volume ~ Girth, trees, weights = 1 / Height)
  expect_equal(loo(make(Volume ~ Girth, trees), trees)$value, press(weighted))
  local_weights <- function(rows) {
    w <- 1 / rows$Height
    lm(Volume ~ Girth, rows, weights = w)
  }
  errors <- residuals(weighted) / (1 - hatvalues(weighted))
  result <- loo(local_weights(trees), trees, weights = "Girth")
  expect_equal(result$value, weighted.mean(errors^2, trees$Girth))
})

test_that("rpart is refitted on rows with gaps", {
  skip_if_not_installed("rpart")
  data <- transform(subset(airquality, Month < 7), hot = Temp > 70, Temp = NULL)
  grow <- function(rows, least = 10) rpart::rpart(hot ~ ., rows, method = "class", minsplit = least, xval = 0)
  chances <- held_out(data, function(rest, row) predict(grow(rest), row)[, "TRUE"])
  expect_equal(loo(grow(data), data, metrics = "brier")$metrics$brier$value, mean((chances - data$hot)^2))
})

test_that("ranger gives numbers, classes and probabilities", {
  skip_if_not_installed("ranger")
  training <- function(...) quietly(estimate(..., estimator = "resubstitution"))
  forest <- ranger::ranger(Volume ~ ., trees, num.trees = 20, num.threads = 1)
  expect_equal(training(forest, trees)$value, mean((predict(forest, trees)$predictions - trees$Volume)^2))
  data <- droplevels(iris[51:150, ])
  forest <- ranger::ranger(Species ~ ., data, num.trees = 20, probability = TRUE, num.threads = 1)
  chances <- predict(forest, data)$predictions[, "virginica"]
  brier <- mean((chances - (data$Species == "virginica"))^2)
  expect_equal(training(forest, data, metrics = "brier")$metrics$brier$value, brier)
  for (am in list(mtcars$am, mtcars$am == 1)) {
    data <- data.frame(am, wt = mtcars$wt)
    forest <- ranger::ranger(am ~ wt, data, num.trees = 20, probability = TRUE, num.threads = 1)
    expect_lt(training(forest, data)$value, 0.2) # With the classes swapped it is 0.9.
  }

  # With every row and feature in its one tree, a forest leaves nothing to chance.
  data <- data.frame(x = 1:20, y = factor(rep(c("a", "b", "a", "b", "b", "a"), c(4, 1, 5, 6, 3, 1))))
  grow <- function(rows) ranger::ranger(y ~ x, rows, num.trees = 1, replace = FALSE, sample.fraction = 1)
  expect_equal(loo(grow(data), data)$value, mean(held_out(data, function(rest, row) {
    predict(grow(rest), row)$predictions != row$y
  })))
})

test_that("other classes with a predict method work", {
  skip_if_not_installed("MASS")
  data <- iris[seq(1, 150, 4), c(1, 2, 5)]
  chances <- held_out(data, function(rest, row) predict(MASS::lda(Species ~ ., rest), row)$posterior[, row$Species])
  result <- loo(MASS::lda(Species ~ ., data), data, metrics = "log-loss")
  expect_equal(result$metrics[["log-loss"]]$value, mean(-log(chances)))
  curve <- function(rows) nls(Volume ~ a * Girth^b, rows, start = list(a = 0.1, b = 2))
  predictions <- held_out(trees, function(rest, row) predict(curve(rest), row))
  expect_equal(loo(curve(trees), trees)$value, mean((predictions - trees$Volume)^2))
})

test_that("a function is a model, and another may refit it", {
  learn <- function(rows) {
    fit <- lm(Volume ~ ., rows)
    function(rows) predict(fit, rows)
  }
  expect_equal(loo(learn(trees), trees, "Volume", refit = learn)$value, press(lm(Volume ~ ., trees)))
  fit <- glm(am ~ wt, binomial, mtcars)
  result <- quietly(estimate(
    function(rows) predict(fit, rows, type = "response"), mtcars, "am", "wt",
    task = "classification", estimator = "resubstitution", metrics = "brier"
  ))
  expect_equal(result$metrics$brier$value, mean(residuals(fit, "response")^2))
})

test_that("a loss may be written in R", {
  fit <- lm(Volume ~ ., trees)
  errors <- residuals(fit) / (1 - hatvalues(fit))
  per_foot <- function(y, prediction, data) abs(y - prediction) / data$Height
  expect_equal(loo(fit, trees, loss = per_foot)$value, mean(abs(errors) / trees$Height))
  fit <- glm(factor(am) ~ wt, binomial, mtcars)
  missed <- function(y, prediction, probabilities) (y == "1") * probabilities[, "0"]
  result <- quietly(estimate(fit, mtcars, loss = missed, estimator = "resubstitution"))
  expect_equal(result$value, mean(mtcars$am * (1 - fitted(fit))))
})

test_that("groups, time and unlabelled rows are passed on", {
  data <- transform(trees[1:30, ], plot = rep(c("a", "b", "c"), 10), day = as.Date("2024-01-01") + (1:30 * 7) %% 31)
  fit <- lm(Volume ~ Girth, data)
  errors <- lapply(split(data, data$plot), function(rows) {
    rows$Volume - predict(update(fit, data = data[data$plot != rows$plot[1], ]), rows)
  })
  expect_equal(quietly(estimate(fit, data, groups = "plot", estimator = "cv(folds=3)"))$value, mean(unlist(errors)^2))

  latest <- c()
  learn <- function(rows) {
    latest <<- c(latest, sum(data$day <= max(rows$day)) - nrow(rows))
    update(fit, data = rows)
  }
  quietly(estimate(fit, data, time = "day", refit = learn, estimator = "cv"))
  expect_equal(unique(latest), 0)

  seen <- c()
  model <- function(rows) {
    seen <<- c(seen, rows$Girth)
    predict(fit, rows)
  }
  girths <- seq(9.01, 17, length.out = 50)
  quietly(estimate(model, data, "Volume", "Girth", unlabelled = data.frame(Girth = girths)))
  expect_true(all(girths %in% seen))
})

test_that("several models are ranked, and the result shows itself", {
  line <- lm(Volume ~ Height, trees)
  plane <- lm(Volume ~ ., trees)
  result <- loo(list(line, both = plane, "constant"), trees, metrics = "rmse")
  expect_equal(result$model, "both")
  frame <- subset(as.data.frame(result), measure == "rmse")
  expect_equal(frame$model, c("line", "both", "constant"))
  expect_equal(frame$value, sqrt(c(press(line), press(plane), press(lm(Volume ~ 1, trees)))))

  report <- withr::local_tempfile(fileext = ".html")
  result <- quietly(estimate(plane, report = report))
  expect_true(result$interval[1] < press(plane) && press(plane) < result$interval[2])
  expect_equal(result$metrics$rmse$value, sqrt(result$value))
  expect_output(print(result), substr(sqrt(result$value), 1, 3), fixed = TRUE)
  expect_gt(length(format(summary(result))), length(format(result)))
  expect_match(readLines(report, warn = FALSE), "<svg", all = FALSE)
})

test_that("the best of several models is chosen anew in each refit", {
  data <- transform(trees[seq(1, 31, 3), ], note = I(as.list(1:11)))
  formulas <- list(girth = log(Volume) ~ log(Girth), height = log(Volume) ~ Height)
  # Ten rows in ten folds make the inner choice a leave-one-out.
  best <- function(rows) {
    fits <- lapply(formulas, lm, rows)
    fits[[which.min(sapply(fits, press))]]
  }
  predictions <- held_out(data, function(rest, row) predict(best(rest), row))
  result <- loo(list("select", girth = lm(formulas$girth, data), height = lm(formulas$height, data)), data)
  expect_equal(result$value, mean((predictions - log(data$Volume))^2))
  expect_equal(unname(unlist(result$details$chosen)), "girth")
  expect_error(estimate("select", trees, "Volume"), "Give those too", class = "genresub_input_error")
})
