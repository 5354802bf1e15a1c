# Answers Java's requests, for estimate() and for worker() alike.

# `table` has the training `rows`, their feature `columns` and the `target` column. Each of `models` may have a `refit`,
# and is NULL where Java has the model.
new_server <- function(table, models, loss = NULL, cores = 1, metrics = list()) {
  server <- list2env(list(table = table, loss = loss, cores = cores, metrics = metrics, failures = list()))
  server$models <- list2env(stats::setNames(models, seq_along(models) - 1))
  server
}

answer <- function(server, request) {
  # A model that draws random numbers then gives the same answer whatever was asked before.
  set.seed(request$fields$seed %||% 0L)
  if (request$type == "metric") return(answer_metric(server, request))
  outcome <- with_traceback(switch(request$type,
    fit = answer_fit(server, request),
    fit_all = answer_fit_all(server, request),
    predict = list(predictions = answer_points(server, request, predictions_of)),
    probabilities = list(probabilities = answer_points(server, request, probabilities_of)),
    loss = list(losses = answer_loss(server, request$arrays)),
    release = rm(list = as.character(request$fields$model), envir = server$models),
    refuse("The R package does not know the request '", request$type, "'.")
  ))
  if (is.null(outcome$error) && request$type == "fit_all") return(new_message("ok", list(failed = outcome$value)))
  if (is.null(outcome$error)) return(new_message("ok", arrays = Filter(Negate(is.null), outcome$value)))
  server$failures <- c(server$failures, list(outcome))
  reply <- error_message(outcome)
  reply$fields$id <- length(server$failures)
  reply
}

error_message <- function(outcome) {
  fields <- list(message = conditionMessage(outcome$error))
  if (inherits(outcome$error, "genresub_input_error")) {
    fields$bad_input <- TRUE
  } else {
    fields$traceback <- format_calls(outcome$calls)
  }
  new_message("error", fields)
}

answer_fit <- function(server, request) {
  table <- server$table
  model <- server$models[[as.character(request$fields$model)]]
  if (is.null(request$arrays$rows)) {
    fit <- model$refit(new_rows(table, model$outline, request$arrays))
  } else {
    fit <- fit_to(model, table, request$arrays$rows + 1)
  }
  server$models[[as.character(request$fields$as)]] <- refitted(model, fit, table)
  NULL
}

fit_to <- function(model, table, positions) model$refit(table$rows[positions, , drop = FALSE], positions)

# Fits in forked processes, and returns the numbers of the copies that failed. Java asks for those again, one by one.
answer_fit_all <- function(server, request) {
  model <- server$models[[as.character(request$fields$model)]]
  fits <- request$fields$fits
  positions <- split(request$arrays$rows + 1, rep(seq_along(fits), vapply(fits, `[[`, 0, "rows")))
  fit_one <- function(k) {
    set.seed(fits[[k]]$seed)
    attempt(with_warnings(fit_to(model, server$table, positions[[k]])))
  }
  made <- suppressWarnings(parallel::mclapply(seq_along(fits), fit_one, mc.cores = server$cores, mc.set.seed = FALSE))
  failed <- !vapply(made, is.list, NA)
  for (k in which(!failed)) {
    for (warning in made[[k]]$warnings) warning(warning)
    server$models[[as.character(fits[[k]]$as)]] <- refitted(model, made[[k]]$value, server$table)
  }
  lapply(fits[failed], `[[`, "as")
}

# The call gives a fit like the user's own. A function may return any model, which may use other columns.
refitted <- function(model, fit, table) {
  if (is.null(model$outline_refit)) {
    model$outline$fit <- fit
    return(model)
  }
  outline <- model$outline_refit(fit)
  alike <- identical(class(fit), class(model$outline$fit)) && !is.function(fit)
  known <- if (is.environment(model$found)) model$found[[class(fit)[1]]] else if (alike) model$types
  refit <- new_model(outline, table, known)
  if (is.environment(model$found)) model$found[[class(fit)[1]]] <- refit$types
  c(refit, model[c("refit", "outline_refit")])
}

# Training rows that are not the table's.
new_rows <- function(table, outline, arrays) {
  column <- table$target$column
  if (is.null(column)) refuse("The model cannot be refitted to artificial values of ", one_line(outline$response), ".")
  rows <- decode_rows(table$columns, arrays$x, table$rows)
  rows[[column]] <- table$target$decode(arrays$y)
  rows
}

answer_points <- function(server, request, of) {
  table <- server$table
  model <- server$models[[as.character(request$fields$model)]]
  rows <- decode_rows(table$columns, request$arrays$x, table$rows)
  answered <- with_warnings(of(model, rows, table$target))
  # Java reports an answer that is no number, with the point at fault, which "NaNs produced" lacks.
  if (all(is.finite(answered$value))) for (warning in answered$warnings) warning(warning)
  answered$value
}

describe_loss <- function(loss, name) {
  takes <- names(formals(args(loss)))
  list(name = name, x = "data" %in% takes, probabilities = "probabilities" %in% takes)
}

probabilities_by_class <- function(arrays, target) {
  matrix(arrays$probabilities, length(arrays$y), dimnames = list(NULL, paste(target$examples)))
}

answer_loss <- function(server, arrays) {
  table <- server$table
  y <- table$target$decode(arrays$y)
  values <- list(y = y, prediction = table$target$decode(arrays$predictions), loss = server$loss)
  call <- quote(loss(y, prediction))
  if (!is.null(arrays$x)) {
    values$data <- decode_rows(table$columns, arrays$x, table$rows)
    call$data <- quote(data)
  }
  if (!is.null(arrays$probabilities)) {
    values$probabilities <- probabilities_by_class(arrays, table$target)
    call$probabilities <- quote(probabilities)
  }
  losses <- eval(call, values)
  if (!(is.numeric(losses) || is.logical(losses)) || length(losses) != length(y)) {
    refuse(
      "The loss returned ", length(losses), " of type ", typeof(losses), " for ", length(y), " rows. ",
      "It must return each row's loss, as function(y, prediction) abs(y - prediction) does."
    )
  }
  losses
}
