% Written by `python -m r_compat.generate`. Do not edit.
\name{analyze}
\alias{analyze}
\title{Test stationarity and the order of integration}
\description{
Test stationarity and the order of integration, count the trends, and estimate the memory.

The conclusion comes from \code{count_trends} and the bootstrap tests. The published procedures follow, each with its defaults. One that cannot run is reported with its reason, and warnings are collected in the report instead of being issued.
}
\usage{
analyze(
  x, trend = "c", level = 0.05, max_trends = NULL, breaks = NULL,
  outliers = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms: none, a mean curve, or a mean and a linear trend. One of "n", "c", "ct".}
  \item{level}{The significance level.}
  \item{max_trends}{The largest number of trends considered, as in \code{select_trends}.}
  \item{breaks}{As in \code{count_trends}. Without them the report looks for both and says what they would change, but allows for neither.}
  \item{outliers}{As in \code{count_trends}. Without them the report looks for both and says what they would change, but allows for neither.}
}
\value{A list with the Python result's names. It prints as text, and has \code{to_frame}, \code{to_json}, \code{to_latex} and \code{to_html}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError}{If there are fewer than 10 curves, or nothing varies once the terms are removed.}
}
}
\seealso{
\code{\link{count_trends}}: The count alone.

\code{\link{analyze_many}}: Many series in one table.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  analyze(x)
}
}
