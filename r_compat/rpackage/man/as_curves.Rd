% Written by `python -m r_compat.generate`. Do not edit.
\name{as_curves}
\alias{as_curves}
\title{Convert to curves}
\description{
Convert to curves.

Every function does this, without the options.
}
\usage{
as_curves(x, ...)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{...}{As in \code{pyfcoint.read_curves}, such as \code{grid}, \code{value} or \code{missing}.}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. The series, with its dates and names.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError}{If the object holds \code{NA} and \code{missing} is not given.}
}
}
\seealso{
\code{\link{read_curves}}: Read an R file without R.
}
\examples{
if (pyfcoint_available()) {
  as_curves(matrix(1:6, 3), grid = c(1, 5))
}
}
