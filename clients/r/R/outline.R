# What a fit says about its training data: the response, the variables that it needs, and the rows that it used.

# The element of exactly that name, or NULL. A fit may be a function or an S4 object.
part <- function(fit, name) if (is.list(fit)) fit[[name]]

family_of <- function(fit) {
  family <- if (!is.function(fit)) attempt(stats::family(fit))
  if (inherits(family, "family")) family
}

is_binomial <- function(fit) isTRUE(family_of(fit)$family %in% c("binomial", "quasibinomial"))

# The fit's call, with each argument named.
call_of <- function(fit, caller) {
  call <- if (!is.function(fit) && !is.character(fit)) attempt(stats::getCall(fit))
  if (!is.call(call)) return(NULL)
  maker <- attempt(eval(call[[1]], caller))
  if (!is.function(maker)) maker <- attempt(eval(call[[1]], environment(predict_method(fit))))
  if (!is.function(maker)) return(call)
  attempt(match.call(maker, call)) %||% call
}

predict_method <- function(fit) {
  for (class in class(fit)) {
    method <- utils::getS3method("predict", class, optional = TRUE)
    if (!is.null(method)) return(method)
  }
  NULL
}

formula_of <- function(fit, call, data, caller) {
  if (is.function(fit) || is.character(fit)) return(NULL)
  if (inherits(fit, "ranger")) return(ranger_formula(fit, call, data, caller))
  formula <- attempt(stats::formula(fit))
  if (inherits(formula, "formula") && length(formula) == 3) formula
}

# A ranger keeps its variables' names, but no formula.
ranger_formula <- function(fit, call, data, caller) {
  variables <- fit$forest$independent.variable.names
  if (is.null(variables)) refuse("The ranger has no trees to predict with. Fit it with write.forest = TRUE.")
  written <- attempt(stats::as.formula(eval(call$formula, caller)))
  named <- part(fit, "dependent.variable.name") %||% attempt(eval(call$dependent.variable.name, caller))
  response <- if (length(written) == 3) written[[2]] else if (length(named) == 1) as.name(named)
  others <- setdiff(names(data), variables)
  if (is.null(response) && length(others) == 1) response <- as.name(others)
  if (is.null(response)) return(NULL)
  stats::reformulate(paste0("`", variables, "`"), response, env = caller)
}

# A list of: the `fit`, its `call` and `formula`, the `response` as code, the `features` that it uses, those among them
# that it reads as `labels`, and the `unused` variables that predict() asks for all the same.
outline <- function(fit, data, caller, target = NULL, features = NULL, roles = NULL) {
  call <- call_of(fit, caller)
  formula <- formula_of(fit, call, data, caller)
  found <- list(fit = fit, call = call, formula = formula, caller = caller)
  if (is.null(formula)) {
    if (is.null(target)) refuse("The model has no formula that names its target. Name that column in target.")
    features <- features %||% part(part(fit, "forest"), "independent.variable.names")
    features <- features %||% setdiff(names(data), c(target, roles))
    return(c(found, list(response = as.name(target), features = features)))
  }
  if (!is.null(target) && !identical(all.vars(formula[[2]]), target)) {
    refuse("The model predicts ", one_line(formula[[2]]), ", not ", target, ". Leave out target.")
  }
  refuse_outside_variables(formula, call$offset, data, if (inherits(fit, "nls")) names(stats::coef(fit)))
  utils::modifyList(found, formula_variables(formula, call$offset, data))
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
  factors <- Filter(function(code) is.call(code) && one_line(code[[1]]) %in% factor_makers, variables[used])
  list(
    formula = if (length(unused) > 0) stats::formula(stats::terms(formula, data = data, simplify = TRUE)) else formula,
    response = formula[[2]],
    features = features,
    labels = columns(Filter(is.name, lapply(factors, `[[`, 2))),
    unused = unused
  )
}

factor_makers <- c("factor", "as.factor", "ordered", "as.ordered", "as.character")

place_of <- function(outline) if (is.null(outline$formula)) outline$caller else environment(outline$formula)

# The target of each row, on the scale that the model predicts.
response_of <- function(outline, data) {
  y <- eval(outline$response, data, place_of(outline))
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

is_classifier <- function(fit, y) {
  if (inherits(fit, "rpart")) return(fit$method == "class")
  if (inherits(fit, "ranger")) return(fit$treetype != "Regression")
  inherits(fit, c("lda", "qda", "multinom")) || (is_binomial(fit) && all(y %in% 0:1))
}

# The positions of the rows that the fit used: those within its `subset`, less those that it dropped for their gaps.
training_rows <- function(outline, data) {
  fit <- outline$fit
  size <- training_size(fit)
  rows <- seq_len(nrow(data))
  if (is.null(outline$formula) || identical(size, nrow(data))) return(rows)
  if (!is.null(outline$call$subset)) {
    chosen <- attempt(eval(outline$call$subset, data, place_of(outline)))
    if (!is.null(chosen)) rows <- sort(stats::setNames(rows, rownames(data))[chosen])
  }
  kept <- rows[!is_dropped(outline, data)[rows]]
  if (!is.null(size) && size != length(kept)) {
    refuse(
      "The model was fitted to ", size, " rows, but the data has ", length(kept), " that it could use. ",
      "Give the rows that it was trained on."
    )
  }
  if (length(kept) < length(rows)) {
    warn(
      "dropped-rows", "The model's fit left out ", length(rows) - length(kept), " of the ", length(rows),
      " rows for their gaps. So does the estimate, which is therefore for rows like the other ", length(kept), "."
    )
  }
  unname(kept)
}

training_size <- function(fit) {
  for_each_row <- part(fit, "residuals") %||% part(fit, "where")
  size <- if (is.null(for_each_row)) part(fit, "num.samples") else NROW(for_each_row)
  if (!is.null(size)) as.integer(size)
}

is_dropped <- function(outline, data) {
  omitted <- attempt(stats::na.action(outline$fit))
  if (is.null(omitted)) return(logical(nrow(data)))
  gap <- is.na(response_of(outline, data))
  if (inherits(omitted, "na.rpart")) return(gap | rowSums(!is.na(data[outline$features])) == 0)
  frame <- attempt(stats::model.frame(outline$formula, data, na.action = stats::na.pass)) %||% data[outline$features]
  extras <- lapply(c(outline$call$weights, outline$call$offset), function(code) {
    attempt(eval(code, data, place_of(outline)))
  })
  extras <- Filter(function(cells) length(cells) == nrow(data), extras)
  gap | !do.call(stats::complete.cases, c(list(frame), unname(data[outline$unused]), extras))
}

# A term such as I(x - mean(x)) or cut(x, 3) makes a row's prediction depend on the rows that are predicted with it.
refuse_batch_terms <- function(outline, data) {
  terms <- attempt(stats::delete.response(stats::terms(outline$fit)))
  if (!inherits(terms, "terms") || length(outline$features) == 0) return()
  half <- order(data[[outline$features[1]]])[seq_len(nrow(data) / 2)]
  frame_of <- function(rows) attempt(stats::model.frame(terms, rows, na.action = stats::na.pass))
  among_all <- frame_of(data)[half, , drop = FALSE]
  alone <- frame_of(data[half, , drop = FALSE])
  for (term in intersect(names(alone), names(among_all))) {
    if (!isTRUE(all.equal(as.vector(alone[[term]]), as.vector(among_all[[term]])))) {
      refuse(
        "The term ", term, " changes with the other rows that are predicted, so the model has no single prediction ",
        "for a row. Make it a column of the data, or write its constants as numbers."
      )
    }
  }
}
