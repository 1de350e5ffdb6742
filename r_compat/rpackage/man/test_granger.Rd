% Written by `python -m r_compat.generate`. Do not edit.
\name{test_granger}
\alias{test_granger}
\title{Test that one part's past adds nothing to the forecast of another}
\description{
Test that one part's past adds nothing to the forecast of another.

This is the Wald test of Toda and Yamamoto (1995), in a VAR in levels with one lag more, so it holds whatever the number of trends. The p-value is from a wild bootstrap.
}
\usage{
test_granger(fit, cause, effect, n_resamples = 999)
}
\arguments{
  \item{fit}{The result of \code{error_correction}.}
  \item{cause}{Parts or columns. A curve stands for its scores.}
  \item{effect}{Parts or columns. A curve stands for its scores.}
  \item{n_resamples}{The number of bootstrap samples.}
}
\value{An htest. }
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If a name is unknown, or the two overlap.}
}
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  test_granger(error_correction(list(short = x[, 1], long = x[, 10])), "short", "long")
}
}
