# An R model of the trees' volume, for command(run="Rscript predict.R").

# A quick, repeatable fit stands in for your own model <- readRDS("model.rds").
model <- lm(Volume ~ Girth + Height, data = trees)

rows <- read.csv(file("stdin"), check.names = FALSE, na.strings = character(), encoding = "UTF-8")
writeLines(sprintf("%.17g", predict(model, rows)))
