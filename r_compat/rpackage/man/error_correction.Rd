% Written by `python -m r_compat.generate`. Do not edit.
\name{error_correction}
\alias{error_correction}
\title{Fit an error-correction model}
\description{
Fit an error-correction model, for responses, decompositions, forecasts and scenarios.

The variables z are each scalar or column as it is, and each curve's leading scores. They follow dz[t] = alpha beta' z[t - 1] + (lagged changes) + u[t], which is Johansen (1995, eq. 4.1). What the scores leave out follows their changes and then fades. Every answer comes back as curves.

With \code{n_trends} it is Johansen's estimate. The default is ours: it averages over the numbers of trends that \code{count_trends} allows and Johansen's test does not reject, and turbulent dates weigh less.
}
\usage{
error_correction(
  x, n_trends = NULL, n_components = NULL, lags = NULL, trend = "c",
  breaks = NULL, outliers = NULL, rng = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_trends}{The number of stochastic trends: the number of variables less the cointegration rank.}
  \item{n_components}{The number of scores of each curve, or by the name of a part. By default three, or as many as the curve has trends, as far as the sample allows.}
  \item{lags}{The order of the VAR in levels: urca's \code{K}, or statsmodels' \code{k_ar_diff + 1}. By default Hannan and Quinn's criterion chooses from 2 to 12.}
  \item{trend}{"c" has a constant in the relations only. "ct" lets the series drift, and has a linear trend in the relations. One of "n", "c", "ct".}
  \item{breaks}{The first date of each new regime, at which those terms change.}
  \item{outliers}{Curves to treat as not observed.}
  \item{rng}{The seed of the bootstraps and of the paths, which is fixed by default.}
}
\value{A list with the Python result's names. See \code{\link{response_spread}} for its plots, bands and parts. The relations, who adjusts and how fast, checks of the residuals, and the methods for responses, variance shares, the permanent part, tests and forecasts.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{RankError}{If the dates are too few for the variables and lags, the parts are collinear, or there are over 60 variables.}
  \item{DataError}{If the fit is explosive, or a part does not vary.}
}
}
\seealso{
\code{\link{count_trends}}: The count that it starts from.

\code{\link{forecast_curves}}: Forecasts from all the scores, without feedback between them.
}
\references{
Johansen (1995). Likelihood-Based Inference in Cointegrated Vector Autoregressive Models. Oxford University Press.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  error_correction(x)
}
}
