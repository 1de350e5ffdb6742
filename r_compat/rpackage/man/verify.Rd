% Written by `python -m r_compat.generate`. Do not edit.
\name{verify}
\alias{verify}
\title{Compute each quantity here and in base R}
\description{
Compute each quantity here and in base R, urca, fda and statsmodels, and compare.

From R it uses the running R and its libraries; otherwise \code{Rscript} on the PATH. A check is skipped only if its reference is not installed, or the series is too small for it. An error on either side is a failure, and without R the verification does not pass.
}
\usage{
verify(x = NULL)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
}
\value{A list with the Python result's names. The table, and whether it passed.}
\examples{
if (pyfcoint_available()) {
  verify(load_dataset("el_nino"))
}
}
