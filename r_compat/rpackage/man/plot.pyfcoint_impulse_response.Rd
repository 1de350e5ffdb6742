\name{plot.pyfcoint_impulse_response}
\alias{plot.pyfcoint_impulse_response}
\alias{plot.pyfcoint_permanent_transitory}
\alias{plot.pyfcoint_error_correction}
\alias{confint.pyfcoint_impulse_response}
\alias{confint.pyfcoint_permanent_transitory}
\alias{response_part}
\alias{response_spread}
\alias{response_projection}
\title{Responses and permanent parts, and what can be made of them}
\description{
The methods of an \code{\link{impulse_response}} and of a \code{\link{permanent_transitory}} split.
\code{response_part} takes one part of a \code{\link{join}}ed series, \code{response_spread} the value at
one point less that at another, and \code{response_projection} inner products with functions. Each
has bands of its own.

The plot of an \code{\link{error_correction}} model shows its residuals, and its \code{coef} is a list of
Johansen's \code{beta} and \code{alpha}. For its scenarios, see \code{\link{forecast}}.
}
\usage{
response_part(result, part)
response_spread(result, first, second)
response_projection(result, functions)
\method{confint}{pyfcoint_impulse_response}(object, parm, level = 0.95, ...)
\method{confint}{pyfcoint_permanent_transitory}(object, parm, level = 0.95, ...)
\method{plot}{pyfcoint_impulse_response}(x, points = NULL,
  which = c("points", "surface"), level = 90, simultaneous = FALSE, ...)
\method{plot}{pyfcoint_permanent_transitory}(x, points = NULL, level = 90, ...)
\method{plot}{pyfcoint_error_correction}(x, points = NULL, ...)
}
\arguments{
  \item{result, object, x}{A response or a split; for \code{plot}, also a model.}
  \item{part}{The name of a part.}
  \item{first, second}{Points of the grid, or names of columns or of scalar parts. If several parts
    have the point, write \code{list("curve", 10)}.}
  \item{functions}{As in \code{\link{project_curves}}.}
  \item{parm}{Not used.}
  \item{level}{The coverage of the band, as 90 or 0.9.}
  \item{points}{Where to draw; the nearest grid points are used.}
  \item{which}{Some points over the steps, with bands; or the whole grid over the steps, as colours.}
  \item{simultaneous}{\code{TRUE} covers the whole curve of each step, and \code{"all"} every step.}
  \item{...}{Graphical parameters. For \code{confint}: \code{simultaneous}, \code{n_resamples}, and
    \code{of = "long_run"} or \code{of = "transitory"}.}
}
\value{
\code{confint} gives the two ends as curves. The first three give a result of the same kind.
}
\examples{
if (pyfcoint_available()) {
  model <- error_correction(load_dataset("us_yields")[1:120, ], n_trends = 1)
  response <- impulse_response(model, 0.25, 12)
  plot(response, c(1, 10))
  response_spread(response, 10, 1)
}
}
