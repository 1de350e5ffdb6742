% Written by `python -m r_compat.generate`. Do not edit.
\name{test_adjustment}
\alias{test_adjustment}
\title{Test that a part does not adjust}
\description{
Test that a part does not adjust, and so leads the others in the long run.

For scalars this is the likelihood ratio for weak exogeneity, Johansen (1995, theorem 8.2). A curve's own slope may revert whatever the others do, so for a curve the null is that its changes ignore the other parts' levels. The p-value is from a wild bootstrap.
}
\usage{
test_adjustment(fit, part, n_resamples = 999)
}
\arguments{
  \item{fit}{The result of \code{error_correction}.}
  \item{part}{Parts or columns.}
  \item{n_resamples}{The number of bootstrap samples.}
}
\value{An htest. }
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If the name is unknown, or there is nothing to adjust to.}
}
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  test_adjustment(error_correction(list(short = x[, 1], long = x[, 10])), "short")
}
}
