mixed <- function() {
  data <- data.frame(
    double = sin(1:24),
    integer = c(NA, 2:24 * 3L),
    logical = rep(c(TRUE, FALSE, NA), 8),
    character = rep(c("", " \u00e9 ", "NA", NA), 6),
    factor = factor(rep(c("z", "a"), 12), c("z", "unused", "a")),
    ordered = ordered(rep(c("low", "high", "mid"), each = 8), c("low", "mid", "high")),
    date = as.Date("2020-01-01") + (1:24)^2,
    moment = as.POSIXct("2020-01-01", tz = "Asia/Tokyo") + 1000 * cos(1:24),
    duration = as.difftime(sqrt(1:24), units = "hours"),
    `odd name` = 1,
    check.names = FALSE
  )
  data$matrix <- cbind(a = cos(1:24), b = cos(25:48))
  data
}

# Every batch that a model of the data is asked about.
asked <- function(data, ...) {
  batches <- list()
  model <- function(rows) {
    batches[[length(batches) + 1]] <<- rows
    numeric(nrow(rows))
  }
  data$y <- tan(seq_len(nrow(data)))
  suppressWarnings(genresub::estimate(model, data, "y", ...))
  batches
}

test_that("the training rows come back as they are", {
  expect_identical(rev(asked(mixed(), estimator = "resubstitution"))[[1]], mixed())
})

test_that("artificial rows have the same types and levels", {
  batches <- asked(mixed(), verbose = TRUE)
  expect_gt(sum(sapply(batches, nrow)), 240)
  for (batch in batches) expect_identical(batch[0, ], mixed()[0, ])
  expect_setequal(unlist(lapply(batches, `[[`, "character")), mixed()$character)
})

test_that("a number inside factor() keeps to its values", {
  # Only wt moves, by noise whose variance adds to the training error through its slope.
  fit <- lm(mpg ~ factor(cyl) + wt, mtcars)
  result <- quietly(estimate(fit, mtcars, estimator = "bolstered(kernel=fixed(sigma=0.5, scale=none))"))
  expect_equal(result$value, mean(residuals(fit)^2) + 0.25 * coef(fit)[["wt"]]^2, tolerance = 0.001)
})

test_that("large batches arrive whole", {
  data <- data.frame(a = sin(1:30000), b = cos(1:30000))
  data$y <- data$a - data$b + 2
  result <- quietly(estimate(function(rows) rows$a - rows$b, data, "y", estimator = "resubstitution"))
  expect_equal(result$value, 4)
})

test_that("times travel by the local clock, and come back exactly through both changes of it", {
  hours <- function(day) as.POSIXct(day, tz = "Europe/Berlin") + 1800 * 0:11 + 0.1
  data <- data.frame(moment = c(hours("2023-03-26"), hours("2023-10-29"), NA))
  expect_identical(rev(asked(data, estimator = "resubstitution"))[[1]], data)
  late <- as.POSIXct(c("2023-01-01 23:30", "2023-07-01 00:30"), tz = "Europe/Berlin")
  clock <- as.POSIXct(c("2023-01-01 23:30", "2023-07-01 00:30"), tz = "UTC")
  expect_equal(genresub:::new_column("late", late)$encode(late), as.double(clock))
})
