% Written by `python -m r_compat.generate`. Do not edit.
\name{variance_shares}
\alias{variance_shares}
\title{What explains the forecast's error at each point}
\description{
What explains the forecast's error at each point: Lütkepohl (2005), eq. 2.3.37.

There is a row for each horizon from 1 and each grid point. Each curve, scalar and column has a column with the share of its shocks, identified by the order of the join; these add up to one. \code{permanent} is the share of the shocks that last, whichever part they hit.
}
\usage{
variance_shares(fit, horizon)
}
\arguments{
  \item{fit}{The result of \code{error_correction}.}
  \item{horizon}{The longest horizon, at most 2,000.}
}
\value{A data frame or a matrix. }
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If the horizon is beyond the limit.}
}
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  variance_shares(error_correction(list(short = x[, 1], long = x[, 10])), 2)
}
}
