% Written by `python -m r_compat.generate`. Do not edit.
\name{find_breaks}
\alias{find_breaks}
\title{Find up to two dates at which the mean curve shifts}
\description{
Find up to two dates at which the mean curve shifts, and under "ct" its slope too.

The method is ours, and holds whether or not there are stochastic trends. It takes the largest likelihood ratio, over the dates, for a break in a VAR(1) of the first two scores; the same for T/8 scores (at most 20); and that for two breaks in the first two. The statistic is the largest of their standardised logarithms. Its null distribution is that of a wild bootstrap with as many trends as \code{count_trends} finds without a break. After a rejection the test is repeated for a second break. Each regime holds at least 15\% of the sample. Past 1,000 curves, the tests use an even selection of them.
}
\usage{
find_breaks(
  x, trend = "c", level = 0.05, max_breaks = 2, outliers = NULL,
  n_resamples = 399, rng = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms of each regime. One of "c", "ct".}
  \item{level}{The significance level of each test.}
  \item{max_breaks}{1 or 2.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{n_resamples}{The number of bootstrap samples, at least 99.}
  \item{rng}{The bootstrap's seed, which is fixed by default.}
}
\value{A list with the Python result's names. The dates, their plausible intervals and the tests.}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  find_breaks(x)
}
}
