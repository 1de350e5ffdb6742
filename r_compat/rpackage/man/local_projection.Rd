% Written by `python -m r_compat.generate`. Do not edit.
\name{local_projection}
\alias{local_projection}
\title{The response of y to an observed shock}
\description{
The response of y to an observed shock, from one regression for each step.

For step h, y[t + h] is regressed on shock[t], controls[t], the terms of \code{trend}, and lags 1 to \code{lags} of y, the shock and the controls, at every t from \code{lags} to T - 1 - h, counting from 0. A curve among the regressors stands for its leading scores. This is the lag-augmented projection of Montiel Olea and Plagborg-Møller (2021), which needs no count of trends.

For a scalar y, \code{mean} and \code{standard_errors} are the shock's \code{params} and \code{bse} in statsmodels' \code{OLS(...).fit(cov_type="HC3")} of that regression.

The bands are ours, and are not centred on \code{mean}. Least squares understates a lasting response, so a band spans two t intervals: one corrected for the bias of stationary series (Herbst and Johannsen 2021), and one for the larger bias of trending series.
}
\usage{
local_projection(
  y, shock, horizon, controls = NULL, shape = NULL, lags = NULL,
  n_components = NULL, trend = "c", breaks = NULL, outliers = NULL,
  dates = "same", rng = NULL
)
}
\arguments{
  \item{y}{The series that responds. An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{shock}{A scalar series; or with \code{shape} a curve or vector series, as in Inoue and Rossi (2021). It may be persistent or trend: the response is to the part that the regressors do not predict.}
  \item{horizon}{The last step: at most a third of the dates, and at most 500.}
  \item{controls}{Series that are held fixed at the date of the shock. Join to y those that the shock may move at once, so that only their lags enter.}
  \item{shape}{How the shock series moves: a number for every point, values on its grid, a function, or a dict by part or column. For a scalar shock it is the size, by default 1.}
  \item{lags}{The order of the VAR in levels. By default Akaike's criterion chooses from 2 to 12.}
  \item{n_components}{The number of scores of each curve in y, or a dict by "y", "shock" and "controls". By default from 3 to 8, as the sample allows: all that are persistent, and for the shock enough to hold 95\% of the size of \code{shape}.}
  \item{trend}{No terms, a constant, or a constant and a linear trend. One of "n", "c", "ct".}
  \item{breaks}{The first date of each new regime, at which those terms change; "auto" searches y. An equation whose dates straddle a break is left out.}
  \item{outliers}{Dates to treat as not observed. An equation that holds one is left out.}
  \item{dates}{"same" refuses series whose dates differ. "common" keeps the dates that all have. One of "same", "common".}
  \item{rng}{The seed of the simultaneous bands, which is fixed by default.}
}
\value{A list with the Python result's names. See \code{\link{response_spread}} for its plots, bands and parts. The response at steps 0 to \code{horizon}, with bands, spreads and parts. Its \code{long_run} is NULL.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If the horizon is beyond the limit, or \code{shape} is missing or unlike any move of the shock.}
  \item{RankError}{If the dates are too few for the regressors, or the shock is collinear with them.}
  \item{DataError}{If the dates differ, or the shock is constant or has only one surprise.}
}
}
\seealso{
\code{\link{error_correction}}: Responses from a model, which are more precise and reach the long run.
}
\references{
Montiel Olea and Plagborg-Møller (2021). Local projection inference is simpler and more robust than you think. Econometrica 89.

Inoue and Rossi (2021). A new approach to measuring economic policy shocks, with an application to conventional and unconventional monetary policy. Quantitative Economics 12.

Herbst and Johannsen (2021). Bias in local projections. Finance and Economics Discussion Series 2020-010r1, Federal Reserve Board.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  local_projection(x, x[, 3], 12)
}
}
