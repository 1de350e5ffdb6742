\name{forecast.pyfcoint_curves}
\alias{forecast}
\alias{forecast.pyfcoint_curves}
\alias{forecast.fd}
\alias{forecast.pyfcoint_result}
\alias{forecast.fdSmooth}
\alias{forecast_part}
\alias{underlying}
\alias{forecast_spread}
\alias{forecast_projection}
\alias{simulate.pyfcoint_forecast}
\alias{plot.pyfcoint_forecast}
\title{Forecasts, and what can be made of them}
\description{
\code{forecast} is the generic that the \pkg{forecast} package uses too. Our methods take this
package's curves and fd objects; for anything else, call \code{\link{forecast_curves}}.

\code{\link{original_scale}} undoes a transform, and \code{\link{quantiles}} gives those of densities.
 \code{forecast_spread} forecasts the value at
one point less that at another, and \code{forecast_projection} inner products with functions.
\code{underlying} takes the sampling error out of a forecast of \code{\link{death_rates}}.
\code{forecast_part} gives the forecast of one part of a \code{\link{join}}ed series.

\code{confint(result, level = 80)} gives a prediction band, and with \code{simultaneous = TRUE}
one for each whole curve.
}
\section{Scenarios}{
\code{forecast(model, 12, given = list(rate = c(3, NA, 4)))} forecasts from an
\code{\link{error_correction}} model, given those future values. \code{NA} leaves a step free, and one
number holds for every step. A path may be named by date, or be a \code{ts}, \code{zoo} or \code{xts}.
A curve takes a matrix with a row for each step, an fd, or a list of paths named by point.

\code{given} may also be a data frame, matrix, \code{ts}, \code{zoo} or \code{xts} whose columns name
parts, columns or points, as \code{rate}, \code{10} or \code{curve/10}. A data frame's first column may
hold the dates, or be called \code{step}.
}
\usage{
\method{forecast}{pyfcoint_curves}(object, horizon = 10, ..., level = NULL, fan = FALSE)
\method{forecast}{fd}(object, horizon = 10, ..., level = NULL, fan = FALSE)
\method{forecast}{fdSmooth}(object, horizon = 10, ..., level = NULL, fan = FALSE)
\method{forecast}{pyfcoint_result}(object, horizon = 10, ..., level = NULL, fan = FALSE)
forecast_part(result, part)

underlying(result)
forecast_spread(result, first, second)
forecast_projection(result, functions)
\method{simulate}{pyfcoint_forecast}(object, nsim = 1, seed = NULL, ...)
\method{plot}{pyfcoint_forecast}(x, points = NULL, which = c("fan", "curves"), ...)
}
\arguments{
  \item{object}{The series or a model; for \code{simulate}, a forecast.}
  \item{horizon}{The number of steps ahead. It may be written \code{h}.}
  \item{level}{The coverages of the bands, such as \code{c(80, 95)} or \code{0.95}; at least 50\%.}
  \item{fan}{Whether to take the levels 51, 54, ..., 99.}
  \item{result, x}{A forecast.}
  \item{first, second}{Points of the grid, or names of columns; for a joined series, such as
    \code{list("men", 65)}.}
  \item{part}{The name of a part.}
  \item{functions}{As in \code{\link{project_curves}}.}
  \item{nsim, seed}{The number of paths, and their seed, which is fixed by default.}
  \item{points}{Where to draw fans, by default of 50\%, 80\% and 95\%; the nearest grid points are used.}
  \item{which}{Fan charts, or the forecast curves over the past.}
  \item{...}{Passed to \code{\link{forecast_curves}}, or to \code{\link[graphics]{matplot}}.}
}
\value{
A list with the curves \code{mean} and \code{observed}, the 80\% band \code{lower} and \code{upper},
and a \code{table}. With \code{level}, the bands are at those levels, and with several they are
lists by level, as in \code{lower[["95\%"]]}. \code{simulate} gives an array of paths by dates by grid points. For a joined
series each of these is a list by part.
}
\examples{
if (pyfcoint_available()) {
  logs <- transform_curves(load_dataset("us_mortality_female"), "log")
  original_scale(forecast(logs, 20, trend = "ct"))
}
}
