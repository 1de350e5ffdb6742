% Written by `python -m r_compat.generate`. Do not edit.
\name{select_long_memory}
\alias{select_long_memory}
\title{Estimate q_S}
\description{
Estimate q_S, the number of stationary directions with long memory: FC Corollary 4.4.

The estimate is never 0, so it presumes that there is long memory: check \code{stationary_memory}. It is right in only a third of the paper's samples at T = 200 (Table 2).
}
\usage{
select_long_memory(
  x, n_trends, trend = "c", max_long_memory = NULL, bandwidth = NULL,
  breaks = NULL, outliers = NULL, n_components = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_trends}{The number of nonstationary directions, which are set aside.}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{max_long_memory}{The paper's K: by default 6, or what the rank and \code{n_components} allow.}
  \item{bandwidth}{The h in the Bartlett weight 1 - j/h; by default floor(1 + T^0.4).}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{n_components}{Use only this many scores after the trends, at least 2. By default all are used, as (4.11) is printed. The paper's tables use K scores (Table 2) and K + 1 (Table 7).}
}
\value{A data frame of the steps. The estimate and the rest are its attributes. The estimate, and the long-run eigenvalues with their ratios.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{RankError}{If there are not more than \code{max_long_memory} directions beyond the trends.}
}
}
\seealso{
\code{\link{stationary_memory}}: Whether there is long memory at all.

\code{\link{fractional_cointegration}}: Both memories and both dimensions in one call.
}
\references{
FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration. Electronic Journal of Statistics 18, 3858-3902.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  select_long_memory(x, 2)
}
}
