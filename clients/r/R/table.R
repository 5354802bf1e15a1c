# The training table that all models share: its rows, its feature columns and its target.

# With `unseen`, the models were fitted to other rows.
new_table <- function(outlines, data, task, unlabelled, counts, unseen) {
  first <- outlines[[1]]
  used <- if (!unseen) unique(lapply(outlines[has_formula(outlines)], training_rows, data, counts))
  if (length(used) > 1) {
    refuse("The models were fitted to different rows, so they cannot be ranked. Fit all to the same complete rows.")
  }
  used <- if (length(used) == 1) used[[1]] else seq_len(nrow(data))
  rows <- data[used, , drop = FALSE]
  y <- take(response_of(first, data), used)
  columns <- feature_columns(outlines, rows, unlabelled)
  for (outline in outlines) {
    refuse_other_target(outline, data, used, y, first)
    if (unseen) next
    refuse_other_values(outline, y, counts[used])
    refuse_other_inputs(outline, rows)
  }
  if (!is.null(counts) || identical(task, "classification")) refuse_proportions(first, data)
  classes <- !is_numbers(y) || any(vapply(outlines, is_classifier, NA, y))
  if (!is.null(task)) classes <- task == "classification"
  if (!classes) y <- as_numbers(y, first)
  target <- target_column(first$response, y, classes)
  if (!is.null(counts)) rows <- counted_once(rows, counts[used], c(names(columns), all.vars(first$response)))
  list(rows = rows, used = used, y = y, target = target, columns = columns, counts = counts[used])
}

refuse_proportions <- function(outline, data) {
  if (!is.null(totals_of(outline, data))) {
    refuse("The model predicts the proportions of ", one_line(outline$response), ". ", split_outcomes)
  }
}

target_column <- function(response, y, classes) {
  name <- one_line(response)
  target <- if (classes) new_column(name, y, as_labels = TRUE) else number_column(name, as.double(y))
  if (is.name(response)) target$column <- as.character(response)
  target
}

# A refit gets a row as often as it counts, so a column that holds the counts must then say 1.
counted_once <- function(rows, counts, kept) {
  holds_counts <- vapply(rows, function(cells) is.numeric(cells) && identical(as.double(cells), counts), NA)
  rows[holds_counts & !names(rows) %in% kept] <- 1L
  rows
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
}

as_numbers <- function(y, outline) {
  if (is_numbers(y)) return(y)
  if (is.logical(y)) return(as.double(y))
  if (!is_binomial(outline$fit)) refuse("The task is regression, but ", one_line(outline$response), " holds labels.")
  as.double(as.integer(droplevels(y)) > 1)
}

feature_columns <- function(outlines, rows, unlabelled) {
  features <- unique(unlist(lapply(outlines, function(outline) c(outline$features, outline$candidates))))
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
