% Written by `python -m r_compat.generate`. Do not edit.
\name{deseasonalize_curves}
\alias{deseasonalize_curves}
\title{Residuals from seasonal dummies}
\description{
Residuals from seasonal dummies, as in Nielsen, Seo and Seong (section 5.3).
}
\usage{
deseasonalize_curves(x, period, trend = "c")
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{period}{The number of curves in a cycle. A gap in the dates does not shift the seasons.}
  \item{trend}{With "ct" the dummies are fitted together with a linear trend, which is left in. One of "c", "ct".}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. }
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If some season has a single curve.}
}
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  deseasonalize_curves(x, 12)
}
}
