% Written by `python -m r_compat.generate`. Do not edit.
\name{rolling}
\alias{rolling}
\title{Repeat a test}
\description{
Repeat a test, a count or a regression over moving or growing windows.

Windows overlap, so their answers are not independent, and among many windows some tests reject by chance. The table shows how far an answer depends on the sample; it is no test of a change.
}
\usage{
rolling(
  analysis, x, other = NULL, window, step = 1, growing = FALSE, n_jobs = 1,
  progress = NULL, ...
)
}
\arguments{
  \item{analysis}{Any of our tests, counts or regressions, such as \code{count_trends}. In Python it may also be a function of your own, which takes \code{Curves} and returns a result, a number or a dict.}
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{other}{The second series, for \code{cointegration_test} or \code{cointegrating_regression}.}
  \item{window}{The number of curves in a window. The first window starts with the series.}
  \item{step}{The number of curves from one window's end to the next. Up to \code{step - 1} curves at the end of the series may lie in no window.}
  \item{growing}{Whether every window starts with the series, so that only the first has \code{window} curves.}
  \item{n_jobs}{The number of workers; -1 uses every core.}
  \item{progress}{Whether to show a progress bar; by default in a terminal or notebook.}
  \item{...}{Passed to \code{analysis} by name. A window gets those \code{breaks} and \code{outliers} that fall in it.}
}
\value{A data frame or a matrix. A row for each window: its \code{start}, \code{end} and \code{nobs}, the main numbers of the result, the \code{problem} if it failed, and its \code{warnings}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If the window is longer than the series, or \code{analysis} refuses the options in every window.}
}
}
\seealso{
\code{\link{find_breaks}}: Test for a change in the mean or the slope.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  rolling(count_trends, x, window = 240, step = 120)
}
}
