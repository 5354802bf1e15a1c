# What a fit says about itself: its call, its response, and the variables that it needs.

# The element of exactly that name, or NULL. A fit may be a function or an S4 object.
part <- function(fit, name) if (is.list(fit)) fit[[name]]

family_of <- function(fit) {
  family <- if (!is.function(fit)) attempt(stats::family(fit)) %||% part(fit, "family")
  if (inherits(family, "family")) family
}

is_binomial <- function(fit) isTRUE(family_of(fit)$family %in% c("binomial", "quasibinomial"))

# The fit's call, with each argument named.
call_of <- function(fit, caller) {
  if (is.function(fit) || is.character(fit)) return(NULL)
  call <- attempt(stats::getCall(fit)) %||% attr(fit, "call")
  library_of(fit)$call(fit, if (is.call(call)) with_named_arguments(call, fit, caller))
}

with_named_arguments <- function(call, fit, caller) {
  maker <- attempt(eval(call[[1]], caller))
  if (!is.function(maker)) maker <- attempt(eval(call[[1]], environment(predict_method(fit))))
  if (is.function(maker)) attempt(match.call(maker, call)) %||% call else call
}

predict_method <- function(fit) {
  for (class in .class2(fit)) {
    method <- utils::getS3method("predict", class, optional = TRUE)
    if (!is.null(method)) return(method)
  }
  NULL
}

formula_of <- function(fit, call, data, caller) {
  if (is.function(fit) || is.character(fit)) return(NULL)
  formula <- attempt(library_of(fit)$formula(fit, call, data, caller))
  if (inherits(formula, "formula") && length(formula) == 3) formula
}

# A list of: the `fit`, its `call` and `formula`, the `response` as code, the `features` that it uses, those among them
# that it reads as `labels`, the `unused` variables that predict() asks for all the same, and the grouping columns whose
# levels are `unseen` in new data.
#
# `given` is what the user said: the `target`, the `features`, the columns that have other `roles`, and the `groups`.
outline <- function(fit, data, caller, given = list()) {
  call <- call_of(fit, caller)
  formula <- formula_of(fit, call, data, caller)
  found <- list(fit = fit, call = call, formula = formula, caller = caller, library = library_of(fit))
  if (is.null(formula)) {
    found <- c(found, outline_inputs(fit, call, data, caller, given$target, given$features, given$roles))
    require_columns(data, c(found$target, found$features), "The data")
    levels <- lapply(cells_of(data, found$features), function(cells) if (is.character(cells)) sort(unique(cells)))
    return(c(found, list(response = as.name(found$target), levels = levels)))
  }
  if (!is.null(given$target) && !identical(all.vars(formula[[2]]), given$target)) {
    refuse("The model predicts ", one_line(formula[[2]]), ", not ", given$target, ". Leave out target.")
  }
  parameters <- if (inherits(fit, c("nls", "nlme", "gnls"))) names(stats::coef(fit))
  refuse_outside_variables(formula, call$offset, data, parameters)
  with_random_effects(utils::modifyList(found, formula_variables(formula, call$offset, data)), data, given$groups)
}

# A new group brings new levels of each grouping that lies within the groups. Those have no effects to predict with.
with_random_effects <- function(outline, data, groups) {
  grouping <- outline$library$grouping(outline$fit)
  if (length(grouping) == 0) return(outline)
  require_columns(data, grouping, "The data")
  is_within <- function(name) !anyDuplicated(unique(stats::na.omit(data.frame(data[[name]], groups)))[[1]])
  outline$unseen <- if (!is.null(groups)) Filter(is_within, grouping)
  slopes <- intersect(outline$library$slopes(outline$fit), names(data))
  outline$features <- setdiff(c(outline$features, slopes, grouping), outline$unseen)
  outline$labels <- c(outline$labels, grouping)
  outline$grouping <- grouping
  outline
}

refuse_outside_variables <- function(formula, offset, data, parameters) {
  for (name in setdiff(c(all.vars(formula), all.vars(offset)), c(".", names(data), parameters))) {
    value <- get0(name, environment(formula))
    if (any(is.null(value), is.function(value), is.data.frame(value), NROW(value) >= nrow(data))) {
      refuse(
        "The model uses ", name, ", which is no column of the data, so it cannot be asked about other rows. ",
        "Fit it with a formula that names only columns, as in lm(y ~ x, data = d), and give that data."
      )
    }
  }
}

formula_variables <- function(formula, offset, data) {
  # A nonlinear formula has no terms.
  terms <- attempt(stats::terms(formula, data = data))
  variables <- if (is.null(terms)) list(formula[[2]], formula[[3]]) else as.list(attr(terms, "variables"))[-1]
  used <- if (is.null(terms)) 2 else c(which(rowSums(as.matrix(attr(terms, "factors"))) > 0), attr(terms, "offset"))
  columns <- function(code) intersect(names(data), unlist(lapply(code, all.vars)))
  features <- columns(c(variables[used], offset))
  unused <- setdiff(columns(variables[-1]), features)
  factors <- Filter(makes_factor, variables[used])
  list(
    formula = if (length(unused) > 0) stats::formula(stats::terms(formula, data = data, simplify = TRUE)) else formula,
    response = formula[[2]],
    features = features,
    labels = columns(Filter(is.name, lapply(factors, `[[`, 2))),
    unused = unused
  )
}

makes_factor <- function(code) {
  is.call(code) && one_line(code[[1]]) %in% c("factor", "as.factor", "ordered", "as.ordered", "as.character")
}

place_of <- function(outline) if (is.null(outline$formula)) outline$caller else environment(outline$formula)

# The target of each row, on the scale that the model predicts.
response_of <- function(outline, data) {
  y <- eval(outline$response, data, place_of(outline))
  if (inherits(y, "Surv")) refuse_survival()
  if (is_binomial(outline$fit)) {
    if (NCOL(y) == 2) return(y[, 1] / rowSums(y))
    # glm() takes the first level as failure and all others as success.
    if (is.factor(y) && nlevels(y <- droplevels(y)) > 2) levels(y)[-1] <- paste("not", levels(y)[1])
  }
  if (NCOL(y) > 1) {
    refuse("The model predicts ", one_line(outline$response), ", which has several columns. It must have one target.")
  }
  if (is.matrix(y)) as.vector(y) else y
}

is_classifier <- function(outline, y) isTRUE(outline$as_factor) || outline$library$classifies(outline$fit, y)
