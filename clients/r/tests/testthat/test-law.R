set.seed(12)
people <- patients(60, spread = 0)
curved <- lm(size ~ poly(x, 3) + z, people)
plane <- function(data) lm(size ~ x + z, data)

test_that("least squares gives the figure of the same learner in Java, with weights and counts too", {
  weighted <- function(data, weights) lm(size ~ x + z, data, weights = weights)
  for (facts in list(list(), list(weights = people$days), list(counts = 1 + people$ill))) {
    figure <- function(law) {
      quietly(do.call(estimate, c(list(curved, people, estimator = "conditional", law = law), facts)))$value
    }
    expect_equal(figure(weighted), figure("learned(model=polynomial(degree=1))"))
  }
  expect_no_warning(result <- estimate(curved, people, law = plane))
  expect_match(result$estimator, "law=learned(model=plane)", fixed = TRUE)
  expect_identical(estimate(curved, people, law = plane, cores = 2)$value, result$value)
})

test_that("a default call asks the law fewer than 60 times", {
  calls <- 0
  counted <- function(fitter, answer) {
    function(data) {
      calls <<- calls + 1
      fit <- fitter(data)
      function(rows) {
        calls <<- calls + 1
        answer(fit, rows)
      }
    }
  }
  count <- function(models, law) {
    calls <<- 0
    result <- quietly(estimate(models, people[c("x", "z", all.vars(formula(models[[1]]))[1])], law = law))
    expect_false("part-failed" %in% codes(result))
    calls
  }
  logistic <- function(data) glm(state ~ x + z, binomial, data)
  chances <- function(fit, rows) predict(fit, rows, type = "response")
  labels <- function(fit, rows) ifelse(chances(fit, rows) > 0.5, "healthy", "sick")
  classifiers <- list(logistic(people), glm(state ~ x, binomial, people))
  expect_true(count(list(curved, plane(people)), counted(plane, predict)) %in% 22:59)
  expect_true(count(classifiers, counted(logistic, chances)) %in% 22:59)
  expect_true(count(classifiers, counted(logistic, labels)) %in% 22:59)
})

test_that("a law may use text and columns that the model does without", {
  result <- estimate(curved, people, law = function(data) lm(size ~ x + sex, data), estimator = "conditional")
  expect_match(format(result)[2], "sex")
})

test_that("a law that is unused, fitted already, or of another target says so", {
  expect_warning(estimate(curved, people, law = plane, estimator = "cv"), "`law` has no effect")
  expect_error(estimate(curved, people, law = curved), "This is a lm", class = "genresub_input_error")
  logged <- function(data) lm(log(size) ~ x, data)
  expect_error(estimate(curved, people, law = logged, estimator = "conditional"), "Let it predict size")
})
