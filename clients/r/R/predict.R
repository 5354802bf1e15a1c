# Asks a fit for predictions and probabilities. predict() methods differ in their `type` and in what they return.

ask <- function(fit, rows, type = NULL) {
  if (is.function(fit)) return(fit(rows))
  if (inherits(fit, "ranger")) return(ask_ranger(fit, rows))
  if (is.null(type)) stats::predict(fit, rows) else stats::predict(fit, rows, type = type)
}

# For classes that are numbers, the columns of probabilities come unnamed, in the order in which the classes occur.
ask_ranger <- function(fit, rows) {
  answer <- stats::predict(fit, rows, verbose = FALSE)$predictions
  if (is.matrix(answer) && is.null(colnames(answer))) colnames(answer) <- fit$forest$class.values
  answer
}

# Some models turn truth values into 0 and 1.
class_positions <- function(labels, target) {
  positions <- match(as.character(labels), as.character(target$examples))
  if (is.logical(target$examples) && anyNA(positions)) match(labels, as.integer(target$examples)) else positions
}

# The `type` that gives a fit's predictions and the one that gives its probabilities, each in a list if there is one.
# They are found by trying on the training rows.
find_types <- function(fit, rows, target) {
  has_link <- inherits(fit, "glm") || isTRUE(family_of(fit)$link != "identity")
  usual <- if (has_link) list("response") else list(NULL)
  if (is.null(target$examples)) return(list(predictions = usual))
  if (has_link) return(list(probabilities = usual))
  labels <- first_type(list("class", NULL), read_predictions, fit, rows, target)
  chances <- first_type(list("prob", "probs", NULL, "raw"), read_unless_labels, fit, rows, target)
  list(predictions = if (is.null(chances)) labels %||% usual else labels, probabilities = chances)
}

first_type <- function(types, read, fit, rows, target) {
  for (type in if (inherits(fit, c("function", "ranger"))) list(NULL) else types) {
    if (!is.null(attempt(read(ask(fit, rows, type), nrow(rows), target)))) return(list(type))
  }
  NULL
}

read_unless_labels <- function(answer, count, target) {
  if (NCOL(answer) > 1 || !all(unlist(answer) %in% intersect(0:1, target$examples))) {
    read_probabilities(answer, count, target)
  }
}

# A number or a class's position for each row.
predictions_of <- function(model, rows, target) {
  if (is.null(model$types$predictions)) return(max.col(probabilities_of(model, rows, target), "first") - 1)
  read_predictions(ask(model$fit, rows, model$types$predictions[[1]]), nrow(rows), target)
}

# A column for each class, or NULL if the model has no probabilities.
probabilities_of <- function(model, rows, target) {
  if (is.null(model$types$probabilities)) return(NULL)
  read_probabilities(ask(model$fit, rows, model$types$probabilities[[1]]), nrow(rows), target)
}

read_predictions <- function(answer, count, target) {
  if (is.list(answer)) answer <- if (length(answer) == 1) answer[[1]] else answer[["class"]]
  if (!is.atomic(answer) || length(answer) != count) {
    refuse("The model returned ", length(answer), " values for ", count, " rows. It must return one for each row.")
  }
  if (is.null(target$examples)) {
    if (!is_numbers(answer) && !is.logical(answer)) {
      refuse("The model predicted '", answer[1], "', but the task is regression, so it must return numbers.")
    }
    return(as.double(answer))
  }
  positions <- class_positions(answer, target)
  if (anyNA(positions)) {
    refuse(
      "The model predicted '", answer[is.na(positions)][1], "', which is none of the classes ",
      toString(target$examples, 100), ". It must return labels, or a column of probabilities for each class."
    )
  }
  positions - 1
}

read_probabilities <- function(answer, count, target) {
  classes <- as.character(target$examples)
  given <- probability_matrix(answer, count, length(classes))
  names <- colnames(given) %||% as.character(sort(target$examples))
  positions <- class_positions(sub("^\\.pred_", "", names), target)
  # A level that no row has may still get a column.
  unknown <- is.na(positions)
  if (length(positions) != ncol(given) || any(given[, unknown] > 0, na.rm = TRUE)) {
    refuse("The model's probabilities do not have a column for each of the classes ", toString(classes, 100), ".")
  }
  probabilities <- matrix(0, count, length(classes))
  probabilities[, positions[!unknown]] <- given[, !unknown]
  probabilities
}

probability_matrix <- function(answer, count, classes) {
  given <- as.matrix(part(answer, "posterior") %||% answer)
  if (count == 1 && ncol(given) == 1) given <- t(given)
  if (!is.numeric(given) || nrow(given) != count || any(given < 0 | given > 1, na.rm = TRUE)) {
    refuse("The model must return probabilities from 0 to 1 for each row.")
  }
  if (classes == 2 && ncol(given) == 1) unname(cbind(1 - given, given)) else given
}
