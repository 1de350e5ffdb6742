% Written by `python -m r_compat.generate`. Do not edit.
\name{nonstationary_memory}
\alias{nonstationary_memory}
\title{Estimate d_N}
\description{
Estimate d_N, the memory of the nonstationary part: FC section 4.3.1.
}
\usage{
nonstationary_memory(
  x, trend = "c", source = "differences", projection = "leading",
  n_frequencies = NULL, n_projections = 20, bounds = c(0.5, 1.5), rng = NULL,
  breaks = NULL, outliers = NULL, calibration = "asymptotic",
  n_resamples = 999
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{source}{One plus the estimate from the differences (4.13) is consistent on all of (0.5, 1.5). The estimate from the levels (4.12) tends to 1 when d_N is above 1. One of "differences", "levels".}
  \item{projection}{The leading score of the curves less the first curve (Remark 4.8), or the largest estimate over random combinations of three Legendre polynomials (Table 3), which is biased upwards. One of "leading", "random".}
  \item{n_frequencies}{The number m of Fourier frequencies; by default 1 + floor(T^0.65).}
  \item{n_projections}{The number of random combinations, at most 10,000.}
  \item{bounds}{The range of d searched.}
  \item{rng}{The seed of the combinations and of the bootstrap, which is fixed by default.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{calibration}{The interval: the paper's, which often covers too little, or our bootstrap's, which allows for the estimator's bias and finite-sample variance. The estimate is the same. One of "asymptotic", "bootstrap".}
  \item{n_resamples}{The number of bootstrap samples, from 99 to a million. More are drawn near an end of the 95\% interval that these leave uncertain.}
}
\value{A list with the Python result's names. With \code{d}, \code{se}, \code{conf_int()} and \code{at_bound}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{n_frequencies} reaches half the number of curves.}
  \item{DataError}{If the projection has no variation at the lowest frequencies.}
}
}
\seealso{
\code{\link{stationary_memory}}: The memory of what the trends leave.

\code{\link{fractional_cointegration}}: Both memories and both dimensions in one call.
}
\references{
FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration. Electronic Journal of Statistics 18, 3858-3902.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  nonstationary_memory(x)
}
}
