# A worked example of the R package.

fit <- glm(am ~ wt, binomial, mtcars)

genresub::estimate(fit, mtcars)

# Is another model better?
by_power <- glm(am ~ hp, binomial, mtcars)
result <- genresub::estimate(list(weight = fit, power = by_power), mtcars, metrics = "brier")
cat(result$model, result$metrics$brier$value, "\n")
subset(as.data.frame(result), recommended)

# Missing a manual gearbox costs three times as much as a false alarm.
cost <- function(y, prediction) 3 * (y > prediction) + (y < prediction)
cat("cost", genresub::estimate(fit, mtcars, loss = cost, estimator = "loo")$value, "\n")

# A metric of your own, and another model as the law of the artificial rows.
doubt <- function(y, prob) median(abs(y - prob))
own <- genresub::estimate(fit, mtcars, metrics = doubt, law = function(data) glm(am ~ wt, binomial("probit"), data))
cat("doubt", own$metrics$doubt$value, "\n")

# What a reviewer asks for, overall and for each kind of engine.
checked <- genresub::estimate(
  fit, mtcars,
  metrics = c("auc", "calibration-slope", "net-benefit"), level = 0.95, threshold = 0.3, by = "vs",
  report = file.path(tempdir(), "report.html")
)
print(checked$subgroups)

# A scorer does the table's work once, and then each model costs only its predictions.
score <- genresub::scorer(trees, "Volume", metric = "rmse")
scores <- sapply(1:4, function(degree) score(lm(Volume ~ poly(Girth, degree) + Height, trees)))
cat("degree", which.max(scores), "\n")
