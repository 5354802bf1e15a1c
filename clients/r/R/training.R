# What a fit says about its training rows: which they are, and how they were weighted.

# The positions of the rows that the fit used: those within its `subset`, less those that it dropped for their gaps.
training_rows <- function(outline, data, counts) {
  fit <- outline$fit
  size <- training_size(fit)
  rows <- seq_len(nrow(data))
  if (is.null(outline$formula) || identical(size, nrow(data)) || is_expanded(fit, data, counts)) return(rows)
  if (!is.null(outline$call$subset)) {
    chosen <- attempt(eval(outline$call$subset, data, place_of(outline)))
    if (!is.null(chosen)) rows <- sort(stats::setNames(rows, rownames(data))[chosen])
  }
  kept <- rows[!is_dropped(outline, data)[rows]]
  if (!is.null(size) && size != length(kept)) {
    refuse(
      "The model was fitted to ", size, " rows, but the data has ", length(kept), " that it could use. ",
      give_its_rows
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
  for_each_row <- part(fit, "residuals") %||% part(fit, "where") %||% part(fit, "linear.predictors")
  size <- if (is.null(for_each_row)) part(fit, "num.samples") else NROW(for_each_row)
  if (isS4(fit)) size <- attempt(nrow(stats::model.frame(fit)))
  if (!is.null(size)) as.integer(size)
}

# Whether the fit had each row as often as its count says.
is_expanded <- function(fit, data, counts) {
  !is.null(counts) && isTRUE(training_size(fit) == sum(counts) && sum(counts) != nrow(data))
}

is_dropped <- function(outline, data) {
  omitted <- attempt(stats::na.action(if (isS4(outline$fit)) stats::model.frame(outline$fit) else outline$fit))
  if (is.null(omitted)) return(logical(nrow(data)))
  gap <- is.na(response_of(outline, data))
  if (inherits(omitted, "na.rpart")) return(gap | rowSums(!is.na(data[outline$features])) == 0)
  frame <- if (is.null(outline$grouping)) attempt(stats::model.frame(outline$formula, data, na.action = stats::na.pass))
  frame <- frame %||% data[c(outline$features, outline$unseen)]
  extras <- lapply(c(outline$call$weights, outline$call$offset), function(code) {
    attempt(eval(code, data, place_of(outline)))
  })
  extras <- Filter(function(cells) length(cells) == nrow(data), extras)
  gap | !do.call(stats::complete.cases, c(list(frame), unname(data[outline$unused]), extras))
}

refuse_other_values <- function(outline, y, counts) {
  frame <- part(outline$fit, "model")
  trained <- if (is.data.frame(frame) && !is.null(outline$formula)) frame[[1]]
  if (!is.numeric(trained) || !is.null(dim(trained))) return()
  if (length(trained) != length(y)) y <- rep(y, counts %||% 1)
  if (!isTRUE(all.equal(sort(as.vector(unclass(trained))), sort(as.vector(y))))) {
    name <- one_line(outline$response)
    refuse("The model was fitted to other values of ", name, " than the data has. ", give_its_rows)
  }
}

give_its_rows <- 'Give the rows that it was trained on, or for rows that it has never seen add estimator = "test".'

# An argument of the call at the rows that the fit used, if it has a number for each.
row_values <- function(outline, name, data, used) {
  values <- attempt(eval(outline$call[[name]], data, place_of(outline)))
  if ((is.numeric(values) || is.factor(values)) && length(values) == nrow(data)) return(values[used])
  stored <- if (name == "weights") attempt(stats::weights(outline$fit))
  if (length(stored) == nrow(data)) stored <- stored[used]
  if (is.numeric(stored) && length(stored) == length(used)) as.vector(stored)
}

weight_arguments <- c("weights", "case.weights")

warn_of_weights <- function(outline, name, data, used) {
  totals <- totals_of(outline, data)[used]
  given <- lapply(intersect(weight_arguments, names(outline$call)), row_values, outline = outline, data = data, used)
  if (length(unique(totals %||% unlist(given))) < 2) return()
  warn(
    "weights-ignored", "The model ", name, " was fitted with weights, but these figures count every row once. ",
    if (is.null(totals)) {
      "If a row stands for that many cases, give them as `counts`. If it matters that much, give them as `weights`."
    } else {
      paste("They are for each row's proportion; to weight those, give the totals as `weights`.", split_outcomes)
    }
  )
}

# The trials of each row, for a response such as cbind(successes, failures).
totals_of <- function(outline, data) {
  y <- if (is_binomial(outline$fit)) eval(outline$response, data, place_of(outline))
  if (NCOL(y) == 2) rowSums(y)
}

split_outcomes <- paste(
  "For figures about single cases, such as the AUC, fit the model to a table with one row for the successes and one",
  "for the failures, and give their numbers as `counts`."
)
