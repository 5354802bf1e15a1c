# Functions among the metrics: what each asks for, and how to call it.

probability_names <- "(^|[_.])(prob(a|as|s|ability|abilities)?|scores?)($|[_.])"
prediction_names <- "^(y[_.]?)?(hat|pred(s|icted|ictions?)?)$"
metric_weights <- c("weights", "sample_weight", "case_weights", "weight", "w")

# A list with each metric under its name: a spec, or what new_metric() makes of a function.
metrics_of <- function(metrics, code) {
  if (!is.function(metrics) && !is.list(metrics)) {
    specs <- unique(text_of(metrics, several = TRUE))
    return(stats::setNames(as.list(specs), specs))
  }
  written <- if (is.function(metrics)) list(code) else arguments_of(code, length(metrics))
  metrics <- c(metrics)
  names <- vapply(seq_along(metrics), function(k) metric_name(metrics[[k]], names(metrics)[k], written[k][[1]]), "")
  # A spec keeps its name, wherever it stands.
  first <- order(vapply(metrics, is.function, NA))
  names[first] <- make.unique(names[first])
  stats::setNames(Map(function(one, name) if (is.function(one)) new_metric(one, name) else one, metrics, names), names)
}

arguments_of <- function(code, count) {
  if (is.call(code) && one_line(code[[1]]) %in% c("list", "c") && length(code) == count + 1) as.list(code)[-1]
}

metric_name <- function(metric, key, code) {
  if (!is.function(metric) && !(is_column_name(metric) && !is.na(metric))) {
    refuse("Each of metrics must be one spec or a function, not ", one_line(metric), ".")
  }
  if (isTRUE(nzchar(key))) return(key)
  if (is.character(metric)) return(metric)
  name_of(if (is.call(code) && identical(code[[1]], quote(`::`))) code[[3]] else code, name_at_home(metric))
}

# The name that a function has in its package or in the workspace.
name_at_home <- function(fun) {
  home <- topenv(environment(fun) %||% baseenv())
  Find(function(name) identical(attempt(home[[name]]), fun), ls(home)) %||% "metric"
}

new_metric <- function(fun, name) {
  defaults <- as.list(formals(args(fun)))
  takes <- setdiff(names(defaults), "...")
  required <- takes[vapply(defaults[takes], function(default) identical(deparse(default), ""), NA)]
  # One with a default such as 2 is a setting, whatever its name.
  further <- Filter(function(one) one %in% required || is.null(defaults[[one]]), takes[-(1:2)])
  names_answers <- grepl(probability_names, takes[1:2]) | grepl(prediction_names, takes[1:2])
  answers_first <- names_answers[1] && !names_answers[2]
  metric <- list(
    name = name, fun = fun, answers_first = answers_first,
    of_probabilities = grepl(probability_names, takes[2 - answers_first]),
    probabilities = first_of(grep(probability_names, further, value = TRUE)),
    weights = first_of(intersect(metric_weights, further))
  )
  unknown <- setdiff(intersect(further, required), c(metric$probabilities, metric$weights))
  if (length(unknown) > 0 || length(takes) < 2 && !"..." %in% names(defaults)) {
    refuse(
      "The metric ", name, " takes (", toString(takes), "). It must take targets and predictions, and may take ",
      "probabilities and weights. Only a loss can have data."
    )
  }
  metric
}

reads_probabilities <- function(metric) metric$of_probabilities || !is.null(metric$probabilities)

describe_metric <- function(metric, name) {
  if (is.character(metric)) return(if (metric == name) metric else list(name = name, spec = metric))
  list(name = name, weights = !is.null(metric$weights), probabilities = reads_probabilities(metric))
}

# Of two classes a function gets the positive one's probabilities, unless it works only with a matrix. R indexes a
# vector by a matrix without complaint, but the figure then depends on the order of the rows.
with_column <- function(metric, target, positive) {
  if (is.character(metric) || !reads_probabilities(metric) || length(target$examples) != 2) return(metric)
  on_trial <- function(metric, rows) {
    second <- c(0.2, 0.7, 0.6, 0.45, 0.9)[rows]
    arrays <- list(y = c(0, 1, 0, 1, 1)[rows], predictions = round(second), probabilities = c(1 - second, second))
    attempt(metric_value(metric, target, arrays))
  }
  works <- function(metric) {
    values <- c(on_trial(metric, 1:5), on_trial(metric, 5:1))
    length(values) == 2 && isTRUE(all.equal(values[1], values[2]))
  }
  by_vector <- c(metric, column = match(positive %||% NA, paste(target$examples), nomatch = 2))
  if (!works(by_vector) && works(metric)) metric else by_vector
}

metric_value <- function(metric, target, arrays) {
  rows <- rep(seq_along(arrays$y), arrays$repeats %||% 1)
  values <- list(target$decode(arrays$y[rows]), target$decode(arrays$predictions[rows]))
  if (!is.null(arrays$probabilities)) {
    probabilities <- probabilities_by_class(arrays, target)[rows, , drop = FALSE]
    if (!is.null(metric$column)) probabilities <- probabilities[, metric$column]
    if (metric$of_probabilities) values[[2]] <- probabilities
    values[metric$probabilities] <- list(probabilities)
  }
  if (metric$answers_first) values[1:2] <- values[2:1]
  values[metric$weights] <- list(arrays$weights %||% rep(1, length(rows)))
  # Most rows are resamples or trials, of which a warning or a message tells the user nothing.
  value <- suppressMessages(suppressWarnings(do.call(metric$fun, values)))
  if (!(is.numeric(value) || is.logical(value)) || length(value) != 1) {
    refuse(
      "The metric ", metric$name, " returned ", length(value), " of type ", typeof(value), ". It must return one ",
      "number for all rows. A function that gives one for each row goes in loss."
    )
  }
  as.double(value)
}

# A metric may well have no value on a resample, so its errors are not kept.
answer_metric <- function(server, request) {
  metric <- server$metrics[[request$fields$metric + 1]]
  tryCatch(
    new_message("ok", arrays = list(value = metric_value(metric, server$table$target, request$arrays))),
    error = function(error) error_message(list(error = error, calls = character()))
  )
}
