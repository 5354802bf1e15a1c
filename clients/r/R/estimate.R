# estimate(): turns its arguments into one request, and answers Java's until the result comes.

# How messages name a setting: two patterns, and the settings that are no argument of the same name.
spelling <- list(
  alone = "`{name}`", with_value = '`{name} = "{value}"`', group = "`groups`", weight = "`weights`",
  metric = "`metrics`", verbose = "`verbose = TRUE`", exclude = "a model that does without it", text = "factor()",
  missing = "na.omit()", count = "`counts`", `refit-remedy` = "a function in `refit`"
)

estimate <- function(fit, data = NULL, target = NULL, features = NULL, metrics = NULL, loss = NULL, estimator = NULL,
                     refit = TRUE, groups = NULL, weights = NULL, time = NULL, unlabelled = NULL, task = NULL,
                     positive = NULL, integrator = NULL, seed = 1, threads = NULL, plugins = NULL, report = NULL,
                     verbose = FALSE, counts = NULL, cores = 1, level = 0.9, threshold = NULL, by = NULL,
                     report_values = FALSE, law = NULL, reference = NULL) {
  caller <- parent.frame()
  fits <- named_fits(fit, substitute(fit))
  data <- as_table(data %||% data_of(fits[[1]], caller), "data")
  if (!is.null(unlabelled)) unlabelled <- as_table(unlabelled, "unlabelled")
  by_row <- Filter(Negate(is.null), list(groups = groups, weights = weights, time = time, counts = counts))
  metrics <- metrics_of(metrics, substitute(metrics))
  settings <- list(
    loss = if (is.function(loss)) describe_loss(loss, name_of(substitute(loss), "your loss")) else text_of(loss),
    metrics = unname(Map(describe_metric, metrics, names(metrics))),
    estimators = as.list(text_of(estimator, several = TRUE)),
    law = describe_law(law, name_of(substitute(law), "function")),
    integrator = text_of(integrator),
    positive = if (!is.null(positive)) toString(positive),
    seed = whole_of(seed),
    threads = whole_of(threads),
    fits_at_once = if (cores_of(cores) > 1) 4 * cores,
    plugins = as.list(path.expand(as.character(text_of(plugins, several = TRUE)))),
    level = number_of(level),
    threshold = number_of(threshold),
    report = !is.null(text_of(report)),
    report_values = flag_of(report_values),
    verbose = flag_of(verbose),
    reference = reference_of(reference, fits),
    held_out = TRUE,
    lead_optional = TRUE,
    spelling = spelling
  )
  check_arguments(fits, refit, text_of(task), report)
  require_columns(data, c(text_of(target), text_of(features, several = TRUE)), "The data")

  given <- list(
    target = target, features = features, roles = unlist(Filter(is_column_name, by_row)), task = task, refit = refit,
    by_row = Map(by_row_of, by_row, names(by_row), list(data)), unlabelled = unlabelled, cores = cores,
    by = subgroups_of(by, substitute(by), data), metrics = metrics, law = law,
    unseen = length(estimator) > 0 && all(grepl("^ *test *([(]|$)", estimator))
  )
  given$groups <- given$by_row$groups
  run <- with_random_state_kept(tryCatch(
    assess(fits, data, caller, given, loss, settings),
    genresub_more_columns = function(signal) assess(fits, data, caller, c(given, all_columns = TRUE), loss, settings)
  ))
  conclude(run$message, run$warnings, run$server, report)
}

# Java's last `message`, the `server` that answered it, and the `warnings` on the way.
assess <- function(fits, data, caller, given, loss, settings) {
  # The choice among the models has no columns of its own.
  is_choice <- vapply(fits, function(fit) is.character(fit) && trimws(fit) == "select", NA)
  if (all(is_choice)) refuse('"select" chooses among the other models of a list. Give those too.')
  models <- vector("list", length(fits))
  prepared <- with_warnings({
    outlines <- outline_all(fits[!is_choice], data, caller, given)
    table <- new_table(outlines, data, given$task, given$unlabelled, given$by_row$counts, given$unseen)
    models[!is_choice] <- Map(own_model, outlines, names(outlines), list(table), list(data), list(given))
  })
  metrics <- lapply(given$metrics, with_column, table$target, settings$positive)
  law <- if (is.function(given$law)) list(law_model(outlines[[1]], table, data, given))
  server <- new_server(table, c(models, law), loss, given$cores, metrics)
  request <- assess_request(table, fits, models, c(settings, list(warnings = for_java(prepared$warnings))))
  request$arrays <- c(request$arrays, lapply(given$by_row, `[`, table$used))
  request$fields$by <- unname(Map(
    function(name, labels) list(name = name, rows = as.list(labels[table$used])), names(given$by), given$by
  ))
  if (!is.null(given$unlabelled)) request$arrays$unlabelled <- encode_rows(table$columns, given$unlabelled)
  run <- with_warnings({
    for (warning in Filter(Negate(is_own), prepared$warnings)) warning(warning)
    with_java(function(channel) converse(channel, request, server))
  })
  list(message = run$value, warnings = run$warnings, server = server)
}

converse <- function(channel, message, server) {
  repeat {
    send(channel, message)
    message <- receive(channel)
    if (message$type %in% c("result", "error")) return(message)
    message <- answer(server, message)
  }
}

conclude <- function(message, warnings, server, report) {
  fields <- checked(message, warnings, server)$fields
  if (!is.null(report)) writeBin(charToRaw(enc2utf8(fields$report)), report)
  new_estimate(fields, held_out_frame(message, server$table))
}

# Issues the warnings on the way and Java's, and raises its error.
checked <- function(message, warnings, server) {
  for (warning in warnings) warning(warning)
  for (warning in message$fields$warnings) warn(warning$code, warning$message)
  if (message$type == "error") raise(message$fields, server)
  message
}

# An error of the model or the loss keeps its classes, and gains the calls that led to it.
raise <- function(fields, server) {
  failure <- if (!is.null(fields$id)) server$failures[[fields$id]]
  if (is.null(failure) || inherits(failure$error, "genresub_input_error")) {
    fail(fields$message, class = if (isTRUE(fields$bad_input)) "genresub_input_error")
  }
  stop(errorCondition(
    paste0(fields$message, "\nTraceback:\n", format_calls(failure$calls)),
    parent = failure$error, calls = failure$calls,
    class = c("genresub_model_error", setdiff(class(failure$error), c("rlang_error", "error", "condition")))
  ))
}

assess_request <- function(table, fits, models, settings) {
  described <- Map(
    function(fit, model, name) {
      if (is.character(fit)) list(spec = fit) else list(name = name, refit = !is.null(model$refit))
    },
    unname(fits), models, names(fits)
  )
  fields <- list(features = declare(table$columns), target = table$target$declared[[1]], models = described)
  arrays <- list(x = encode_rows(table$columns, table$rows), y = table$target$encode(table$y), row_numbers = table$used)
  new_message("assess", c(fields, settings), arrays)
}

# A function or a spec takes the target and the features of the first model that has a formula.
outline_all <- function(fits, data, caller, given) {
  with_formula <- Filter(function(fit) !is.null(formula_of(fit, call_of(fit, caller), data, caller)), fits)
  if (length(with_formula) == length(fits) && !is.null(given$features)) {
    refuse("The model's formula names its features. Leave out features.")
  }
  if (length(with_formula) > 0) {
    first <- outline(with_formula[[1]], data, caller, given)
    if (is.name(first$response)) given$target <- as.character(first$response)
  }
  outlines <- lapply(fits, outline, data, caller, given)
  if (isTRUE(given$all_columns)) outlines[[1]]$candidates <- candidates_for(outlines[[1]], data, given)
  outlines
}

# The columns that a refit may choose from: all that can travel, but for names and other identifiers.
candidates_for <- function(outline, data, given, besides = NULL) {
  is_usable <- function(name, cells) {
    !is.null(attempt(new_column(name, cells))) && (is_numbers(cells) || anyDuplicated(cells) > 0)
  }
  names <- setdiff(given$features %||% names(data), c(all.vars(outline$response), given$roles, besides))
  names[as.logical(Map(is_usable, names, cells_of(data, names)))]
}

own_model <- function(outline, name, table, data, given) {
  if (is.character(outline$fit)) return(NULL)
  model <- new_model(outline, table)
  refuse_batch_terms(model, table$rows, table$target)
  weighted <- any(c("weights", "counts") %in% names(given$by_row))
  if (!weighted && !given$unseen) warn_of_weights(outline, name, data, table$used)
  if (is.function(given$refit)) {
    model$refit <- function(rows, positions) given$refit(rows)
    model$outline_refit <- function(fit) outline_refit(fit, outline, table, data, given)
  } else if (given$refit) {
    refit <- new_refit(outline, data, table)
    model$refit <- if (given$unseen) refit else checked_refit(refit, outline, table, name)
  }
  model
}

# A refit that chooses its variables may need columns that the user's fit does without. Java knows only the features
# that it was sent, so the assessment then starts again with all columns.
outline_refit <- function(fit, own, table, data, given, argument = "refit") {
  check_fit(fit)
  given$target <- if (is.name(own$response)) as.character(own$response)
  if (is.function(fit)) given$target <- all.vars(own$response)[1]
  if (is.function(fit) || is.null(own$formula)) {
    given$features <- given$features %||% c(own$features, candidates_for(own, data, given, own$features))
  }
  found <- outline(fit, data, own$caller, given)
  lacking <- setdiff(found$features, names(table$columns))
  if (length(lacking) == 0) return(found)
  if (!isTRUE(given$all_columns)) signalCondition(structure(list(), class = c("genresub_more_columns", "condition")))
  refuse("A ", argument, " uses the column ", lacking[1], ", which is no feature. Leave it out in ", argument, ".")
}
