# scorer() and artificial_rows(): the table's work, without a model. Java keeps it under a key, and may drop it.

# Whole numbers of up to so many values, each in so many rows on average, are drawn as classes. That suits a model of
# numbers too, whereas a classifier cannot use fractions.
most_classes <- 20
rows_a_class <- 5

scorer <- function(data, target, features = NULL, metric = NULL, groups = NULL, weights = NULL, time = NULL,
                   counts = NULL, unlabelled = NULL, task = NULL, positive = NULL, threshold = NULL, law = NULL,
                   seed = 1, threads = NULL, plugins = NULL) {
  by_row <- list(groups = groups, weights = weights, time = time, counts = counts)
  given <- read_table(data, target, features, by_row, unlabelled, task, law, seed, threads, plugins, parent.frame())
  given$metrics <- metrics_of(metric, substitute(metric))
  if (length(given$metrics) > 1) refuse("A scorer gives one figure, so metric takes one. Make a scorer for each.")
  given$settings$positive <- if (!is.null(positive)) toString(positive)
  given$settings$threshold <- number_of(threshold)
  new_scorer(given)
}

new_scorer <- function(given) {
  work <- list()
  work_for <- function(task) {
    if (is.null(work[[task]])) {
      prepared <- prepare(given, task)
      numbers <- ask_about(prepared, "points")$x
      work[[task]] <<- c(prepared, list(points = decode_rows(prepared$table$columns, numbers, prepared$table$rows)))
    }
    work[[task]]
  }
  # Whole numbers may be classes, which the first model tells.
  if (!is.null(given$task)) work_for(given$task)
  function(fit) {
    caller <- parent.frame()
    with_random_state_kept({
      set.seed(0L)
      own <- outline_scored(fit, given, caller)
      prepared <- work_for(own$task)
      table <- prepared$table
      model <- new_model(own, table)
      refuse_batch_terms(model, table$rows, table$target)
      ask_about(prepared, "score", answers_at(model, prepared$points, table$target))$score
    })
  }
}

# The outline of a model that was fitted to all of the scorer's table, with its `task`.
outline_scored <- function(fit, given, caller) {
  if (is.character(fit)) refuse("A scorer takes a fitted model or a function. Give a spec to estimate().")
  check_fit(fit)
  data <- given$data
  own <- outline(fit, data, caller, given)
  table <- new_table(list(own), data, given$task, NULL, given$by_row$counts, FALSE)
  if (length(table$used) < nrow(data)) {
    refuse("The model was fitted to ", length(table$used), " of the ", nrow(data), " rows. Give scorer() just those.")
  }
  if (!identical(own$response, as.name(given$target))) {
    refuse("The model predicts ", one_line(own$response), ". Make that a column, and name it as the scorer's target.")
  }
  lacking <- setdiff(own$features, given$features)
  if (length(lacking) > 0) refuse("The model uses ", lacking[1], ", which the scorer lacks. Add it to features.")
  coded <- Filter(function(name) is_numbers(data[[name]]), own$labels)
  if (length(coded) > 0) refuse("The model reads ", coded[1], " as labels. Make it a factor in the scorer's data.")
  c(own, list(task = if (is.null(table$target$examples)) "regression" else "classification"))
}

answers_at <- function(model, points, target) {
  chances <- probabilities_of(model, points, target)
  if (is.null(chances)) return(list(predictions = predictions_of(model, points, target)))
  by_chances <- is.null(model$types$predictions)
  list(
    predictions = if (by_chances) max.col(chances, "first") - 1 else predictions_of(model, points, target),
    probabilities = chances
  )
}

artificial_rows <- function(data, target, features = NULL, groups = NULL, weights = NULL, time = NULL, counts = NULL,
                            unlabelled = NULL, task = NULL, law = NULL, seed = 1, threads = NULL, plugins = NULL) {
  by_row <- list(groups = groups, weights = weights, time = time, counts = counts)
  given <- read_table(data, target, features, by_row, unlabelled, task, law, seed, threads, plugins, parent.frame())
  y <- given$data[[target]]
  few <- length(unique(y)) <= max(2, min(most_classes, length(y) %/% rows_a_class))
  prepared <- prepare(given, given$task %||% if (few) "classification" else "regression")
  drawn <- ask_about(prepared, "draw")
  ask_about(prepared, "forget")
  rows <- decode_rows(prepared$table$columns, drawn$x, prepared$table$rows)
  rows[[target]] <- prepared$table$target$decode(drawn$y)
  rows <- rows[intersect(names(given$data), names(rows))]
  rows[[utils::tail(make.unique(c(names(rows), ".weight")), 1)]] <- drawn$weights
  rows
}

# What the user said, checked. The `task` stays NULL for whole numbers.
read_table <- function(data, target, features, by_row, unlabelled, task, law, seed, threads, plugins, caller) {
  data <- as_table(data, "data")
  if (!is_column_name(target)) refuse("target must name one column of the data.")
  require_columns(data, c(target, text_of(features, several = TRUE)), "The data")
  check_arguments(list(), FALSE, text_of(task), NULL)
  by_row <- Filter(Negate(is.null), by_row)
  roles <- unlist(Filter(is_column_name, by_row))
  y <- data[[target]]
  by_type <- if (!is_numbers(y)) "classification" else if (!isTRUE(all(as.double(y) %% 1 == 0))) "regression"
  by_row <- Map(by_row_of, by_row, names(by_row), list(data))
  list(
    data = data, target = target, features = features %||% setdiff(names(data), c(target, roles)), roles = roles,
    task = task %||% by_type, by_row = by_row, groups = by_row$groups, law = law, caller = caller,
    unlabelled = if (!is.null(unlabelled)) as_table(unlabelled, "unlabelled"),
    settings = list(
      law = describe_law(law, "function"), seed = whole_of(seed), threads = whole_of(threads),
      plugins = as.list(path.expand(as.character(text_of(plugins, several = TRUE))))
    )
  )
}

# The `table`, the `opening` message that hands it to Java, the `server` for Java's requests, and the warnings `told`.
prepare <- function(given, task) {
  data <- given$data
  blank <- outline(identity, data, given$caller, given)
  table <- new_table(list(blank), data, task, given$unlabelled, given$by_row$counts, FALSE)
  metrics <- given$metrics
  if (length(metrics) == 0) metrics <- metrics_of(if (task == "regression") "r2" else "accuracy")
  law <- if (is.function(given$law)) list(law_model(blank, table, data, given))
  about <- list(
    key = paste(basename(tempfile()), format(Sys.time(), "%s%OS6")),
    spelling = utils::modifyList(spelling, list(metric = "`metric`"))
  )
  fields <- c(about, given$settings, list(
    features = declare(table$columns), target = table$target$declared[[1]],
    metrics = unname(Map(describe_metric, metrics, names(metrics)))
  ))
  arrays <- c(list(x = encode_rows(table$columns, table$rows), y = table$target$encode(table$y)), given$by_row)
  if (!is.null(given$unlabelled)) arrays$unlabelled <- encode_rows(table$columns, given$unlabelled)
  functions <- lapply(metrics, with_column, table$target, given$settings$positive)
  list(
    table = table, about = about, opening = new_message("prepare", fields, arrays), told = new.env(),
    server = new_server(table, c(law, list(NULL)), metrics = functions)
  )
}

# The arrays of Java's result. The table is handed over if Java does not have it.
ask_about <- function(prepared, type, arrays = list()) {
  request <- new_message(type, prepared$about, arrays)
  run <- with_random_state_kept(with_warnings(with_java(function(channel) {
    reply <- converse(channel, request, prepared$server)
    if (!isTRUE(reply$fields$unknown_key)) return(reply)
    opened <- converse(channel, prepared$opening, prepared$server)
    if (opened$type == "error") return(opened)
    reply <- converse(channel, request, prepared$server)
    reply$fields$warnings <- c(opened$fields$warnings, reply$fields$warnings)
    reply
  })))
  reply <- run$value
  told <- prepared$told
  reply$fields$warnings <- Filter(function(warning) !warning$message %in% told$messages, reply$fields$warnings)
  told$messages <- c(told$messages, vapply(reply$fields$warnings, `[[`, "", "message"))
  checked(reply, run$warnings, prepared$server)$arrays
}
