test_that("a score is the figure without refits, and higher is better", {
  fit <- lm(Volume ~ Girth + Height, trees)
  middle <- function(y, prediction) median(abs(y - prediction))
  expect_equal(quietly(scorer(trees, "Volume")(fit)), unrefitted(fit, trees, "r2"))
  expect_equal(quietly(scorer(trees, "Volume", metric = middle)(fit)), -unrefitted(fit, trees, middle))
  law <- function(data) lm(Volume ~ Girth, data)
  score <- quietly(scorer(trees, "Volume", metric = "mae", weights = 1:31, law = law, seed = 4))
  expect_equal(quietly(score(fit)), -unrefitted(fit, trees, "mae", weights = 1:31, law = law, seed = 4))
})

test_that("a model of 0 and 1 is scored as a classifier", {
  fit <- glm(am ~ wt, binomial, mtcars)
  expect_equal(quietly(scorer(mtcars, "am", "wt")(fit)), unrefitted(fit, mtcars, "accuracy"))
  expect_equal(quietly(scorer(mtcars, "am", "wt", "brier")(fit)), -unrefitted(fit, mtcars, "brier"))
})

test_that("a saved scorer gives the same bits in another Java, and leaves the random state", {
  set.seed(1)
  state <- .Random.seed
  score <- quietly(scorer(trees, "Volume"))
  fit <- lm(Volume ~ Girth, trees)
  before <- quietly(score(fit))
  stop_java()
  expect_identical(quietly(unserialize(serialize(score, NULL))(fit)), before)
  expect_identical(.Random.seed, state)
})

test_that("a scorer refuses a model of another table", {
  score <- quietly(scorer(mtcars, "mpg", c("wt", "cyl")))
  refuses <- function(fit, words) expect_error(quietly(score(fit)), words, class = "genresub_input_error")
  refuses(lm(mpg ~ wt, mtcars[1:20, ]), "20")
  refuses(lm(log(mpg) ~ wt, mtcars), "log")
  refuses(lm(mpg ~ hp, mtcars), "Add it to features")
  refuses(lm(mpg ~ factor(cyl), mtcars), "Make it a factor")
  expect_error(scorer(trees, "Volume", metric = c("mae", "r2")), "one figure")
})

test_that("artificial rows have the table's types, and give the conditional figure", {
  data <- transform(iris, Sepal.Width = as.integer(10 * Sepal.Width))
  rows <- quietly(artificial_rows(data, "Species"))
  expect_identical(rows[0, ], cbind(data, .weight = 1)[0, ], ignore_attr = "row.names")
  expect_equal(mean(rows$.weight), 1)
  fit <- lm(Volume ~ ., trees)
  rows <- quietly(artificial_rows(trees, "Volume"))
  expected <- quietly(estimate(fit, trees, estimator = "conditional"))$value
  expect_equal(weighted.mean((rows$Volume - predict(fit, rows))^2, rows$.weight), expected, tolerance = 0.02)
})

test_that("differences, the ranking and held-out answers are data frames", {
  fits <- list(height = lm(Volume ~ Height, trees), girth = lm(Volume ~ Girth, trees))
  result <- loo(fits, trees, reference = "height", by = list(tall = trees$Height > 75))
  overall <- subset(result$differences, is.na(column) & metric == "squared")
  expect_equal(overall$value, press(fits$girth) - press(fits$height))
  expect_equal(c(overall$model, overall$reference), c("girth", "height"))
  expect_setequal(result$differences$label, c(NA, "FALSE", "TRUE"))
  expect_equal(result$ranking$model, c("girth", "height"))
  expect_equal(result$ranking$value, sqrt(c(press(fits$girth), press(fits$height))))
  rows <- subset(result$held_out, model == "girth")
  expect_equal(rows$y - rows$prediction, unname(rstandard(fits$girth, type = "predictive")))
  expect_match(knitr::knit_print(result), "\\|girth +\\|")
  expect_error(estimate(fits, trees, reference = "both"), "one of the models")
})

test_that("held-out rows are those that the fit used", {
  data <- transform(mtcars, wt = replace(wt, 2, NA), am = factor(am, 1:0, c("manual", "auto")))
  rows <- loo(glm(am ~ wt, binomial, data), data)$held_out
  expected <- held_out(data[-2, ], function(train, row) predict(glm(am ~ wt, binomial, train), row, type = "response"))
  expect_equal(rows$row, c(1, 3:32))
  expect_identical(rows$y, data$am[-2])
  expect_equal(rows$probability_auto, unname(expected))
})
