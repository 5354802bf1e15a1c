# The training table that all models share: its rows, its feature columns and its target.

new_table <- function(outlines, data, task, unlabelled) {
  first <- outlines[[1]]
  used <- unique(lapply(outlines, training_rows, data = data)[has_formula(outlines)])
  if (length(used) > 1) {
    refuse("The models were fitted to different rows, so they cannot be ranked. Fit all to the same complete rows.")
  }
  used <- if (length(used) == 1) used[[1]] else seq_len(nrow(data))
  rows <- data[used, , drop = FALSE]
  y <- take(response_of(first, data), used)
  columns <- feature_columns(outlines, rows, unlabelled)
  for (outline in outlines) {
    refuse_other_target(outline, data, used, y, first)
    refuse_batch_terms(outline, rows)
  }
  classes <- !is_numbers(y) || any(vapply(outlines, function(outline) is_classifier(outline$fit, y), NA))
  if (!is.null(task)) classes <- task == "classification"
  if (!classes && !is_numbers(y)) y <- as_zero_or_one(y, first)
  name <- one_line(first$response)
  target <- if (classes) new_column(name, y, as_labels = TRUE) else number_column(name, as.double(y))
  if (is.name(first$response)) target$column <- as.character(first$response)
  list(rows = rows, used = used, y = y, target = target, columns = columns)
}

has_formula <- function(outlines) !vapply(outlines, function(outline) is.null(outline$formula), NA)

take <- function(cells, rows) unname(cells[rows])

refuse_other_target <- function(outline, data, used, y, first) {
  own <- take(response_of(outline, data), used)
  if (!identical(own, y) && !identical(as.character(own), as.character(y))) {
    refuse(
      "One model predicts ", one_line(first$response), " and another ", one_line(outline$response),
      ", so they cannot be ranked. Give models of one target."
    )
  }
  frame <- part(outline$fit, "model")
  trained <- if (is.data.frame(frame) && !is.null(outline$formula)) frame[[1]]
  if (is.numeric(trained) && is.null(dim(trained)) && !isTRUE(all.equal(sort(c(trained)), sort(c(own))))) {
    refuse(
      "The model was fitted to other values of ", one_line(outline$response), " than the data has. ",
      "Give the rows that it was trained on."
    )
  }
}

as_zero_or_one <- function(y, outline) {
  if (is.logical(y)) return(as.double(y))
  if (!is_binomial(outline$fit)) refuse("The task is regression, but ", one_line(outline$response), " holds labels.")
  as.double(as.integer(droplevels(y)) > 1)
}

feature_columns <- function(outlines, rows, unlabelled) {
  features <- unique(unlist(lapply(outlines, `[[`, "features")))
  labels <- unlist(lapply(outlines, `[[`, "labels"))
  if (length(features) == 0) refuse("The model uses no column of the data. It needs at least one feature.")
  require_columns(rows, features, "The data")
  if (!is.null(unlabelled)) require_columns(unlabelled, features, "The unlabelled data")
  Map(new_column, features, cells_of(rows, features), cells_of(unlabelled, features), features %in% labels)
}

require_columns <- function(data, names, what) {
  lacking <- setdiff(names, names(data))
  if (length(lacking) > 0) refuse(what, " has no column ", lacking[1], ". Its columns are ", toString(names(data), 200))
}
