#!/usr/bin/env Rscript
# Measures genresub and rms::validate side by side, for logistic regression on 100 and 300 rows of two-class tables.
#
#   against-rms.R OUT FIRST_REPLICATE LAST_REPLICATE TABLE...   adds to the file OUT, and prints the ratios of all in it
#
# The truth is the fitted model's figure on the table's other rows. A sample on which rms fails is left out.
arguments <- commandArgs(trailingOnly = TRUE)
out <- arguments[1]
metrics <- c("auc", "calibration-slope")

true_figures <- function(y, logit) {
  auc <- (mean(rank(logit)[y == 1]) - (sum(y) + 1) / 2) / sum(y == 0)
  c(auc, coef(suppressWarnings(glm(y ~ logit, binomial)))[[2]])
}

measure <- function(x, y, rows) {
  pivoted <- qr(cbind(1, x[rows, ]))
  table <- data.frame(x[, sort(pivoted$pivot[2:pivoted$rank]) - 1], y)
  sample <- table[rows, ]
  capture.output(theirs <- rms::validate(rms::lrm(y ~ ., sample, x = TRUE, y = TRUE, maxit = 25), B = 100))
  fit <- glm(y ~ ., binomial, sample)
  found <- as.data.frame(genresub::estimate(
    fit, sample, metrics = metrics, estimator = c("recommended", "recommended(cv=[])"), level = 0.95, threads = 1
  ))
  found <- rbind(found[found$measure %in% metrics, c("estimator", "measure", "value", "lower", "upper")], data.frame(
    estimator = "rms", measure = metrics, value = theirs[c("Dxy", "Slope"), "index.corrected"] * c(0.5, 1) + c(0.5, 0),
    lower = NA, upper = NA
  ))
  found$truth <- true_figures(y[-rows], predict(fit, table[-rows, ]))[match(found$measure, metrics)]
  found
}

for (replicate in seq(as.integer(arguments[2]), as.integer(arguments[3]))) for (file in arguments[-(1:3)]) {
  table <- read.csv(file, stringsAsFactors = TRUE)
  y <- as.integer(factor(table[[ncol(table)]])) - 1
  for (n in Filter(function(n) max(y) == 1 && n <= length(y) - 300, c(100, 300))) {
    set.seed(1000 * replicate + n)
    x <- model.matrix(~., table[-ncol(table)])[, -1]
    found <- try(suppressWarnings(measure(x, y, sample(length(y), n))), silent = TRUE)
    if (is.data.frame(found)) {
      write.table(cbind(table = basename(file), n, replicate, found), out, append = file.exists(out),
                  col.names = !file.exists(out), row.names = FALSE)
    }
  }
}

all <- read.table(out, header = TRUE)
all <- merge(all, setNames(all[all$estimator == "rms", c(1:3, 5:6)], c(names(all)[c(1:3, 5)], "theirs")))
all <- all[!is.na(all$value + all$theirs), ]
cells <- do.call(rbind, lapply(split(all, all[c("measure", "estimator", "n", "table")], drop = TRUE), function(cell) {
  with(cell, data.frame(
    measure = measure[1], estimator = estimator[1], n = n[1], samples = length(value), bias = mean(value - truth),
    ratio = sqrt(sum((value - truth)^2) / sum((theirs - truth)^2)), covered = mean(lower <= truth & truth <= upper)
  ))
}))
cells <- cells[cells$samples >= max(cells$samples) / 2, ]
for (some in list(cells, cells[cells$n == 100, ], cells[cells$n == 300, ])) {
  cat("n =", unique(some$n), "in", nrow(some) / 6, "cells\n")
  means <- aggregate(cbind(ratio = log(ratio), bias, covered) ~ measure + estimator, some, mean, na.action = na.pass)
  print(transform(means, ratio = exp(ratio)), digits = 3)
}
