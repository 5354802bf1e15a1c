# Fits a model again to other rows, by evaluating its call as update() does.

# A fit stores these settings under the argument's name, which outlives the variable that the call names.
stored_settings <- c(
  "family", "control", "method", "num.trees", "mtry", "min.node.size", "max.depth", "splitrule", "replace"
)

# A function of a data frame and of its rows' positions in `data`, if they are known. NULL if the fit has no call.
new_refit <- function(outline, data, used) {
  call <- outline$call
  if (is.null(call) || (is.null(outline$formula) && is.null(call$y))) return(NULL)
  place <- refit_place(outline)
  call <- with_stored_settings(call, outline$fit)
  call$subset <- NULL
  weights <- intersect(c("weights", "case.weights"), names(call))
  by_row <- lapply(stats::setNames(nm = weights), function(name) row_values(call[[name]], outline, data, used, place))
  function(rows, positions = NULL) {
    if (!is.null(positions)) for (name in weights) call[[name]] <- by_row[[name]][positions] %||% call[[name]]
    place <- list2env(list(.rows = rows), parent = place)
    eval(with_rows(call, outline, place), place)
  }
}

with_rows <- function(call, outline, place) {
  if (!is.null(call[["y"]]) && !is.logical(call[["y"]])) {
    call$x <- bquote(.rows[.(outline$features)])
    call$y <- response_of(outline, place$.rows)
    return(call)
  }
  # Where the formula has another name, as for lme() or a method of a generic, it comes first.
  call[[if (is.null(call$formula) && is.null(call$dependent.variable.name)) 2 else "formula"]] <- outline$formula
  call$dependent.variable.name <- NULL
  call$data <- quote(.rows)
  call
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

with_stored_settings <- function(call, fit) {
  for (name in setdiff(names(call), "")) {
    stored <- if (name %in% stored_settings) part(fit, name)
    stored <- stored %||% part(part(fit, "control"), name)
    if (!is.null(stored) && length(all.vars(call[[name]])) > 0) call[[name]] <- stored
  }
  call
}

# An argument with a value for each row, at the rows that the fit used.
row_values <- function(code, outline, data, used, place) {
  values <- attempt(eval(code, data, place))
  if (is.numeric(values) && length(values) == nrow(data)) return(values[used])
  part(outline$fit, "model")[["(weights)"]]
}

# Why refits would describe another model than the user's, or NULL. A call may name variables that are gone or have
# changed, and a fit may have been altered afterwards, as by prune().
refit_fault <- function(refit, model, rows, target) {
  answers <- function(fit) {
    model$fit <- fit
    probabilities_of(model, rows, target) %||% predictions_of(model, rows, target)
  }
  again <- function(seed) {
    set.seed(seed)
    suppressWarnings(answers(refit(rows, seq_len(nrow(rows)))))
  }
  same <- function(one, other) isTRUE(all.equal(one, other, tolerance = 1e-4))
  own <- attempt(answers(model$fit))
  if (is.null(own)) return(NULL)
  first <- tryCatch(again(1), error = function(error) error)
  if (inherits(first, "error")) return(paste0("its call fails (", conditionMessage(first), ")"))
  if (same(own, first)) return(NULL)
  # Random fits differ anyway, though two forests may well agree on every training row's label.
  by_chance <- inherits(model$fit, c("ranger", "randomForest")) || !same(first, attempt(again(2)))
  if (!by_chance) "its call gives a different model on these rows"
}

# The refit if it gives the user's model again, and else NULL with a warning.
checked_refit <- function(refit, model, rows, target, name) {
  fault <- if (!is.null(refit)) refit_fault(refit, model, rows, target)
  if (is.null(fault)) {
    if (!is.null(refit) && is.data.frame(part(model$fit, "anova"))) {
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
