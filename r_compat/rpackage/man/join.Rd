% Written by `python -m r_compat.generate`. Do not edit.
\name{join}
\alias{join}
\title{Make several series one}
\description{
Make several series one. Its inner product is the sum of the parts' inner products.

Every test, count, forecast, report and plot takes the result. Its \code{parts} give the series back, each with its own transforms, and so do those of trend curves, bands and forecasts.
}
\usage{
join(parts, weights = NULL, dates = "same", name = NULL)
}
\arguments{
  \item{parts}{Curves, or anything \code{as_curves} accepts. They may differ in grid, basis and dimension, and may be scalar series.}
  \item{weights}{For any part, a positive number that multiplies its inner product; or one for each of its grid points, as values or as a function. The default is 1, so a part in large units or on a long domain leads the principal components.}
  \item{dates}{"same" refuses dates that differ. "common" keeps those that all parts have, and the result's \code{notes} say what was dropped. "all" keeps every date, for death rates whose years differ: \code{forecast} and life tables use all that each population has, and other analyses refuse the result. Nothing is filled in. Its \code{values} are NaN where a part has no curve, and its \code{parts} have their own dates. One of "same", "common", "all".}
  \item{name}{A title; by default the names of the parts.}
}
\value{A list of the parts, of class pyfcoint_joined. }
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError}{If the dates differ and \code{dates="same"}, have none in common, or differ in frequency.}
  \item{ArgumentError}{If the parts have no names, or a weight is not positive or names no part.}
}
}
\seealso{
\code{\link{analyze_many}}: Analyse several series one by one.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  join(list(short = x[, 1:5], long = x[, 6:10]))
}
}
