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

# Why the call cannot be used, or NULL. Whether it gives the user's model again is for Java to check.
refit_fault <- function(refit, outline, table) {
  if (outline$library$is_pruned(outline$fit)) return("it was pruned, and its call gives a different model")
  positions <- rep(seq_len(nrow(table$rows)), table$counts %||% 1)
  set.seed(1)
  fit <- tryCatch(suppressWarnings(refit(table$rows[positions, , drop = FALSE], positions)), error = identity)
  if (inherits(fit, "error")) paste0("its call fails (", conditionMessage(fit), ")")
}

# The refit if it can be used, and else NULL with a warning.
checked_refit <- function(refit, outline, table, name) {
  fault <- if (!is.null(refit)) refit_fault(refit, outline, table)
  if (is.null(fault)) {
    if (!is.null(refit) && is.data.frame(part(outline$fit, "anova"))) {
      warn(
        "selection-not-redone", "The terms of the model ", name, " were chosen by step() on all rows, and refits keep ",
        "them, so the figures are too hopeful. Give refit a function that also does the choosing."
      )
    }
    return(refit)
  }
  warn(
    "no-refit", "The model ", name, " is not refitted, because ", fault, ". ",
    "For cross-validation, give refit a function that fits it to a data frame."
  )
  NULL
}
