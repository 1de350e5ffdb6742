% Written by `python -m r_compat.generate`. Do not edit.
\name{backtest}
\alias{backtest}
\title{Forecast from past dates}
\description{
Forecast from past dates, and compare with what happened and with simple baselines.

Each fit sees only the curves up to its origin: the count, the trend curves, a removed season and \code{breaks="auto"} are all estimated again. The baselines are a random walk at each point, and Lee and Carter's model, which is one principal component as a random walk. It starts from the fitted last curve (\code{lee_carter}), as in their paper, and from the observed one (\code{lee_carter_observed}), which is better unless the curves are noisy. Under "ct" all drift. Errors are on the scale of the input, and every grid point weighs the same.
}
\usage{
backtest(
  x, horizons, trend = "c", n_trends = NULL, origins = NULL, level = 0.2,
  breaks = NULL, outliers = NULL, n_jobs = 1, progress = NULL, cohorts = NULL,
  model = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{horizons}{The numbers of steps ahead to score.}
  \item{trend}{As in \code{forecast}. A break counts once enough curves follow it.}
  \item{n_trends}{As in \code{forecast}. A break counts once enough curves follow it.}
  \item{origins}{The last date that each fit sees; a year or a range such as "1990-2000" means all its dates. By default up to 30, evenly spaced over the last third of the sample, or more of it for a long horizon.}
  \item{level}{One less the coverage of the intervals: by default they are 80\%.}
  \item{breaks}{As in \code{forecast}. A break counts once enough curves follow it.}
  \item{outliers}{As in \code{forecast}. A break counts once enough curves follow it.}
  \item{n_jobs}{The number of workers; -1 uses every core.}
  \item{progress}{Whether to show a progress bar; by default in a terminal or notebook.}
  \item{cohorts}{As in \code{forecast}. A break counts once enough curves follow it.}
  \item{model}{\code{error_correction}, to score that model too; or with its options, as in \code{list(error_correction, lags = 3)}. No other R function can be scored.}
}
\value{A list with the Python result's names. Error, coverage, interval score and the Diebold-Mariano test, by horizon and method, and the errors at each point.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If an origin leaves too few curves before it, or none to score after it.}
  \item{DataError}{If the series is too short for the default origins, or a fit fails; the origin is named.}
}
}
\seealso{
\code{\link{forecast_curves}}: The method that is tested.
}
\references{
Diebold and Mariano (1995). Comparing predictive accuracy. Journal of Business and Economic Statistics 13, 253-263; with the correction of Harvey, Leybourne and Newbold (1997).

Lee and Carter (1992). Modeling and forecasting U.S. mortality. Journal of the American Statistical Association 87, 659-671.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  backtest(x, c(1, 6), origins = c("1989-12", "1990-06"))
}
}
