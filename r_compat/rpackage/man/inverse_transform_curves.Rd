% Written by `python -m r_compat.generate`. Do not edit.
\name{inverse_transform_curves}
\alias{inverse_transform_curves}
\title{Undo \code{transform}}
\description{
Undo \code{transform}. For "clr" the result is a density that integrates to one.
}
\usage{
inverse_transform_curves(x, kind)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{kind}{The transform to undo. One of "log", "logit", "clr".}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. }
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError}{If the values are too large to be logs.}
}
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  inverse_transform_curves(x, "log")
}
}
