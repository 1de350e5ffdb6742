\name{n_trends}
\alias{n_trends}
\alias{directions}
\alias{scores}
\alias{critical_value}
\alias{to_html}
\alias{to_latex}
\alias{to_json}
\alias{plot.pyfcoint_trend_selection}
\title{Parts, plots and exports of a result}
\description{
A selection is a data frame with a row for each step, so its column \code{n_trends} holds the
hypotheses. \code{n_trends(result)} is the estimate. \code{critical_value} takes a test, and the
exports take the result of \code{\link{analyze}} or \code{\link{analyze_many}}; these repeat the
call that made the result. \code{print}, \code{summary} and \code{plot} work on every result, and
\code{confint} on a memory estimate.
}
\usage{
n_trends(result)
directions(result)
scores(result)
critical_value(result, level = 0.05)
to_html(result, path = NULL)
to_latex(result, path = NULL)
to_json(result, path = NULL)
\method{plot}{pyfcoint_trend_selection}(x, which = c("tests", "directions", "scores"), ...)
}
\arguments{
  \item{result, x}{A result of this package.}
  \item{level}{The significance level.}
  \item{path}{A file to write.}
  \item{which}{What to plot.}
  \item{...}{Passed to \code{\link[graphics]{matplot}}.}
}
\value{
\code{directions} gives an fd if the data were one, and otherwise a matrix with a row for each
direction. \code{scores} gives a matrix with a row for each date. The exports give their text.
}
\examples{
if (pyfcoint_available()) {
  selection <- select_trends(load_dataset("us_yields"))
  n_trends(selection)
  plot(selection, "directions")
}
}
