# Fits a model again to other rows, by evaluating its call as update() does.

# A fit stores these settings under the argument's name, which outlives a change of the variable that the call
# names. Any other is looked for there if its variable is gone.
stored_settings <- c(
  "family", "control", "method", "num.trees", "mtry", "min.node.size", "max.depth", "splitrule", "replace"
)

# Arguments that may have a value for each row.
row_arguments <- c("weights", "case.weights", "foldid", "strata", "etastart", "mustart")

# A function of a data frame and of its rows' positions in the table, if they are known. NULL if the fit has no call.
new_refit <- function(outline, data, table) {
  call <- outline$call
  place <- refit_place(outline)
  if (!can_take_rows(outline, place)) return(NULL)
  call <- with_stored_settings(call, outline$fit, place)
  call$subset <- NULL
  by_row <- lapply(stats::setNames(nm = intersect(row_arguments, names(call))), function(name) {
    values <- row_values(outline, name, data, table$used)
    # The rows come as often as they count.
    shared <- name %in% weight_arguments && !is.null(table$counts) && !is_expanded(outline$fit, data, table$counts)
    if (shared && !is.null(values)) values / table$counts else values
  })
  function(rows, positions = NULL) {
    if (!is.null(positions)) for (name in names(by_row)) call[[name]] <- by_row[[name]][positions] %||% call[[name]]
    place <- list2env(list(.rows = rows), parent = place)
    silently(eval(with_rows(call, outline, place), place))
  }
}

has_x_and_y <- function(call) !is.null(call[["y"]]) && is.null(call[["formula"]]) && is.null(call[["data"]])

can_take_rows <- function(outline, place) {
  call <- outline$call
  if (is.null(call)) return(FALSE)
  if (!is.null(outline$formula) || has_x_and_y(call)) return(TRUE)
  # As for a recipe, the call may say by other means which columns it uses.
  identical(call[["data"]], quote(.rows)) || is.data.frame(attempt(eval(call[["data"]], place)))
}

with_rows <- function(call, outline, place) {
  if (has_x_and_y(call)) {
    y <- response_of(outline, place$.rows)
    if (!is.factor(y) && isTRUE(outline$as_factor)) y <- factor(y)
    list2env(list(.x = inputs_of(outline, place$.rows[outline$features]), .y = y), place)
    call[c("x", "y")] <- list(quote(.x), quote(.y))
    return(call)
  }
  if (!is.null(outline$formula)) {
    # Where the formula has another name, as for lme() or a method of a generic, it comes first.
    call[[if (is.null(call$formula) && is.null(call$dependent.variable.name)) 2 else "formula"]] <- outline$formula
    call$dependent.variable.name <- NULL
  } else if ("formula" %in% names(call)) {
    call$formula <- stats::reformulate(paste0("`", outline$features, "`"), outline$response, env = place)
  }
  call$data <- quote(.rows)
  call
}

# The progress that a library prints was seen when the user fitted the model.
silently <- function(code) {
  sink(nullfile())
  on.exit(sink())
  suppressMessages(code)
}

# Where the formula was written, with what is missing there taken from the caller or from the fit's own package.
refit_place <- function(outline) {
  place <- new.env(parent = place_of(outline))
  package <- environment(predict_method(outline$fit) %||% refit_place)
  for (name in all.names(outline$call, unique = TRUE)) {
    if (!exists(name, place)) {
      value <- attempt(get0(name, outline$caller) %||% get0(name, package))
      if (!is.null(value)) assign(name, value, place)
    }
  }
  place
}

with_stored_settings <- function(call, fit, place) {
  for (name in setdiff(names(call), c("", row_arguments, "offset"))) {
    is_gone <- is.name(call[[name]]) && !exists(as.character(call[[name]]), place)
    stored <- if (name %in% stored_settings || is_gone) part(fit, name)
    stored <- stored %||% part(part(fit, "control"), name)
    if (!is.null(stored) && length(all.vars(call[[name]])) > 0) call[[name]] <- stored
  }
  call
}

# Why refits would describe another model than the user's, or NULL. A call may name variables that are gone or have
# changed, and a fit may have been altered afterwards, as by prune().
refit_fault <- function(refit, model, table) {
  rows <- table$rows
  target <- table$target
  all <- rep(seq_len(nrow(rows)), table$counts %||% 1)
  answers <- function(fit) {
    model$outline$fit <- fit
    probabilities_of(model, rows, target) %||% predictions_of(model, rows, target)
  }
  again <- function(seed) {
    set.seed(seed)
    suppressWarnings(answers(refit(rows[all, , drop = FALSE], all)))
  }
  same <- function(one, other) isTRUE(all.equal(one, other, tolerance = 1e-4))
  own <- attempt(answers(model$outline$fit))
  if (is.null(own)) return(NULL)
  first <- tryCatch(again(1), error = function(error) error)
  if (inherits(first, "error")) return(paste0("its call fails (", conditionMessage(first), ")"))
  if (same(own, first)) return(NULL)
  # Random fits differ anyway, though two forests may well agree on every training row's label.
  by_chance <- inherits(model$outline$fit, c("ranger", "randomForest")) || !same(first, attempt(again(2)))
  if (!by_chance) "its call gives a different model on these rows"
}

# The refit if it gives the user's model again, and else NULL with a warning.
checked_refit <- function(refit, model, table, name) {
  fault <- if (!is.null(refit)) refit_fault(refit, model, table)
  if (is.null(fault)) {
    if (!is.null(refit) && is.data.frame(part(model$outline$fit, "anova"))) {
      warn(
        "selection-not-redone", "The terms of the model ", name, " were chosen by step() on all rows, and refits keep ",
        "them, so the figures are too hopeful. Give refit a function that also does the choosing."
      )
    }
    return(refit)
  }
  warn(
    "no-refit", "The model ", name, " is not refitted, because ", fault, ". Check that these are its training rows. ",
    "For cross-validation, give refit a function that fits it to a data frame."
  )
  NULL
}
