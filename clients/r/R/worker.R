# worker(): serves a saved model to genresub's command line.

worker <- function(model = commandArgs(trailingOnly = TRUE)) {
  caller <- parent.frame()
  if (interactive()) refuse("worker() takes over the standard streams. Let genresub start it, with Rscript.")
  # Standard output is kept for the protocol. What the model prints, even from C, goes to standard error.
  flush(stdout())
  sink <- processx::conn_set_stdout(processx::conn_create_fd(2L, close = FALSE), drop = FALSE)
  input <- file("stdin", "r")
  on.exit(close(input))
  channel <- new_channel(function() readLines(input, 1, encoding = "UTF-8"), sink)
  tryCatch(serve(channel, function() load_model(model), caller), genresub_closed = function(closed) NULL)
  invisible()
}

serve <- function(channel, load, caller) {
  greet(channel)
  server <- NULL
  repeat {
    request <- receive(channel)
    if (is.null(server)) {
      outcome <- with_traceback(with_warnings(attach_model(load(), request, caller)))
      server <- outcome$value$value
      send(channel, if (is.null(server)) error_message(outcome) else attached(server, outcome$value$warnings))
    } else {
      send(channel, suppressWarnings(answer(server, request)))
      server$failures <- list()
    }
  }
}

load_model <- function(model) {
  if (is.character(model)) {
    if (length(model) != 1) refuse("Name one saved model, as in: Rscript -e genresub::worker() model.rds")
    if (!file.exists(model)) refuse("The saved model ", model, " does not exist.")
    model <- readRDS(model)
  }
  check_fit(model)
  model
}

attached <- function(server, warnings) {
  new_message("ok", list(refit = !is.null(server$models[["0"]]$refit), warnings = for_java(warnings)))
}

attach_model <- function(fit, request, caller) {
  fields <- request$fields
  known <- c(
    all.vars(attempt(stats::formula(fit))), all.vars(call_of(fit, caller)),
    library_of(fit)$inputs(fit)
  )
  # read.csv() and data.frame() respell a name such as "Sepal Length".
  name_in_r <- function(name) if (!name %in% known && make.names(name) %in% known) make.names(name) else name
  x <- matrix(request$arrays$x, ncol = length(fields$features))
  names <- vapply(fields$features, function(feature) name_in_r(feature$name), "")
  columns <- lapply(seq_along(names), function(j) column_for(fit, names[j], fields$features[[j]], x[, j]))
  names(columns) <- names
  target <- column_for(fit, name_in_r(fields$target$name), fields$target, 0.5)
  target$column <- name_in_r(fields$target$name)
  rows <- decode_rows(columns, x, NULL)
  rows[[target$column]] <- target$decode(request$arrays$y)

  # The column of the groups is no feature, so it comes without its name.
  grouping <- setdiff(library_of(fit)$grouping(fit), names(rows))
  if (length(grouping) == 1 && !is.null(request$arrays$groups)) rows[[grouping]] <- factor(request$arrays$groups)
  has_formula <- !is.null(formula_of(fit, call_of(fit, caller), rows, caller))
  outline <- outline(fit, rows, caller, list(target = if (!has_formula) target$column, groups = request$arrays$groups))
  if (!identical(as.character(response_of(outline, rows)), as.character(rows[[target$column]]))) {
    refuse(
      "The model predicts ", one_line(outline$response), ", but the target is ", target$column, ". ",
      "Fit it to a column that holds its target as it is, or call genresub::estimate() from R."
    )
  }
  table <- list(rows = rows, used = seq_len(nrow(rows)), columns = columns, target = target)
  model <- new_model(outline, table)
  refuse_batch_terms(model, rows, target)
  refit <- if (isTRUE(fields$refit)) new_refit(outline, rows, table)
  model$refit <- if (isTRUE(fields$trained)) checked_refit(refit, outline, table, class(fit)[1]) else refit
  new_server(table, list(model))
}

# A column in the type that the fit remembers for it, and else as read.csv() would type it.
column_for <- function(fit, name, declared, numbers) {
  if (is.null(declared$labels)) return(number_column(name, if (all(numbers %% 1 == 0, na.rm = TRUE)) 0L else 0))
  labels <- unlist(declared$labels)
  class <- unname(attr(attempt(stats::terms(fit)), "dataClasses")[name]) %||% NA
  levels <- levels_in(fit, name)
  # The table's reader strips the spaces around a class, which read.csv() keeps.
  padded <- !labels %in% levels & labels %in% trimws(levels)
  labels[padded] <- levels[match(labels[padded], trimws(levels))]
  examples <- if (isTRUE(class == "other")) {
    as.Date(labels)
  } else if (isTRUE(class %in% c("factor", "ordered")) || (inherits(fit, "ranger") && anyNA(as.logical(labels)))) {
    factor(labels, union(levels, sort(labels)), ordered = isTRUE(class == "ordered"))
  } else if (isTRUE(class == "character")) {
    labels
  } else {
    utils::type.convert(labels, as.is = TRUE, na.strings = character())
  }
  label_column(name, examples, labels)
}

levels_in <- function(fit, name) {
  part(fit, "xlevels")[[name]] %||% attr(fit, "xlevels")[[name]] %||% levels(part(part(fit, "model"), name)) %||%
    part(part(part(fit, "forest"), "covariate.levels"), name)
}
