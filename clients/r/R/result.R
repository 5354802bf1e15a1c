# What estimate() returns.

new_estimate <- function(fields, held_out) {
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
    subgroups = frame_of(
      fields$subgroups, c(texts("column", "label"), list(rows = integer()), texts("model", "measure"), figure_types)
    ),
    differences = frame_of(fields$differences, c(
      texts("model", "reference", "metric"), figure_types, if (length(fields$subgroups) > 0) texts("column", "label")
    )),
    ranking = frame_of(fields$ranking, ranking_types),
    held_out = held_out,
    warnings = vapply(fields$warnings, `[[`, "", "message"),
    details = fields$details
  ))
  structure(
    result,
    figures = as.data.frame(figures), text = fields$text, verbose_text = fields$verbose_text,
    class = "genresub_estimate"
  )
}

# `types` has the columns that are wanted, each as a vector of its type.
frame_of <- function(columns, types) {
  cells <- function(name, type) as.vector(unlist(c(list(type), lapply(columns[[name]], `%||%`, NA))), typeof(type))
  as.data.frame(Map(cells, names(types), types))
}

texts <- function(...) sapply(c(...), function(name) character(), simplify = FALSE)

figure_types <- list(value = double(), lower = double(), upper = double())

ranking_types <- c(
  list(rank = integer()), texts("model", "metric"), figure_types,
  list(difference = double(), difference_lower = double(), difference_upper = double(), behind = logical())
)

# For each model, the rows with answers that did not rest on them. `row` is the position in the data.
held_out_frame <- function(message, table) {
  blocks <- message$fields$held_out
  sizes <- vapply(blocks, function(block) as.double(block$rows) * block$columns, 0)
  frame_of_block <- function(block, before, size) {
    numbers <- matrix(message$arrays$held_out[before + seq_len(size)], block$rows)
    frame <- data.frame(
      model = block$model, estimator = block$estimator, row = table$used[numbers[, 1] + 1],
      y = table$target$decode(numbers[, 2]), prediction = table$target$decode(numbers[, 3])
    )
    for (k in seq_along(table$target$examples)) {
      frame[[paste0("probability_", table$target$examples[k])]] <- if (ncol(numbers) > 3) numbers[, 3 + k] else NA_real_
    }
    frame
  }
  do.call(rbind, Map(frame_of_block, blocks, cumsum(sizes) - sizes, sizes)) %||%
    frame_of(NULL, c(texts("model", "estimator"), list(row = integer(), y = double(), prediction = double())))
}

format.genresub_estimate <- function(x, ...) strsplit(attr(x, "text"), "\n", fixed = TRUE)[[1]]

print.genresub_estimate <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

# In a knitted document a ranking is a table, above the words.
knit_print.genresub_estimate <- function(x, ...) { # nolint: object_name_linter.
  if (nrow(x$ranking) == 0) return(print(x))
  shown <- lapply(x$ranking, function(cells) replace(format(cells, digits = 3), is.na(cells), ""))
  knitr::asis_output(paste(c("", knitr::kable(as.data.frame(shown)), "", "```", format(x), "```", ""), collapse = "\n"))
}

summary.genresub_estimate <- function(object, ...) {
  attr(object, "text") <- attr(object, "verbose_text")
  object
}

as.data.frame.genresub_estimate <- function(x, ...) as.data.frame(attr(x, "figures"), ...)
