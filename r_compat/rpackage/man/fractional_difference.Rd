% Written by `python -m r_compat.generate`. Do not edit.
\name{fractional_difference}
\alias{fractional_difference}
\title{The truncated fractional difference (1 - L)^order x}
\description{
The truncated fractional difference (1 - L)^order x, which undoes \code{fractional_sum}.
}
\usage{
fractional_difference(x, order)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{order}{Any real number; 1 gives the first value followed by the first differences.}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. The kind of object that was passed.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{order} does not lie between -100 and 100.}
  \item{DataError}{If a value is missing, or the result overflows.}
}
}
\seealso{
\code{\link{fractional_sum}}: The inverse.

\code{\link{nonstationary_memory}}: Estimate the order to remove.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  fractional_difference(x[1:4, 1:3], 0.5)
}
}
