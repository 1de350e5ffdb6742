% Written by `python -m r_compat.generate`. Do not edit.
\name{stationary_memory}
\alias{stationary_memory}
\title{Estimate d_S}
\description{
Estimate d_S, the memory of the stationary part: FC section 4.3.2.
}
\usage{
stationary_memory(
  x, n_trends, trend = "c", projection = "random", n_frequencies = NULL,
  n_projections = 20, bounds = c(-0.5, 0.5), rng = NULL, breaks = NULL,
  outliers = NULL, calibration = "asymptotic", n_resamples = 999
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_trends}{The number of nonstationary directions, which are set aside.}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{projection}{The largest estimate over random combinations of the next two scores (Table 4), or the estimate from the next score alone (4.15). One of "random", "leading".}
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
  \item{RankError}{If \code{n_trends} leaves no stationary direction.}
}
}
\seealso{
\code{\link{nonstationary_memory}}: The memory of the trends.

\code{\link{select_long_memory}}: How many directions have this memory.
}
\references{
FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration. Electronic Journal of Statistics 18, 3858-3902.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  stationary_memory(x, 1)
}
}
