% Written by `python -m r_compat.generate`. Do not edit.
\name{local_whittle}
\alias{local_whittle}
\title{Estimate the memory of scalar series by minimising FC (B.1)}
\description{
Estimate the memory of scalar series by minimising FC (B.1).

The estimator is consistent for d up to 1, and the interval holds for d below 3/4. For more persistent series, estimate from the differences and add 1.
}
\usage{
local_whittle(
  series, bounds, n_frequencies = NULL, calibration = "asymptotic",
  n_resamples = 999, rng = NULL
)
}
\arguments{
  \item{series}{One series, or one in each column.}
  \item{bounds}{The range of d searched, such as (-0.5, 0.5) for a stationary series.}
  \item{n_frequencies}{The number m of Fourier frequencies; by default 1 + floor(T^0.65).}
  \item{calibration}{The interval: the paper's, which often covers too little, or our bootstrap's, which allows for the estimator's bias and finite-sample variance. The estimate is the same. One of "asymptotic", "bootstrap".}
  \item{n_resamples}{The number of bootstrap samples, from 99 to a million. More are drawn near an end of the 95\% interval that these leave uncertain.}
  \item{rng}{The bootstrap's seed, which is fixed by default.}
}
\value{A list with the Python result's names. With \code{d}, \code{se}, \code{conf_int()} and \code{at_bound}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{n_frequencies} reaches half the number of observations.}
  \item{DataError}{If a series is too short, or has no variation at the lowest frequencies.}
}
}
\seealso{
\code{\link{nonstationary_memory}}, \code{\link{stationary_memory}}: The memory of the parts of a curve series.
}
\references{
FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration. Electronic Journal of Statistics 18, 3858-3902.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  local_whittle(diff(x[, 1]), bounds = c(-0.5, 0.5))
}
}
