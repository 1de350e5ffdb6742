\name{long_run_response}
\alias{long_run_response}
\alias{identified_share}
\alias{test_response}
\alias{confint.pyfcoint_cointegrating_regression}
\alias{tidy.pyfcoint_cointegrating_regression}
\alias{plot.pyfcoint_cointegrating_regression}
\title{What a lasting shift of x does to y}
\description{
The methods of a \code{\link{cointegrating_regression}}. Only the part of a shift that lies in x's
trend space is identified. Below 80\% there is a warning, and below 10\% an error.
}
\usage{
long_run_response(fit, shift = NULL)
identified_share(fit, shift = NULL)
test_response(fit, shift = NULL, response = NULL)
\method{confint}{pyfcoint_cointegrating_regression}(object, parm = NULL, level = 0.95,
  shift = parm, ...)
\method{tidy}{pyfcoint_cointegrating_regression}(x, shift = NULL, ...)
\method{plot}{pyfcoint_cointegrating_regression}(x, which = c("response", "gap"),
  shift = NULL, points = NULL, ...)
}
\arguments{
  \item{fit, object, x}{The result of \code{cointegrating_regression}.}
  \item{shift, parm}{A lasting change of x: a number for all of it, values on its grid, a function
    or an fd. Names pick columns or parts. The default is one unit on a whole curve, or on each column of a vector series.}
  \item{response}{The change of y under the null, given like a shift; by default one for one.}
  \item{level}{The coverage of the band at each point.}
  \item{which}{The response with its band, or the gap from equilibrium over time.}
  \item{points}{The points of y at which to draw the gap.}
  \item{...}{Graphical parameters.}
}
\value{
\code{long_run_response} gives curves on y's grid, a row for each shift, and \code{confint} a list of
two such. \code{identified_share} gives a number from 0 to 1, \code{test_response} an htest, and
\code{tidy} a data frame with a row for each shift and point.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  fit <- cointegrating_regression(x[, 6:10], x[, 1:5])
  long_run_response(fit, 1)
  test_response(fit, 1, 1)
  plot(fit)
}
}
