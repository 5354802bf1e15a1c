\name{estimate}
\alias{estimate}
\title{Estimate a model's error on new data}
\description{Estimates how wrong a fitted model will be on new data, from the rows that it was trained on.}
\usage{
estimate(fit, data = NULL, target = NULL, features = NULL, metrics = NULL,
  loss = NULL, estimator = NULL, refit = TRUE, groups = NULL, weights = NULL,
  time = NULL, unlabelled = NULL, task = NULL, positive = NULL,
  integrator = NULL, seed = 1, threads = NULL, plugins = NULL, report = NULL,
  verbose = FALSE, counts = NULL, cores = 1, level = 0.9, threshold = NULL,
  by = NULL, report_values = FALSE, law = NULL, reference = NULL)
}
\arguments{
  \item{fit}{A model with a \code{predict} method, a function of a data frame, or the spec of a built-in learner such as
    \code{"forest"}. A list of these is ranked. With \code{"select"} in it, the figures are for the best of the others,
    chosen anew in each refit.}
  \item{data}{The training data frame. By default the one that the fit's call names.}
  \item{target, features}{Column names, for a model without a formula. The features are by default those that the fit
    names, or else all other columns.}
  \item{metrics}{Specs such as \code{c("auc", "brier")}, a function of the vectors \code{y} and \code{prediction} that
    returns one number, or a list of both, by name if you like. A function gets probabilities for an argument such as
    \code{prob}, and weights for \code{weights}. Models are ranked by the first.}
  \item{loss}{A spec, or a function of the vectors \code{y} and \code{prediction} that returns each row's loss. It is also
    given \code{data} or \code{probabilities} if it has arguments of those names.}
  \item{estimator}{One or more specs such as \code{"loo"}, in place of the recommended estimator. With \code{"test"},
    the data are rows that the model has never seen.}
  \item{refit}{\code{FALSE} forbids evaluating the fit's call again on other rows. A function of a data frame that
    returns a model takes the place of the call.}
  \item{groups}{Each row's group, which resampling keeps together. Like the next two, it may name a column.}
  \item{weights}{Each row's weight in the loss and the metrics. Refits keep the weights of the fit's own call.}
  \item{time}{Each row's number or date. Cross-validation then trains on the past.}
  \item{unlabelled}{A data frame of rows without a target, such as those about to be predicted.}
  \item{task}{\code{"regression"} or \code{"classification"}. By default the latter if the model is a classifier or the
    target holds no numbers.}
  \item{positive}{The positive class. By default the second level of two.}
  \item{integrator}{The spec of the integrator for each estimator that does not name its own.}
  \item{seed}{The seed of all randomness, that of refits included. R's own random state is left as it was.}
  \item{threads}{How many threads Java uses. The result does not depend on it.}
  \item{plugins}{Jars or folders with further parts for specs to name.}
  \item{report}{A file to write the HTML report to.}
  \item{verbose}{Whether to run every estimator for comparison, the paper's included, and print the long form.}
  \item{counts}{How many cases each row stands for, zero included, or the name of such a column. The figures are those
    of the expanded table, and refits get its rows.}
  \item{cores}{How many refits run side by side, in forked processes, which Windows lacks. The result does not depend
    on it.}
  \item{level}{The level of every interval, from 0.5 to 0.99.}
  \item{threshold}{The probability from which a row counts as positive, and the threshold of \code{"net-benefit"}. By
    default the model decides.}
  \item{by}{What divides the rows into subgroups: column names, a vector with a label for each row of \code{data}, or a
    named list or data frame of such vectors. It neither adds a feature nor takes one away. Rows with \code{NA} form a
    subgroup too.}
  \item{report_values}{Whether the report shows single rows with their values. By default it names them by number.}
  \item{law}{What draws the targets of the artificial rows: a function that fits a model to a data frame, or a spec such
    as \code{"gp"}. The function is also given \code{weights} if it has an argument of that name.}
  \item{reference}{The model that the others are compared with, or its name. By default the one that ranks first.}
}
\details{
  A model with a link is assessed on the response's scale. A formula such as \code{log(y) ~ x} is assessed on the scale of
  \code{log(y)}. Rows that the fit left out are left out of the estimate. With \code{groups}, a mixed model
  predicts without the random effects of those groups. Survival models are refused.

  Bad input is an error of class \code{genresub_input_error}. An error in the model has class
  \code{genresub_model_error}, with the original in \code{parent} and its traceback in \code{calls}. Warnings have class
  \code{genresub_warning} and a \code{code}. A failure that leaves other figures is a warning with the code
  \code{not-estimated}.
}
\value{
  A list that prints the answer in words. \code{summary} gives its long form, and \code{as.data.frame} a row for each
  model, estimator and measure. With several models, the first three elements are for the one that ranks first.
  \item{value}{The estimated mean loss on new data, or \code{NA} if only comparisons gave a figure.}
  \item{interval}{Its lower and upper end, or \code{NULL}.}
  \item{metrics}{A \code{value} and an \code{interval} for each metric, by name.}
  \item{model, estimator}{What these figures are for, and the full spec of what made them.}
  \item{subgroups}{A data frame with a row for each subgroup, model and measure: \code{column}, \code{label} (\code{NA}
    for the rows without one), \code{rows}, \code{model}, \code{measure}, \code{value}, \code{lower} and \code{upper}.}
  \item{differences}{A data frame of each model's figure less the reference's: \code{model}, \code{reference},
    \code{metric}, \code{value}, \code{lower} and \code{upper}. With \code{by}, rows with a \code{column} and a
    \code{label} are for a subgroup.}
  \item{ranking}{A data frame of the models, best first, with each one's figure and difference. \code{behind} says
    whether the leader is better by more than chance.}
  \item{held_out}{A data frame with each model's held-out answers: the \code{estimator} that gave them, the \code{row}
    of the data, \code{y}, \code{prediction} and any probabilities. A row stands as often as it counts.}
  \item{warnings}{The text of each warning.}
  \item{details}{Everything, as the command line's JSON has it.}
}
\examples{
fit <- lm(Volume ~ Girth + Height, trees)
estimate(fit, trees)
}
