# The command line's estimates for a saved model, or its complaint.
command_line <- function(fit, data, ...) {
  folder <- withr::local_tempdir()
  saveRDS(fit, file.path(folder, "model.rds"))
  utils::write.csv(data, file.path(folder, "table.csv"), row.names = FALSE)
  jar <- Sys.getenv("GENRESUB_JAR", system.file("java", "genresub.jar", package = "genresub"))
  spec <- sprintf("worker(run=\"'%s' -e genresub::worker() model.rds\")", file.path(R.home("bin"), "Rscript"))
  run <- processx::run(
    "java", c("-jar", jar, "estimate", "table.csv", "--model", spec, "--format", "json", ...),
    wd = folder, error_on_status = FALSE, env = c("current", R_TESTS = "")
  )
  if (run$status == 0) jsonlite::fromJSON(run$stdout)$estimates else run$stderr
}

test_that("a saved glm is asked on the response's scale and refitted", {
  skip_if_not_installed("boot")
  data <- transform(infert[seq(1, 248, 4), ], case = factor(case, labels = c("well", "ill")), many = parity > 2)
  data <- transform(data[c("case", "age", "many")], kind = ordered(age %% 3, 2:0, c("z", "y", "x")))
  fit <- glm(case ~ ., binomial, data)
  estimates <- command_line(fit, data, "--target", "case", "--metric", "brier", "--estimator", "loo")
  expect_equal(estimates$metrics$brier$value, boot::cv.glm(data, fit)$delta[1], tolerance = 1e-9)
})

test_that("a saved ranger finds its package, and respelled columns their names", {
  skip_if_not_installed("ranger")
  forest <- ranger::ranger(Sepal.Length ~ ., iris, num.trees = 10, num.threads = 1)
  data <- stats::setNames(iris, sub(".", " ", names(iris), fixed = TRUE))
  estimates <- command_line(forest, data, "--target=Sepal Length", "--estimator=resubstitution", "--estimator=cv")
  expect_equal(estimates$value[1], mean((predict(forest, iris)$predictions - iris$Sepal.Length)^2))
  expect_gt(estimates$value[2], estimates$value[1])
})

test_that("a saved function may print, and its traceback is shown", {
  chatty <- local(envir = globalenv(), function(rows) {
    system("echo '@genresub {}'")
    print("@genresub {}")
    stopifnot(!is.null(rows$Girth))
    2 * rows$Girth
  })
  estimates <- command_line(chatty, trees, "--target", "Volume", "--estimator", "resubstitution")
  expect_equal(estimates$value, mean((trees$Volume - 2 * trees$Girth)^2))
  expect_match(command_line(chatty, trees, "--target", "Girth"), "[0-9]: stopifnot\\(")
})

test_that("a transformed response is refused by name", {
  fit <- lm(log(Volume) ~ Girth, trees)
  expect_match(command_line(fit, trees, "--target", "Volume"), "predicts log(Volume)", fixed = TRUE)
})

test_that("a saved mixed model is asked about new groups", {
  data <- withr::with_seed(1, patients(40))[c("size", "x", "ward")]
  fit <- lme4::lmer(size ~ x + (1 | ward), data)
  estimates <- command_line(fit, data, "--target=size", "--group=ward", "--estimator=resubstitution")
  expect_equal(estimates$value, mean((data$size - predict(fit, re.form = NA))^2))
})
