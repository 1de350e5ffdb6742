% Written by `python -m r_compat.generate`. Do not edit.
\name{project_curves}
\alias{project_curves}
\title{The inner product of each curve with one function}
\description{
The inner product of each curve with one function, or with several.
}
\usage{
project_curves(x, functions)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{functions}{One callable or flat array gives a Series; anything else a column for each function. A labelled Series or DataFrame is matched to the grid by its labels. For a joined series, a dict gives the function on each part, and is zero on those left out. A matrix may hold them in columns, unless it is square.}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. }
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If the values or their labels do not fit the grid.}
}
}
\seealso{
\code{\link{subspace_test}}: Test whether such scores are stationary.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  project_curves(x[1:3, ], nelson_siegel())
}
}
