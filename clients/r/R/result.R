# What estimate() returns.

new_estimate <- function(fields) {
  figure <- function(entry) {
    list(value = as.double(entry$value %||% NA), interval = if (!is.null(entry$interval)) as.double(entry$interval))
  }
  lead <- fields$lead %||% list(model = NA_character_, estimator = NA_character_)
  figures <- lapply(fields$figures, function(cells) unlist(lapply(cells, `%||%`, NA)))
  figures[c("value", "lower", "upper")] <- lapply(figures[c("value", "lower", "upper")], as.double)
  figures$error <- as.character(figures$error)
  result <- c(figure(lead), list(
    metrics = lapply(lead$metrics, figure),
    model = lead$model,
    estimator = lead$estimator,
    subgroups = subgroup_frame(fields$subgroups),
    warnings = vapply(fields$warnings, `[[`, "", "message"),
    details = fields$details
  ))
  structure(
    result,
    figures = as.data.frame(figures), text = fields$text, verbose_text = fields$verbose_text,
    class = "genresub_estimate"
  )
}

subgroup_frame <- function(columns) {
  cells <- function(name, type) type(unlist(lapply(columns[[name]], `%||%`, NA)))
  types <- list(
    column = as.character, label = as.character, rows = as.integer, model = as.character, measure = as.character,
    value = as.double, lower = as.double, upper = as.double
  )
  as.data.frame(Map(cells, names(types), types))
}

format.genresub_estimate <- function(x, ...) strsplit(attr(x, "text"), "\n", fixed = TRUE)[[1]]

print.genresub_estimate <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

summary.genresub_estimate <- function(object, ...) {
  attr(object, "text") <- attr(object, "verbose_text")
  object
}

as.data.frame.genresub_estimate <- function(x, ...) as.data.frame(attr(x, "figures"), ...)
