% Written by `python -m r_compat.generate`. Do not edit.
\name{test_response}
\alias{test_response}
\title{Test a stated response to one shift}
\description{
Test a stated response to one shift, at all points of y at once. The test is ours.

The statistic is the largest t-ratio, as a normal score, so a few points can reject.
}
\usage{
test_response(fit, shift = NULL, response = NULL)
}
\arguments{
  \item{fit}{The result of \code{cointegrating_regression}.}
  \item{shift}{A lasting change of x.}
  \item{response}{The change of y under the null. By default it is one for one: at each point that both series have, y moves as far as the identified part of the shift moves x.}
}
\value{An htest. }
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If the shift is not identified, there are several, or y and x have no point in common.}
}
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  test_response(cointegrating_regression(x[, 6:10], x[, 1]), 1, 1)
}
}
