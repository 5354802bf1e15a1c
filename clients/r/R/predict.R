# Asks a model for predictions and probabilities, and reads the many forms in which they come.

# A model is its `outline`, the `types` that it answers to, and a row of the `constants` that fill its other columns.
new_model <- function(outline, table, types = NULL) {
  constants <- table$rows[1, outline$unused, drop = FALSE]
  constants[outline$unseen] <- list(factor("(a new group)"))
  model <- list(outline = outline, constants = constants)
  model$types <- types %||% find_types(model, table$rows, table$target)
  model
}

# The fit sees its own features and no others, so never the target.
ask <- function(model, rows, type) {
  outline <- model$outline
  if (!identical(names(rows), outline$features)) rows <- rows[outline$features]
  if (ncol(model$constants) > 0) rows[names(model$constants)] <- model$constants[rep(1, nrow(rows)), , drop = FALSE]
  answer <- outline$library$ask(outline$fit, inputs_of(outline, rows), type)
  # An array with a layer for each penalty or number of trees has just one here.
  if (identical(dim(answer)[-(1:2)], 1L)) array(answer, dim(answer)[1:2], dimnames(answer)[1:2]) else answer
}

# Some models turn truth values into 0 and 1.
class_positions <- function(labels, target) {
  positions <- match(as.character(labels), as.character(target$examples))
  if (is.logical(target$examples) && anyNA(positions)) match(labels, as.integer(target$examples)) else positions
}

# The `type` that gives a fit's predictions and the one that gives its probabilities, each in a list if there is one.
# They are found by trying on the training rows.
find_types <- function(model, rows, target) {
  types <- model$outline$library$types(model$outline$fit)
  first_type <- function(types, read) {
    for (type in types) if (!is.null(attempt(read(ask(model, rows, type), nrow(rows), target)))) return(list(type))
    NULL
  }
  # Where nothing works, the model is asked in the plainest way, so that its own error is told.
  plainest <- utils::tail(types$numbers, 1)
  if (is.null(target$examples)) {
    return(list(predictions = first_type(utils::head(types$numbers, -1), read_predictions) %||% plainest))
  }
  if (is.null(types$labels)) return(list(probabilities = types$probabilities))
  labels <- first_type(types$labels, read_predictions)
  chances <- first_type(types$probabilities, read_unless_labels)
  list(predictions = if (is.null(chances)) labels %||% plainest else labels, probabilities = chances)
}

read_unless_labels <- function(answer, count, target) {
  if (NCOL(answer) > 1 || !all(unlist(answer) %in% intersect(0:1, target$examples))) {
    read_probabilities(answer, count, target)
  }
}

# A number or a class's position for each row.
predictions_of <- function(model, rows, target) {
  if (is.null(model$types$predictions)) return(max.col(probabilities_of(model, rows, target), "first") - 1)
  read_predictions(ask(model, rows, model$types$predictions[[1]]), nrow(rows), target)
}

# A column for each class, or NULL if the model has no probabilities.
probabilities_of <- function(model, rows, target) {
  if (is.null(model$types$probabilities)) return(NULL)
  read_probabilities(ask(model, rows, model$types$probabilities[[1]]), nrow(rows), target)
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

# A term such as I(x - mean(x)) or cut(x, 3) makes a row's prediction depend on the rows that are predicted with it,
# unless the library keeps the term's constants, as rms does for rcs().
refuse_batch_terms <- function(model, rows, target) {
  terms <- attempt(stats::delete.response(stats::terms(model$outline$fit)))
  if (!inherits(terms, "terms") || length(model$outline$features) == 0) return()
  half <- order(rows[[model$outline$features[1]]])[seq_len(nrow(rows) / 2)]
  frame_of <- function(rows) attempt(stats::model.frame(terms, rows, na.action = stats::na.pass))
  same <- function(one, other) isTRUE(all.equal(as.vector(one), as.vector(other)))
  among_all <- frame_of(rows)[half, , drop = FALSE]
  alone <- frame_of(rows[half, , drop = FALSE])
  changed <- Filter(function(term) !same(alone[[term]], among_all[[term]]), intersect(names(alone), names(among_all)))
  if (length(changed) == 0) return()
  answers <- function(rows) as.matrix(probabilities_of(model, rows, target) %||% predictions_of(model, rows, target))
  if (!isTRUE(attempt(same(answers(rows)[half, ], answers(rows[half, , drop = FALSE]))))) {
    refuse(
      "The term ", changed[1], " changes with the other rows that are predicted, so the model has no single ",
      "prediction for a row. Make it a column of the data, or write its constants as numbers."
    )
  }
}
