% Written by `python -m r_compat.generate`. Do not edit.
\name{cointegration_report}
\alias{cointegration_report}
\title{Test and estimate a long-run relation}
\description{
Test and estimate a long-run relation: what \code{pyfcoint cointegration} does.
}
\usage{
cointegration_report(y, x, one_for_one = FALSE, ...)
}
\arguments{
  \item{y}{The series that follows, given like x.}
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{one_for_one}{Whether also to test that y follows x one for one, which needs them in the same units.}
  \item{...}{Those of \code{cointegrating_regression}, such as \code{trend}, \code{breaks} or \code{dates}.}
}
\value{A list with the Python result's names. It prints, and has \code{to_html}, \code{to_json} and \code{to_latex}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError, DataError}{As \code{cointegrating_regression} does, or if one for one has no meaning for these series.}
}
}
\seealso{
\code{\link{cointegration_test}}, \code{\link{cointegrating_regression}}: The two parts.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  cointegration_report(x[, 6:10], x[, 1])
}
}
