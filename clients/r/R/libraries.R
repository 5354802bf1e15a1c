# Where libraries depart from R's conventions for a fit. Each entry is named for a class, and replaces some of these.

conventions <- list(
  # The answer for some rows. `type` is one of those that `types` lists.
  ask = function(fit, rows, type) {
    if (is.null(type)) stats::predict(fit, rows) else stats::predict(fit, rows, type = type)
  },
  # What to try for each kind of answer, in order. The response's scale comes before a default that may be the link's.
  types = function(fit) {
    if (inherits(fit, "glm") || isTRUE(family_of(fit)$link != "identity")) return(only_type("response"))
    list(
      numbers = list("response", NULL), labels = list("class", NULL),
      probabilities = list("prob", "probs", "response", NULL, "raw")
    )
  },
  # Whether a target of numbers stands for classes.
  classifies = function(fit, y) inherits(fit, c("lda", "qda", "multinom")) || (is_binomial(fit) && all(y %in% 0:1)),
  formula = function(fit, ...) stats::formula(fit),
  # The call that fits it again, given the one that it stores.
  call = function(fit, call) call,
  is_pruned = function(fit) FALSE,
  # For a fit without a formula: the names of its target and of its inputs, and whether those must come as a matrix.
  target = function(fit) NULL,
  inputs = function(fit) NULL,
  takes_matrix = FALSE,
  # The columns whose levels have random effects, and the other columns that only those effects use.
  grouping = function(fit) NULL,
  slopes = function(fit) NULL,
  check = function(fit) NULL
)

library_of <- function(fit) {
  known <- intersect(.class2(fit), names(libraries))
  if (length(known) == 0) conventions else utils::modifyList(conventions, libraries[[known[1]]])
}

only_type <- function(type) list(numbers = list(type), probabilities = list(type))

untyped <- function(fit) list(numbers = list(NULL), labels = list(NULL), probabilities = list(NULL))

ranger_library <- list(
  # For classes that are numbers, the columns of probabilities come unnamed, in the order in which the classes occur.
  ask = function(fit, rows, type) {
    answer <- stats::predict(fit, rows, verbose = FALSE)$predictions
    if (is.matrix(answer) && is.null(colnames(answer))) colnames(answer) <- fit$forest$class.values
    answer
  },
  types = untyped,
  classifies = function(fit, y) fit$treetype != "Regression",
  # It keeps its variables' names, but no formula.
  formula = function(fit, call, data, caller) {
    variables <- fit$forest$independent.variable.names
    written <- attempt(stats::as.formula(eval(call$formula, caller)))
    named <- part(fit, "dependent.variable.name") %||% attempt(eval(call$dependent.variable.name, caller))
    response <- if (length(written) == 3) written[[2]] else if (length(named) == 1) as.name(named)
    others <- setdiff(names(data), variables)
    if (is.null(response) && length(others) == 1) response <- as.name(others)
    if (!is.null(response)) stats::reformulate(paste0("`", variables, "`"), response, env = caller)
  },
  inputs = function(fit) fit$forest$independent.variable.names,
  check = function(fit) {
    if (is.null(fit$forest)) refuse("The ranger has no trees to predict with. Fit it with write.forest = TRUE.")
  }
)

# Its predict() leaves out the offset, and has no probabilities for the hinge loss.
gbm_library <- list(
  ask = function(fit, rows, type) {
    answer <- function(type) suppressWarnings(suppressMessages(stats::predict(fit, rows, type = type)))
    if (fit$distribution$name == "huberized") return(as.integer(answer("link") > 0))
    if (is.null(attr(fit$Terms, "offset"))) return(answer("response"))
    link <- answer("link") + offset_in(fit$Terms, rows)
    switch(fit$distribution$name,
      bernoulli = stats::plogis(link), adaboost = stats::plogis(2 * link),
      poisson = , gamma = , tweedie = exp(link),
      link
    )
  },
  types = untyped,
  classifies = function(fit, y) fit$distribution$name %in% c("bernoulli", "adaboost", "huberized", "multinomial"),
  formula = function(fit, ...) stats::formula(fit$Terms),
  inputs = function(fit) fit$var.names
)

# The sum of a formula's offsets, or NULL.
offset_in <- function(formula, rows) {
  terms <- stats::terms(formula, data = rows)
  offsets <- as.list(attr(terms, "variables"))[attr(terms, "offset") + 1]
  Reduce(`+`, lapply(offsets, eval, rows, environment(formula)))
}

# For ols() and Glm(), predict() leaves out the offset and stays on the link's scale.
rms_library <- list(ask = function(fit, rows, type) {
  link <- cbind(1, stats::predict(fit, rows, type = "x")) %*% stats::coef(fit) + (offset_in(fit$sformula, rows) %||% 0)
  family_of(fit)$linkinv(as.vector(link))
})

# lrm() and orm() of rms give a probability for each value of the target.
ordinal_library <- list(
  ask = function(fit, rows, type) {
    values <- names(fit$freq)
    chances <- function(rows) {
      each <- matrix(stats::predict(fit, rows, type = "fitted.ind"), nrow(rows))
      structure(if (length(values) == 2) cbind(1 - each, each) else each, dimnames = list(NULL, values))
    }
    if (type == "probabilities") return(chances(rows))
    numbers <- as.double(utils::type.convert(values, as.is = TRUE))
    # A continuous target has as many values as rows, so the probabilities are taken for a few rows at a time.
    pieces <- split(seq_len(nrow(rows)), seq_len(nrow(rows)) %/% ceiling(1e6 / length(values)))
    unlist(lapply(pieces, function(piece) chances(rows[piece, , drop = FALSE]) %*% numbers), use.names = FALSE)
  },
  types = function(fit) list(numbers = list("mean"), probabilities = list("probabilities")),
  classifies = function(fit, y) length(fit$freq) == 2,
  check = function(fit) {
    if ("offset" %in% all.names(fit$sformula)) {
      refuse("For lrm() and orm(), predict() leaves out the offset. Fit the model with Glm() or glm().")
    }
  }
)

glmnet_path <- function(fit) part(fit, "glmnet.fit") %||% fit

glmnet_library <- list(
  types = function(fit) only_type("response"),
  classifies = function(fit, y) inherits(glmnet_path(fit), c("lognet", "multnet")) || conventions$classifies(fit, y),
  inputs = function(fit) {
    slopes <- glmnet_path(fit)$beta
    rownames(if (is.list(slopes)) slopes[[1]] else slopes)
  },
  takes_matrix = TRUE,
  check = function(fit) {
    if (inherits(fit, "glmnet") && length(fit$lambda) > 1) {
      refuse(
        "The glmnet holds ", length(fit$lambda), " models, one for each penalty. ",
        "Fit it with one lambda, or let cv.glmnet() choose."
      )
    }
    if (isTRUE(glmnet_path(fit)$offset)) {
      refuse(
        "The glmnet has an offset, and does not say from which column. Give a function of a data frame that calls ",
        "predict() with newoffset, and another as refit."
      )
    }
  }
)

# In all three, a level that the fit has not seen gets no random effect.
lme4_library <- list(
  ask = function(fit, rows, type) stats::predict(fit, rows, type = "response", allow.new.levels = TRUE),
  types = function(fit) only_type("response"),
  grouping = function(fit) {
    variables <- as.list(attr(stats::terms(stats::formula(fit), allowDotAsName = TRUE), "variables"))[-1]
    random <- vapply(variables, function(code) is.call(code) && one_line(code[[1]]) %in% c("|", "||"), NA)
    grouping <- unlist(lapply(variables[random], function(bar) all.vars(bar[[3]])))
    setdiff(grouping, unlist(lapply(variables[!random], all.vars)))
  }
)

nlme_library <- list(
  ask = function(fit, rows, type) {
    answer <- rep(NA_real_, nrow(rows))
    for (level in rev(seq(0, ncol(fit$groups)))) {
      known <- if (level == 0) TRUE else paste(rows[[names(fit$groups)[1]]]) %in% levels(fit$groups[[1]])
      open <- is.na(answer) & known
      if (any(open)) answer[open] <- stats::predict(fit, rows[open, , drop = FALSE], level = level, type = "response")
    }
    answer
  },
  types = function(fit) only_type("response"),
  # The call may leave the grouping to a groupedData, which a plain data frame lacks.
  call = function(fit, call) {
    if (inherits(part(fit, "data"), "groupedData") && all(all.names(call$random) %in% c("~", "+", names(fit$data)))) {
      call$random <- stats::formula(fit$modelStruct$reStruct)[names(fit$groups)]
    }
    call
  },
  grouping = function(fit) setdiff(names(fit$groups), all.vars(stats::formula(fit))),
  slopes = function(fit) unlist(lapply(unlist(stats::formula(fit$modelStruct$reStruct)), all.vars))
)

mgcv_library <- list(
  # It warns of each new level.
  ask = function(fit, rows, type) {
    hush <- if (length(mgcv_library$grouping(fit)) > 0) suppressWarnings else identity
    hush(stats::predict(fit, rows, type = type))
  },
  grouping = function(fit) {
    random <- vapply(fit$smooth, inherits, NA, "random.effect")
    columns <- function(smooths) unlist(lapply(smooths, function(smooth) c(smooth$term, smooth$by)))
    factors <- names(Filter(is.factor, fit$var.summary))
    setdiff(intersect(columns(fit$smooth[random]), factors), c(columns(fit$smooth[!random]), all.vars(fit$pterms)))
  }
)

# tidymodels keeps no call, but fits a specification or a workflow again with the generic fit().
tidy_call <- function(...) as.call(list(quote(generics::fit), ..., data = quote(.rows)))

libraries <- list(
  `function` = list(ask = function(fit, rows, type) fit(rows), types = untyped),
  rpart = list(
    classifies = function(fit, y) fit$method == "class",
    is_pruned = function(fit) isTRUE(min(fit$cptable[, "CP"]) > fit$control$cp + 1e-10)
  ),
  ranger = ranger_library,
  gbm = gbm_library,
  lrm = ordinal_library,
  orm = ordinal_library,
  ols = rms_library,
  Glm = rms_library,
  glmnet = glmnet_library,
  cv.glmnet = glmnet_library,
  merMod = lme4_library,
  lme = nlme_library,
  gam = mgcv_library,
  randomForest = list(
    classifies = function(fit, y) fit$type == "classification",
    inputs = function(fit) rownames(fit$importance)
  ),
  svm = list(
    ask = function(fit, rows, type) {
      if (is.null(type)) return(stats::predict(fit, rows))
      attr(stats::predict(fit, rows, probability = TRUE), "probabilities")
    },
    types = function(fit) list(numbers = list(NULL), labels = list(NULL), probabilities = if (fit$compprob) "prob"),
    classifies = function(fit, y) fit$type %in% 0:1
  ),
  # After a formula, its call names variables inside e1071.
  naiveBayes = list(
    call = function(fit, call) if (identical(call$x, quote(X))) quote(e1071::naiveBayes(x = .x, y = .y)) else call,
    classifies = function(fit, y) TRUE,
    inputs = function(fit) names(fit$tables)
  ),
  # caret. The folds and seeds that it has stored are for the old rows.
  train = list(
    call = function(fit, call) {
      call$trControl <- utils::modifyList(fit$control, list(index = NULL, indexOut = NULL, seeds = NA))
      call
    },
    classifies = function(fit, y) fit$modelType == "Classification",
    inputs = function(fit) if (!inherits(fit, "train.recipe")) setdiff(names(fit$trainingData), ".outcome")
  ),
  model_fit = list(
    formula = function(fit, ...) stats::formula(fit$preproc$terms %||% fit$fit),
    call = function(fit, call) tidy_call(fit$spec, formula = quote(formula)),
    target = function(fit) fit$preproc$y_var
  ),
  workflow = list(
    call = function(fit, call) tidy_call(fit),
    target = function(fit) names(fit$pre$mold$blueprint$ptypes$outcomes),
    inputs = function(fit) names(fit$pre$mold$blueprint$ptypes$predictors)
  ),
  # mlr3
  Learner = list(
    ask = function(fit, rows, type) stats::predict(fit, rows, predict_type = type),
    types = function(fit) list(numbers = list("response"), labels = list("response"), probabilities = list("prob")),
    target = function(fit) fit$state$train_task$target_names,
    inputs = function(fit) fit$state$train_task$feature_names
  )
)
