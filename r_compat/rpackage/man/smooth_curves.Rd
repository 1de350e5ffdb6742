% Written by `python -m r_compat.generate`. Do not edit.
\name{smooth_curves}
\alias{smooth_curves}
\title{Fit a basis to curves that have gaps}
\description{
Fit a basis to curves that have gaps, or that each have their own grid.
}
\usage{
smooth_curves(
  values, basis, grid = NULL, time = NULL, penalty = 0, derivative = 2,
  name = NULL
)
}
\arguments{
  \item{values}{An array or DataFrame with NaN in the gaps, or one sequence of values for each date.}
  \item{basis}{A basisfd from the fda package, or text such as "fourier:23".}
  \item{grid}{One grid for all dates, or one for each date.}
  \item{time}{The dates.}
  \item{penalty}{The weight on the integrated squared derivative, as in \code{Curves.smooth}.}
  \item{derivative}{The derivative that is penalised.}
  \item{name}{A title.}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. The fitted curves, in the basis.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError}{If the observed points of some curve do not determine the functions.}
}
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  # With fda: create.fourier.basis(c(0, 10), 3, 30)
  waves <- list(type = "fourier", rangeval = c(0, 10), nbasis = 3, params = 30)
  class(waves) <- "basisfd"
  smooth_curves(x[1:3, ], waves)
}
}
