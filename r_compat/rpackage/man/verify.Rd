% Written by `python -m r_compat.generate`. Do not edit.
\name{verify}
\alias{verify}
\title{Compute each quantity here and in base R}
\description{
Compute each quantity here and in base R, urca, fda and statsmodels, and compare.

A check is skipped only if its reference is not installed, or the series is too small for it. An error on either side is a failure, and without R the verification does not pass.
}
\usage{
verify(x = NULL, engine = NULL)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{engine}{"rpy2" runs R in this process, and is the default where rpy2 loads. "rscript" starts the R in \code{R_HOME}, on the PATH, or where its installer puts it. Both give the same rows. From R it is always "rscript", with the running R and its libraries. One of "rpy2", "rscript".}
}
\value{A list with the Python result's names. The table, and whether it passed.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{MissingRError}{If \code{engine} is "rpy2" and rpy2 does not load. The message has the command that mends it.}
}
}
\examples{
if (pyfcoint_available()) {
  verify(load_dataset("el_nino"))
}
}
