# A function that fits the model of a law. Java asks for copies of it as of any model, but never for an original.

describe_law <- function(law, name) {
  if (is.function(law)) return(list(name = name))
  if (!is.null(law) && !(is_column_name(law) && !is.na(law))) {
    refuse(
      "law must be a spec, or a function that fits a model to a data frame, as in ",
      "function(data) ranger::ranger(y ~ ., data). This is a ", class(law)[1], "."
    )
  }
  unname(law)
}

# `own` is the outline of a model that is assessed. `found` keeps the types that each class of fit answers to, so that
# they are tried only once.
law_model <- function(own, table, data, given) {
  weights <- given$by_row$weights[table$used]
  refit <- function(rows, positions = NULL) {
    if (!"weights" %in% names(formals(args(given$law)))) return(silently(given$law(rows)))
    silently(given$law(rows, weights = weights[positions] %||% rep(1, nrow(rows))))
  }
  outline_law <- function(fit) {
    found <- outline_refit(fit, own, table, data, given, "law")
    is_same <- function() identical(as.character(response_of(found, data)), as.character(response_of(own, data)))
    if (!is.null(found$formula) && !is_same()) {
      refuse("The law predicts ", one_line(found$response), ". Let it predict ", one_line(own$response), ".")
    }
    found
  }
  list(outline = own, refit = refit, outline_refit = outline_law, found = new.env())
}
