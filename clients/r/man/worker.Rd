\name{worker}
\alias{worker}
\title{Serve a saved model to the command line}
\description{
  Answers genresub's requests on the standard streams until it closes them. The command line starts it with
  \preformatted{--model "worker(run='Rscript -e genresub::worker() model.rds')"}
}
\usage{
worker(model = commandArgs(trailingOnly = TRUE))
}
\arguments{
  \item{model}{A file from \code{saveRDS}, a fit, or a function of a data frame.}
}
\value{\code{NULL}, invisibly.}
