# Reads and checks the arguments of estimate().

named_fits <- function(fit, code) {
  several <- is.list(fit) && !is.object(fit)
  fits <- if (several) fit else list(fit)
  if (length(fits) == 0) refuse("There is no model. Give at least one.")
  written <- if (!several) list(code) else if (is.call(code) && identical(code[[1]], quote(list))) as.list(code)[-1]
  names <- vapply(seq_along(fits), function(k) {
    given <- names(fits)[k]
    if (isTRUE(nzchar(given))) given else name_of(if (several) written[k][[1]], class(fits[[k]])[1])
  }, "")
  stats::setNames(fits, make.unique(names))
}

# Java knows a spec by its own text.
reference_of <- function(reference, fits) {
  if (is.null(reference)) return(NULL)
  at <- if (is_column_name(reference)) match(reference, names(fits)) else NA
  if (is.na(at)) at <- Position(function(fit) identical(fit, reference), fits)
  if (is.na(at)) refuse("reference must be one of the models or its name: ", toString(names(fits), 200), ".")
  if (is.character(fits[[at]])) fits[[at]] else names(fits)[at]
}

name_of <- function(code, otherwise) if (is.name(code)) as.character(code) else otherwise

check_arguments <- function(fits, refit, task, report) {
  for (fit in fits) check_fit(fit)
  if (is.function(refit)) {
    if (length(fits) > 1) refuse("A function for refit stands for one fitted model. Give exactly one.")
  } else if (!isTRUE(refit) && !isFALSE(refit)) {
    refuse("refit must be TRUE, FALSE or a function.")
  }
  if (!all(task %in% c("regression", "classification"))) refuse('task must be "regression" or "classification".')
  if (any(dir.exists(as.character(report)) | !dir.exists(dirname(as.character(report))))) {
    refuse("The report cannot be written to ", report, ". Name a file in a folder that exists.")
  }
}

check_fit <- function(fit) {
  if (is.function(fit) || is_column_name(fit)) return()
  if (is_survival(fit)) refuse_survival()
  if (isS4(fit)) return()
  # A saved model does not load the package that has its predict() method.
  for (package in packages_of(fit)) requireNamespace(package, quietly = TRUE)
  if (is.null(predict_method(fit))) {
    refuse(
      "A model must have a predict() method or be a function of a data frame, but this is a ", class(fit)[1],
      ". If it is a fit, load its package with library()."
    )
  }
  library_of(fit)$check(fit)
}

packages_of <- function(fit) {
  homes <- list(
    MASS = c("lda", "qda", "polr", "glmmPQL"), nnet = "multinom", rms = "rms", glmnet = "cv.glmnet", mgcv = "gam",
    nlme = c("lme", "gls"), e1071 = c("svm", "naiveBayes"), caret = "train", parsnip = "model_fit",
    workflows = "workflow", mlr3 = "Learner"
  )
  c(if (is.null(predict_method(fit))) class(fit), names(Filter(function(classes) inherits(fit, classes), homes)))
}

# Any other is known by its response.
is_survival <- function(fit) {
  inherits(glmnet_path(fit), c("coxph", "cph", "survreg", "psm", "survfit", "coxnet", "flexsurvreg")) ||
    identical(part(fit, "treetype"), "Survival") || identical(family_of(fit)$family, "Cox PH")
}

refuse_survival <- function() {
  refuse(
    "This is a survival model, and censored times cannot be assessed. An outcome at a fixed time works: make a column ",
    "that says whether the event came within, say, five years, for rows whose outcome by then is known, and give a ",
    "model of that or a function that returns its risk."
  )
}

data_of <- function(fit, caller) {
  code <- call_of(fit, caller)$data
  data <- attempt(eval(code, environment(stats::formula(fit)))) %||% attempt(eval(code, caller))
  if (!is.data.frame(data)) refuse("The model does not say where its training data is. Give it in data.")
  data
}

as_table <- function(data, name) {
  if (!is.data.frame(data) && !is.matrix(data)) refuse(name, " must be a data frame, not a ", class(data)[1], ".")
  if (nrow(data) == 0) refuse(name, " has no rows.")
  # Subclasses such as a grouped tibble or a data.table select rows and columns in ways of their own.
  structure(as.data.frame(data), class = c(intersect(c("tbl_df", "tbl"), class(data)), "data.frame"))
}

# A value for each row, as the numbers that travel.
by_row_of <- function(values, name, data) {
  if (is_column_name(values)) {
    require_columns(data, values, "The data")
    values <- data[[values]]
  }
  if (inherits(values, "POSIXlt")) values <- as.POSIXct(values)
  if (!is.atomic(values) || length(values) != nrow(data)) {
    refuse(name, " must name a column, or have a value for each of the ", nrow(data), " rows.")
  }
  if (name == "groups") return(match(values, sort(unique(values))) - 1)
  if (!is_numbers(values)) refuse(name, " must hold numbers", if (name == "time") " or dates", ".")
  if (name == "counts" && !isTRUE(all(values >= 0 & values %% 1 == 0))) {
    refuse("counts must be whole numbers from 0 up, with no gaps. Give other numbers as weights.")
  }
  as.double(unclass(values))
}

# For each column of subgroups, by its name, each row's label as text. A gap is the empty label.
subgroups_of <- function(by, code, data) {
  if (is.null(by)) return(list())
  if (names_columns(by, data)) {
    require_columns(data, by, "The data")
    by <- stats::setNames(cells_of(data, by), by)
  } else if (!is.list(by) || inherits(by, "POSIXlt")) {
    is_column <- is.call(code) && identical(code[[1]], quote(`$`))
    by <- stats::setNames(list(by), name_of(if (is_column) code[[3]] else code, "subgroup"))
  }
  if (sum(nzchar(unique(names(by)))) != length(by)) {
    refuse("Each column in by needs a name of its own, as in list(sex = d$sex, old = d$age > 65).")
  }
  Map(labels_of, as.list(by), names(by), list(data))
}

# Text of the data's length is a label for each row, unless it lists that many columns.
names_columns <- function(by, data) {
  is.character(by) && (length(by) != nrow(data) || all(by %in% names(data)) && !anyDuplicated(by))
}

labels_of <- function(values, name, data) {
  if (is_column_name(values) && values %in% names(data)) values <- data[[values]]
  if (inherits(values, "POSIXlt")) values <- as.POSIXct(values)
  if (!is.atomic(values) || length(values) != nrow(data)) {
    refuse(
      "by must name columns, or have a value for each of the ", nrow(data), " rows, which ", name, " does not. ",
      "Give it the rows of data, those that the fit dropped included."
    )
  }
  labels <- as.character(values)
  replace(labels, is.na(values) | is.na(labels), "")
}

is_column_name <- function(value) is.character(value) && length(value) == 1

text_of <- function(value, several = FALSE) {
  if (!is.null(value) && (!is.character(value) || anyNA(value) || !(several || length(value) == 1))) {
    refuse(deparse(substitute(value)), " must be ", if (several) "a character vector." else "one string.")
  }
  unname(value)
}

flag_of <- function(value) {
  if (!isTRUE(value) && !isFALSE(value)) refuse(deparse(substitute(value)), " must be TRUE or FALSE.")
  value
}

number_of <- function(value) {
  if (!is.null(value) && !(is.numeric(value) && isTRUE(is.finite(value)))) {
    refuse(deparse(substitute(value)), " must be one number.")
  }
  as.vector(value)
}

whole_of <- function(value) {
  if (!is.null(value) && !(is.numeric(value) && isTRUE(value %% 1 == 0 & abs(value) <= .Machine$integer.max))) {
    refuse(deparse(substitute(value)), " must be one whole number.")
  }
  if (!is.null(value)) as.integer(value)
}

cores_of <- function(cores) {
  if (!isTRUE(whole_of(cores) >= 1)) refuse("cores must be 1 or more.")
  if (cores > 1 && .Platform$OS.type == "windows") refuse("R cannot fork on Windows. Leave out cores.")
  cores
}
