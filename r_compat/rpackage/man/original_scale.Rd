\name{original_scale}
\alias{original_scale}
\alias{quantiles}
\title{Original units, and the quantiles of densities}
\description{
\code{original_scale} undoes \code{\link{transform_curves}} and \code{\link{deseasonalize_curves}},
if the curves have not been changed since. \code{quantiles} gives the quantiles of densities, or of
their centred log-ratios. The bands of a result are then made from its draws.

Responses, directions and residuals are changes. What they come to in the original units depends on
where they start, so \code{original_scale} needs a \code{base} for them, and \code{quantiles} takes
their mean. The way back is not linear, so choose a realistic \code{size}.

For a regression, give \code{quantiles} or \code{base} to \code{\link{long_run_response}} and
\code{confint}. For the bands of trend curves, give them to \code{confint} of the count.
}
\usage{
original_scale(result, base = NULL, size = 1, change = TRUE)
quantiles(result, probabilities, base = NULL, size = 1, change = TRUE)
}
\arguments{
  \item{result}{Curves, a forecast, an impulse response, or permanent and transitory parts.}
  \item{probabilities}{Increasing, and between 0 and 1.}
  \item{base}{The curve from which changes are measured: \code{"mean"}; rows such as
    \code{x[1:30, ]}, which are averaged on the transformed scale; values or a function in the
    original units; or a list of these by part.}
  \item{size}{What a change is multiplied by first.}
  \item{change}{\code{FALSE} gives the base after a change, in place of their difference.}
}
\value{The same kind of object. Quantiles have the probabilities as their grid.}
\examples{
if (pyfcoint_available()) {
  densities <- estimate_densities(lapply(1:30 / 30, function(mean) rnorm(500, mean)))
  ratios <- transform_curves(densities, "clr", floor = 1e-4)
  quantiles(ratios[29:30, ], c(0.1, 0.5, 0.9), base = ratios[1:10, ])
}
}
