\name{window.pyfcoint_curves}
\alias{window.pyfcoint_curves}
\alias{[.pyfcoint_curves}
\title{Part of a series}
\description{
\code{x[rows, columns]}, \code{head}, \code{tail} and \code{window} give curves. A single row or
column is a plain vector, unless \code{drop = FALSE}. A \code{\link{join}}ed series can be cut by
its dates in the same ways.

The part remembers a transform, for \code{\link{original_scale}}. It remembers a removed season if
its dates are consecutive.
}
\usage{
\method{window}{pyfcoint_curves}(x, start = NULL, end = NULL, ...)
\method{[}{pyfcoint_curves}(x, i, j, ..., drop = TRUE)
}
\arguments{
  \item{x}{Curves on a grid.}
  \item{start, end}{The first and the last date: \code{c(year, period)} as for a \code{ts}, a
    \code{Date}, or a label such as \code{"1980-06"} or \code{"1980 Jun"}. A year or a month
    stands for all its dates. The period is a week for weekly data, and a day for daily data; it is
    refused where days are skipped.}
  \item{i, j, drop}{As for a matrix, but an absent date or point is an error.}
  \item{...}{Not used.}
}
\value{Curves.}
\examples{
if (pyfcoint_available()) {
  window(load_dataset("us_yields"), start = c(1990, 7))
}
}
