\name{scorer}
\alias{scorer}
\alias{artificial_rows}
\title{Score many models of one table}
\description{
  \code{scorer} does a table's work once, and then scores any model that was fitted to all of it, at about the cost of
  its predictions. \code{artificial_rows} gives the artificial test set itself, as for early stopping.
}
\usage{
scorer(data, target, features = NULL, metric = NULL, groups = NULL,
  weights = NULL, time = NULL, counts = NULL, unlabelled = NULL, task = NULL,
  positive = NULL, threshold = NULL, law = NULL, seed = 1, threads = NULL,
  plugins = NULL)

artificial_rows(data, target, features = NULL, groups = NULL, weights = NULL,
  time = NULL, counts = NULL, unlabelled = NULL, task = NULL, law = NULL,
  seed = 1, threads = NULL, plugins = NULL)
}
\arguments{
  \item{data}{The training data frame.}
  \item{target}{The name of the target's column.}
  \item{features}{The columns that the models may use. By default all that no other argument names.}
  \item{metric}{One spec or function. By default \code{"r2"} or \code{"accuracy"}.}
  \item{task}{\code{"regression"} or \code{"classification"}. For a target of whole numbers, a scorer by default
    follows each model, and \code{artificial_rows} draws them as classes if they have few values.}
  \item{groups, weights, time, counts, unlabelled, positive, threshold, law, seed, threads, plugins}{As in
    \code{\link{estimate}}.}
}
\details{
  Artificial rows lie close to the table's, so they are \strong{not anonymous}. They hold nothing new, so they are
  \strong{not for training on}. Each point stands in several rows, with targets that it may have: always use the weights.
}
\value{
  \code{scorer} returns a function of a fitted model. That gives the figure of \code{estimate(refit = FALSE)}, negated
  if lower is better, so that the best model has the highest score.

  \code{artificial_rows} returns a data frame of the features and the target in their own types, and the column
  \code{.weight}.
}
\examples{
score <- scorer(trees, "Volume", metric = "rmse")
sapply(1:3, function(degree) score(lm(Volume ~ poly(Girth, degree) + Height, trees)))

head(artificial_rows(trees, "Volume"))
}
