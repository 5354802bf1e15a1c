# An R model for command(run="Rscript predict.R model.rds"). Without a file it is a model of the trees' volume.

saved <- commandArgs(trailingOnly = TRUE)
model <- if (length(saved) > 0) readRDS(saved) else lm(Volume ~ Girth + Height, data = trees)

rows <- read.csv(file("stdin"), check.names = FALSE, na.strings = "", blank.lines.skip = FALSE, encoding = "UTF-8")
writeLines(sprintf("%.17g", predict(model, rows, type = "response")))
