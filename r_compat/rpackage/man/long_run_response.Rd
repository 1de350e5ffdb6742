% Written by `python -m r_compat.generate`. Do not edit.
\name{long_run_response}
\alias{long_run_response}
\title{The lasting change of y}
\description{
The lasting change of y, for the part of a shift that lies in x's trend space.

The result's \code{notes} say how much of the shift that is. Below 80\% there is a warning.
}
\usage{
long_run_response(
  fit, shift = NULL, quantiles = NULL, base = NULL, change = TRUE
)
}
\arguments{
  \item{fit}{The result of \code{cointegrating_regression}.}
  \item{shift}{A lasting change of x.}
  \item{quantiles}{Where y is the centred log-ratio of densities: the probabilities of the quantiles whose changes are wanted. They are not proportional to the shift, so give a realistic one.}
  \item{base}{The curve from which a transformed y starts; for quantiles, by default its mean. A base alone gives the change in y's original units. Plain values are in those units.}
  \item{change}{With quantiles or a base, FALSE gives their values after the shift.}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. }
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If less than a tenth of the shift lies in x's trend space.}
  \item{DataError}{If quantiles are asked for, and y is no centred log-ratio.}
}
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  long_run_response(cointegrating_regression(x[, 6:10], x[, 1]), 1)
}
}
