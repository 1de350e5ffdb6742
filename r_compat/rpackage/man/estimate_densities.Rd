% Written by `python -m r_compat.generate`. Do not edit.
\name{estimate_densities}
\alias{estimate_densities}
\title{Estimate a density for each date}
\description{
Estimate a density for each date, on a common support: Seo section 5.2.

Follow it with \code{transform("clr")}, since densities do not form a linear space.
}
\usage{
estimate_densities(
  samples, grid = NULL, time = NULL, weights = NULL, method = "kernel",
  trim = 0, bandwidth = NULL, kernel = "gaussian", span = 0.4, degree = 2,
  name = NULL
)
}
\arguments{
  \item{samples}{The observations of each date. A dict's keys, or a Series' repeated index, are the dates.}
  \item{grid}{The support and the points of evaluation; by default 101 points over all kept values.}
  \item{time}{The dates.}
  \item{weights}{Survey weights.}
  \item{method}{A kernel estimate reflected at the ends of the support, or Loader's local likelihood with tricube weights, Seo (C.1). One of "kernel", "local_likelihood".}
  \item{trim}{The weighted share left out in each tail at each date; the paper uses 0.03.}
  \item{bandwidth}{For the kernel estimate; by default the normal reference rule, proportional to n^(-1/5).}
  \item{kernel}{For the kernel estimate. NSS use "epanechnikov", which is zero far from the data. One of "gaussian", "epanechnikov".}
  \item{span}{For the local likelihood: the share of the observations in each neighbourhood.}
  \item{degree}{For the local likelihood: the degree of the local polynomial. One of 0, 1, 2, 3.}
  \item{name}{A title.}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. Densities, each scaled to integrate to one on the grid.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError}{If a date has fewer than 10 values, values lie beyond the grid, or the weights do not match the samples.}
}
}
\seealso{
\code{\link{transform_curves}}: The centred log-ratio, which puts densities in a linear space.
}
\examples{
if (pyfcoint_available()) {
  estimate_densities(list(`2001` = rnorm(50), `2002` = rnorm(80)))
}
}
