# estimate(): turns its arguments into one request, and answers Java's until the result comes.

# How messages name a setting: two patterns, and the settings that are no argument of the same name.
spelling <- list(
  alone = "`{name}`", with_value = '`{name} = "{value}"`', group = "`groups`", weight = "`weights`",
  metric = "`metrics`", verbose = "`verbose = TRUE`", exclude = "a model that does without it", text = "factor()",
  missing = "na.omit()"
)

estimate <- function(fit, data = NULL, target = NULL, features = NULL, metrics = NULL, loss = NULL, estimator = NULL,
                     refit = TRUE, groups = NULL, weights = NULL, time = NULL, unlabelled = NULL, task = NULL,
                     positive = NULL, integrator = NULL, seed = 1, threads = NULL, plugins = NULL, report = NULL,
                     verbose = FALSE) {
  caller <- parent.frame()
  fits <- named_fits(fit, substitute(fit))
  data <- as_table(data %||% data_of(fits[[1]], caller), "data")
  if (!is.null(unlabelled)) unlabelled <- as_table(unlabelled, "unlabelled")
  by_row <- Filter(Negate(is.null), list(groups = groups, weights = weights, time = time))
  settings <- list(
    loss = if (is.function(loss)) describe_loss(loss, name_of(substitute(loss), "your loss")) else text_of(loss),
    metrics = as.list(text_of(metrics, several = TRUE)),
    estimators = as.list(text_of(estimator, several = TRUE)),
    integrator = text_of(integrator),
    positive = if (!is.null(positive)) toString(positive),
    seed = whole_of(seed),
    threads = whole_of(threads),
    plugins = as.list(path.expand(as.character(text_of(plugins, several = TRUE)))),
    report = !is.null(text_of(report)),
    verbose = flag_of(verbose),
    lead_optional = TRUE,
    spelling = spelling
  )
  check_arguments(fits, refit, text_of(task), report)
  require_columns(data, c(text_of(target), text_of(features, several = TRUE)), "The data")

  run <- with_random_state_kept(with_warnings({
    outlines <- outline_all(fits, data, caller, target, features, unlist(Filter(is_column_name, by_row)))
    table <- new_table(outlines, data, task, unlabelled)
    models <- Map(function(outline, name) own_model(outline, name, table, data, refit), outlines, names(fits))
    server <- new_server(table, models, loss)
    request <- assess_request(table, fits, models, settings)
    request$arrays <- c(request$arrays, Map(encode_by_row, by_row, names(by_row), list(data), list(table$used)))
    if (!is.null(unlabelled)) request$arrays$unlabelled <- encode_rows(table$columns, unlabelled)
    with_java(function(channel) converse(channel, request, server))
  }))
  conclude(run$value, run$warnings, server, report)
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
  fields <- message$fields
  for (warning in warnings) warning(warning)
  for (warning in fields$warnings) warn(warning$code, warning$message)
  if (message$type == "error") raise(fields, server)
  if (!is.null(report)) writeBin(charToRaw(enc2utf8(fields$report)), report)
  own <- vapply(Filter(function(warning) inherits(warning, "genresub_warning"), warnings), conditionMessage, "")
  new_estimate(fields, own)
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
outline_all <- function(fits, data, caller, target, features, roles) {
  with_formula <- Filter(function(fit) !is.null(formula_of(fit, call_of(fit, caller), data, caller)), fits)
  if (length(with_formula) == length(fits) && !is.null(features)) {
    refuse("The model's formula names its features. Leave out features.")
  }
  if (length(with_formula) > 0) {
    first <- outline(with_formula[[1]], data, caller, target)
    if (is.name(first$response)) target <- as.character(first$response)
  }
  lapply(fits, outline, data = data, caller = caller, target = target, features = features, roles = roles)
}

own_model <- function(outline, name, table, data, refit) {
  if (is.character(outline$fit)) return(NULL)
  model <- new_model(outline, table)
  if (is.function(refit)) {
    model$refit <- function(rows, positions) refit(rows)
  } else if (refit) {
    model$refit <- checked_refit(new_refit(outline, data, table$used), model, table$rows, table$target, name)
  }
  model
}

encode_by_row <- function(values, name, data, used) {
  if (is_column_name(values)) {
    require_columns(data, values, "The data")
    values <- data[[values]]
  }
  if (inherits(values, "POSIXlt")) values <- as.POSIXct(values)
  if (!is.atomic(values) || length(values) != nrow(data)) {
    refuse(name, " must name a column, or have a value for each of the ", nrow(data), " rows.")
  }
  if (name == "groups") return(match(values, sort(unique(values)))[used] - 1)
  if (!is_numbers(values)) refuse(name, " must hold numbers", if (name == "time") " or dates", ".")
  as.double(unclass(values))[used]
}
