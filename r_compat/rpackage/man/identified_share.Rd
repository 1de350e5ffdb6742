% Written by `python -m r_compat.generate`. Do not edit.
\name{identified_share}
\alias{identified_share}
\title{The share of a shift's sum of squares that lies in x's trend space}
\description{
The share of a shift's sum of squares that lies in x's trend space, from 0 to 1.
}
\usage{
identified_share(fit, shift = NULL)
}
\arguments{
  \item{fit}{The result of \code{cointegrating_regression}.}
  \item{shift}{A lasting change of x. Several give an array.}
}
\value{A number, or a vector of them. }
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  identified_share(cointegrating_regression(x[, 6:10], x[, 1]), 1)
}
}
