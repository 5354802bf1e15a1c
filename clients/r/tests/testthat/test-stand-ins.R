test_that("a model may use the weekday of a date or a time", {
  set.seed(1)
  days <- as.Date("2022-01-01") + sample(700, 200, replace = TRUE)
  model <- function(data) 8 * (as.POSIXlt(data$day)$wday %in% c(0, 6)) + data$x
  for (day in list(days, as.POSIXct(format(days), tz = "Asia/Tokyo"))) {
    data <- data.frame(day = day, x = rnorm(200))
    # The noise has variance 1, and the weekend adds 13 for whoever cannot see it.
    data$y <- model(data) + rnorm(200)
    value <- genresub::estimate(model, data, target = "y")$value
    expect_gt(value, 0.8)
    expect_lt(value, 1.5)
  }
})
