#!/usr/bin/env Rscript
# Writes seven tables with 100 to 750 columns to FOLDER/numbers and FOLDER/classes, each with its target last.
# It needs the R packages caret, mlbench and modeldata, whose data sets they are.

folder <- commandArgs(trailingOnly = TRUE)
if (length(folder) != 1) stop("Give the folder to write to: wide-tables.R FOLDER")

write_table <- function(task, name, features, target) {
  numbers <- lapply(as.data.frame(features), function(column) as.numeric(as.character(column)))
  dir.create(file.path(folder, task), recursive = TRUE, showWarnings = FALSE)
  write.csv(data.frame(numbers, target), file.path(folder, task, paste0(name, ".csv")), row.names = FALSE)
}

sets <- new.env()
data(list = c("mdrr", "dhfr", "cox2", "BloodBrain"), package = "caret", envir = sets)
data(list = c("pd_speech", "meats"), package = "modeldata", envir = sets)
data(list = "DNA", package = "mlbench", envir = sets)

write_table("numbers", "barrier", sets$bbbDescr, sets$logBBB)
write_table("numbers", "cox2", sets$cox2Descr, log10(sets$cox2IC50))
write_table("numbers", "meats", sets$meats[1:100], sets$meats$fat)
write_table("classes", "dhfr", sets$dhfr[-1], sets$dhfr$Y)
write_table("classes", "dna", sets$DNA[1:180], sets$DNA$Class)
write_table("classes", "mdrr", sets$mdrrDescr, sets$mdrrClass)
write_table("classes", "speech", sets$pd_speech[names(sets$pd_speech) != "class"], sets$pd_speech$class)
