% Written by `python -m r_compat.generate`. Do not edit.
\name{transform_curves}
\alias{transform_curves}
\title{Transform the values on the grid}
\description{
Transform the values on the grid.
}
\usage{
transform_curves(x, kind, floor = NULL)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{kind}{"clr" is the centred log-ratio of a density, Seo (5.2). One of "log", "logit", "clr".}
  \item{floor}{Smaller values are raised to it first; for "logit", values above 1 - floor are lowered too. Without it, a zero is an error.}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. }
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError}{If a value lies outside the transform's range, or on its edge with no floor.}
}
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  transform_curves(x, "log")
}
}
