\name{n_trends}
\alias{n_trends}
\alias{directions}
\alias{scores}
\alias{critical_value}
\alias{predict.pyfcoint_fpca_result}
\alias{to_html}
\alias{to_latex}
\alias{to_json}
\alias{plot.pyfcoint_trend_selection}
\alias{plot.pyfcoint_trend_count}
\title{Parts, plots and exports of a result}
\description{
A selection is a data frame with a row for each step, so its column \code{n_trends} holds the
hypotheses. \code{n_trends(result)} is the estimate. \code{critical_value} takes a test, and
\code{confint} a memory estimate or a count. \code{scores} passes any other object to the function
that it masks, such as \pkg{vegan}'s. \code{predict(fpca(x), newdata)} scores other curves.

\code{print}, \code{summary}, \code{plot}, \code{to_json} and \code{to_latex} work on every result,
as do \code{\link{tidy}}, \code{glance}, \code{coef} and \code{as.data.frame}. \code{to_html} takes
the result of \code{\link{analyze}} or \code{\link{analyze_many}}.

A result carries its data, its exports and its usual critical values and intervals, so most methods
need no Python. Other levels and the bands of a count are computed from those data, with a warning
if a later release gives other numbers. A selection whose table has been edited prints as a plain
data frame, and cannot be exported.
}
\usage{
n_trends(result)
directions(result)
scores(result, ...)
critical_value(result, level = 0.05)
to_html(result, path = NULL)
to_latex(result, path = NULL, points = NULL, caption = NULL, label = NULL)
to_json(result, path = NULL)
\method{plot}{pyfcoint_trend_selection}(x, which = c("tests", "directions", "scores"), ...)
\method{plot}{pyfcoint_trend_count}(x, which = c("tests", "directions", "scores", "half_lives"),
  ..., level = NULL)
}
\arguments{
  \item{result, x}{A result of this package.}
  \item{level}{The significance level. In \code{plot} it is the coverage of a band around a
    count's trend curves, such as 0.95.}
  \item{path}{A file to write.}
  \item{points}{Where the table of a forecast or a regression shows its curves; by default at a
    few round points.}
  \item{caption, label}{The table's caption, as plain text, and its key, such as \code{"tab:yields"}.}
  \item{which}{What to plot.}
  \item{...}{Passed to \code{\link[graphics]{matplot}}, or to another package's \code{scores}.}
}
\value{
\code{directions} gives an fd if the data were one, and otherwise a matrix with a row for each
direction; for a joined series, a list of these by part. \code{scores} gives a matrix with a row for each date. The exports give their text.
}
\examples{
if (pyfcoint_available()) {
  selection <- select_trends(load_dataset("us_yields"))
  n_trends(selection)
  plot(selection, "directions")
}
}
