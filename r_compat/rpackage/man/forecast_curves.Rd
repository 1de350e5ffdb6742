% Written by `python -m r_compat.generate`. Do not edit.
\name{forecast_curves}
\alias{forecast_curves}
\title{Forecast the curves}
\description{
Forecast the curves: trends carry on, the stationary part fades, the terms are extended.

The model is ours. Every score of the detrended curves is kept, and is an AR(1) or a random walk, observed with noise or with autocorrelated changes. Each score's forecast is an average over a grid of such models, weighted by their likelihood.

By default a score's prior chance of being a trend comes from the range of \code{count_trends}, a trend's drift may move slowly, turbulent dates weigh less, and the result is averaged with that for shapes ordered from smooth to rough. \code{n_trends} switches all four off.

\code{death_rates} get a model by age instead, which is also ours: see docs/mortality.md. It weighs each value by its deaths and carries cohort effects along the diagonals. Joined populations share a common path, to which each returns unless the data insist that it drifts away.
}
\usage{
forecast_curves(
  x, horizon, trend = "c", n_trends = NULL, breaks = NULL, outliers = NULL,
  rng = NULL, cohorts = NULL, level = NULL, improvement = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{horizon}{The number of steps after the last date.}
  \item{trend}{The deterministic terms: "c" suits yields, and "ct" whatever drifts, such as mortality. One of "n", "c", "ct".}
  \item{n_trends}{Fix the number of stochastic trends, for the plain model.}
  \item{breaks}{As in \code{count_trends}. The last regime goes on; the bands allow for no further break.}
  \item{outliers}{Curves to treat as not observed.}
  \item{rng}{The seed of the paths and of simultaneous bands. By default it is fixed, and for the paths mixed with the data, so that two series' paths are independent. A seed that you give is used as it is: give each series its own.}
  \item{cohorts}{Whether to estimate an effect of the year of birth; by default for \code{death_rates} only. TRUE gives plain log rates, by year and age, the same model with their noise estimated.}
  \item{level}{The coverages of the bands, as in the forecast package: \code{c(80, 95)} or \code{0.95}.}
  \item{improvement}{For the model by age: the yearly fall of the rates, such as 0.012, to which the forecast's pace converges over 25 years. Give one number, or one for each age. It moves the bands with the mean, and does not narrow them.}
}
\value{A list with the Python result's names. The mean curves on the future dates, with bands, paths and projections. The bands include the error in the drift, in the roots and in the variances, and the doubt about the model.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If the horizon is absurdly long or is a year, or a date is not in the series. Also if \code{improvement} is given where the model by age is not used.}
  \item{DataError}{If there are fewer than 10 curves, or they do not vary.}
  \item{RankError}{If \code{n_trends} exceeds the rank of the curves.}
}
}
\seealso{
\code{\link{backtest}}: How these forecasts would have done in the past.

\code{\link{forecast_report}}: Both together, as text or a page.

\code{\link{count_trends}}: The count that the model uses.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  forecast_curves(x, 12)
}
}
