\name{plot.pyfcoint_cointegrating_regression}
\alias{confint.pyfcoint_cointegrating_regression}
\alias{tidy.pyfcoint_cointegrating_regression}
\alias{plot.pyfcoint_cointegrating_regression}
\title{What a lasting shift of x does to y}
\description{
The methods of a \code{\link{cointegrating_regression}}. Only the part of a shift that lies in x's
trend space is identified. Below 80\% there is a warning, and below 10\% an error.
}
\usage{
\method{confint}{pyfcoint_cointegrating_regression}(object, parm = NULL, level = 0.95,
  shift = parm, simultaneous = FALSE, ..., quantiles = NULL, base = NULL, change = TRUE)
\method{tidy}{pyfcoint_cointegrating_regression}(x, shift = NULL, conf.int = NULL,
  conf.level = NULL, ...)
\method{plot}{pyfcoint_cointegrating_regression}(x, which = c("response", "gap"),
  shift = NULL, points = NULL, ...)
}
\arguments{
  \item{object, x}{The result of \code{cointegrating_regression}.}
  \item{shift, parm}{A lasting change of x: a number for all of it, values on its grid, a function
    or an fd. Names pick columns or parts. The default is one unit on a whole curve, or on each column of a vector series.}
  \item{level, conf.level}{The coverage of the band.}
  \item{simultaneous}{Whether the band holds at all points at once, and not point by point.}
  \item{quantiles, base, change}{As in \code{\link{long_run_response}}.}
  \item{conf.int}{Whether the table has that band.}
  \item{which}{The response with its band, or the gap from equilibrium over time.}
  \item{points}{The points of y at which to draw the gap.}
  \item{...}{Graphical parameters.}
}
\value{
\code{confint} gives the two ends of a band for \code{\link{long_run_response}}, and \code{tidy} a
data frame with a row for each shift and point.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  fit <- cointegrating_regression(x[, 6:10], x[, 1:5])
  confint(fit, 1)
  plot(fit)
}
}
