# Fits without a formula, such as glmnet(x, y): which columns they use, and the matrix that they take.

# A list of the `target`, the `features`, the names of the `matrix`'s columns if the fit takes one, and whether it was
# given the target `as_factor`. `others` are the columns that can be no features.
outline_inputs <- function(fit, call, data, caller, target, features, others) {
  library <- library_of(fit)
  x <- attempt(eval(call[["x"]], caller))
  y <- attempt(eval(call[["y"]], caller))
  inputs <- library$inputs(fit) %||% colnames(x)
  target <- target %||% first_of(library$target(fit)) %||% column_like(y, data[setdiff(names(data), inputs)])
  if (is.null(target)) refuse("The model has no formula that names its target. Name that column in target.")
  candidates <- features %||% setdiff(names(data), c(target, others))
  found <- list(target = target, features = candidates, as_factor = is.factor(y) || makes_factor(call[["y"]]))
  if (!library$takes_matrix && !is.matrix(x) && !inherits(x, "Matrix")) {
    if (length(inputs) > 0 && all(inputs %in% names(data))) found$features <- inputs
    return(found)
  }
  utils::modifyList(found, matrix_columns(inputs, data, features %||% setdiff(names(data), target), candidates))
}

first_of <- function(values) if (length(values) > 0) values[[1]]

column_like <- function(values, data) {
  same <- names(Filter(function(cells) identical(as.character(cells), as.character(values)), data))
  if (length(same) == 1) same
}

# Columns are found by name. Those of a matrix without names are the `candidates`, in their order.
matrix_columns <- function(inputs, data, allowed, candidates) {
  made <- lapply(stats::setNames(nm = allowed), function(name) attempt(colnames(coded(name, data[[name]]))))
  if (length(inputs) > 0 && all(inputs %in% unlist(made))) {
    return(list(features = names(Filter(function(names) any(names %in% inputs), made)), matrix = inputs))
  }
  unnamed <- is.null(inputs) || identical(inputs, paste0("V", seq_along(inputs)))
  plain <- unlist(lapply(candidates, function(name) if (is.matrix(data[[name]])) made[[name]] else name))
  if (unnamed && length(inputs) %in% c(0, length(plain))) return(list(features = candidates, matrix = plain))
  refuse(
    "The model takes a matrix with the columns ", toString(inputs, 100), ", which cannot be made from the data's. ",
    "Name its columns in features, or give a function of a data frame that builds the matrix and predicts."
  )
}

# Every column that data.matrix() or model.matrix() may have made of these cells, under the names that they give.
coded <- function(name, cells) {
  named <- function(values, ends) matrix(as.double(values), NROW(cells), dimnames = list(NULL, paste0(name, ends)))
  if (is.matrix(cells)) return(named(cells, colnames(cells) %||% seq_len(ncol(cells))))
  if (is_numbers(cells)) return(named(cells, ""))
  if (is.logical(cells)) return(named(c(cells, cells, !cells), c("", "TRUE", "FALSE")))
  cells <- as.factor(cells)
  codes <- cbind(seq_len(nlevels(cells)), diag(nlevels(cells)))
  colnames(codes) <- c("", levels(cells))
  if (is.ordered(cells) && nlevels(cells) > 1) codes <- cbind(codes, stats::contr.poly(nlevels(cells)))
  named(codes[as.integer(cells), ], colnames(codes))
}

# The rows as the fit takes them. Text gets the levels of the whole table, of which these rows may lack some.
inputs_of <- function(outline, rows) {
  if (is.null(outline$matrix)) return(rows)
  pieces <- Map(
    function(name, cells, levels) coded(name, if (is.character(cells)) factor(cells, levels) else cells),
    outline$features, cells_of(rows, outline$features), outline$levels
  )
  do.call(cbind, unname(pieces))[, outline$matrix, drop = FALSE]
}

# The matrix may have been scaled or transformed under the same names, which the model's answers would not show.
refuse_other_inputs <- function(outline, rows) {
  if (!is.null(outline$formula) || !has_x_and_y(outline$call)) return()
  given <- attempt(data.matrix(eval(outline$call[["x"]], outline$caller)))
  made <- attempt(data.matrix(inputs_of(outline, rows[outline$features])))
  if (is.null(given) || !identical(dim(given), dim(made))) return()
  differs <- function(j) !isTRUE(all.equal(sort(as.double(given[, j])), sort(as.double(made[, j]))))
  column <- Find(differs, seq_len(ncol(made)))
  if (!is.null(column)) {
    refuse(
      "The model was fitted to ", one_line(outline$call[["x"]]), ", which has other values of ", colnames(made)[column],
      " than the data. If it was scaled or transformed, give a function of a data frame that does the same and ",
      "predicts, and another as refit. ", give_its_rows
    )
  }
}
