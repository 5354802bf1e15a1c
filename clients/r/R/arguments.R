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
  if (is.function(fit) || is_column_name(fit) || isS4(fit)) return()
  # A saved model does not load the package that has its predict() method.
  if (is.null(predict_method(fit))) for (package in packages_of(fit)) requireNamespace(package, quietly = TRUE)
  if (is.null(predict_method(fit))) {
    refuse(
      "A model must have a predict() method or be a function of a data frame, but this is a ", class(fit)[1],
      ". If it is a fit, load its package with library()."
    )
  }
}

packages_of <- function(fit) {
  homes <- list(MASS = c("lda", "qda", "polr"), nnet = "multinom")
  c(class(fit), names(Filter(function(classes) inherits(fit, classes), homes)))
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

whole_of <- function(value) {
  if (!is.null(value) && !(is.numeric(value) && isTRUE(value %% 1 == 0 & abs(value) <= .Machine$integer.max))) {
    refuse(deparse(substitute(value)), " must be one whole number.")
  }
  if (!is.null(value)) as.integer(value)
}
