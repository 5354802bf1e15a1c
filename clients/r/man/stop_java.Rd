\name{stop_java}
\alias{stop_java}
\title{End the Java process}
\description{
  Ends the Java process that is kept between calls of \code{\link{estimate}}. The next call starts another. It also ends
  when R does.
}
\usage{
stop_java()
}
\value{\code{NULL}, invisibly.}
