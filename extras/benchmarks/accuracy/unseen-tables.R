#!/usr/bin/env Rscript
# Writes tables that had no part in the design of any estimator: sixteen to FOLDER/numbers and FOLDER/classes, and some
# sharp and wide ones under FOLDER/sharp and FOLDER/wide.
# It needs the R packages AER, carData, mlbench, mlmRev, modeldata and pscl, whose data sets they are.
# Each is some columns of a data set, with the target last, without incomplete rows, and cut to 2,500 random rows.

folder <- commandArgs(trailingOnly = TRUE)
if (length(folder) != 1) stop("Give the folder to write to: unseen-tables.R FOLDER")

write_table <- function(task, name, package, set, columns) {
  found <- new.env()
  data(list = set, package = package, envir = found)
  rows <- as.data.frame(found[[set]])
  columns <- strsplit(columns, " ")[[1]]
  # A target alone stands for all columns of numbers and then the target.
  if (length(columns) == 1) columns <- c(setdiff(names(Filter(is.numeric, rows)), columns), columns)
  rows <- na.omit(rows[columns])
  set.seed(1)
  rows <- rows[sample(nrow(rows), min(nrow(rows), 2500)), ]
  dir.create(file.path(folder, task), recursive = TRUE, showWarnings = FALSE)
  write.csv(rows, file.path(folder, task, paste0(name, ".csv")), row.names = FALSE)
}

write_table("numbers", "cars", "modeldata", "car_prices",
            "Mileage Cylinder Doors Leather Buick Cadillac Chevy Pontiac Saab Saturn convertible Price")
write_table("numbers", "checks", "modeldata", "check_times",
            "authors imports suggests depends r_count r_size doc_count src_count testthat_count check_time")
write_table("numbers", "children", "AER", "GSS7402", "age education year siblings ethnicity city16 immigrant kids")
write_table("numbers", "crime", "AER", "Guns", "prisoners afam cauc male population income density law violent")
write_table("numbers", "exams", "mlmRev", "Exam", "schgend schavg vr intake standLRT sex normexam")
write_table("numbers", "medicaid", "AER", "Medicaid1986",
            "exposure children age income health1 health2 access married school program visits")
write_table("numbers", "pay", "AER", "PSID7682",
            "experience weeks occupation industry south smsa married gender union education wage")
write_table("numbers", "salaries", "modeldata", "stackoverflow",
            "Country YearsCodedJob OpenSource Hobby CompanySizeNumber Remote CareerSatisfaction Salary")

write_table("classes", "cells", "modeldata", "cells",
            paste("area_ch_1 avg_inten_ch_1 avg_inten_ch_2 convex_hull_area_ratio_ch_1 entropy_inten_ch_1",
                  "fiber_width_ch_1 length_ch_1 shape_p_2_a_ch_1 total_inten_ch_2 var_inten_ch_4 class"))
write_table("classes", "chile", "carData", "Chile", "region population sex age education income statusquo vote")
write_table("classes", "election", "pscl", "vote92",
            "dem rep female persfinance natlecon clintondis bushdis perotdis vote")
write_table("classes", "insurance", "AER", "HealthInsurance",
            "health age limit gender married selfemp family region ethnicity education insurance")
write_table("classes", "pima", "mlbench", "PimaIndiansDiabetes",
            "pregnant glucose pressure triceps insulin mass pedigree age diabetes")
write_table("classes", "satellite", "mlbench", "Satellite", paste(c(paste0("x.", 13:24), "classes"), collapse = " "))
write_table("classes", "telephone", "modeldata", "wa_churn",
            paste("senior_citizen partner tenure internet_service tech_support contract payment_method",
                  "monthly_charges total_charges churn"))
write_table("classes", "vaccination", "mlmRev", "guImmun", "kid2p mom25p ethn momEd momWork rural pcInd81 immun")

write_table("sharp/numbers", "biomass", "modeldata", "biomass", "HHV")
write_table("sharp/classes", "ionosphere", "mlbench", "Ionosphere", "Class")
write_table("sharp/classes", "shuttle", "mlbench", "Shuttle", "Class")
write_table("wide/numbers", "trains", "modeldata", "Chicago", "ridership")
write_table("wide/classes", "dementia", "modeldata", "ad_data", "Class")
write_table("wide/classes", "sonar", "mlbench", "Sonar", "Class")
