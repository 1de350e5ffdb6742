% Written by `python -m r_compat.generate`. Do not edit.
\name{find_breaks}
\alias{find_breaks}
\title{Find up to five dates at which the mean curve shifts}
\description{
Find up to five dates at which the mean curve shifts, and under "ct" its slope too.

The method is ours, and holds whether or not there are stochastic trends. In a VAR(1) of the leading scores it takes the largest likelihood ratios for one break, and for two to five placed jointly by Bai and Perron's dynamic programme. The statistic is the largest of their standardised logarithms. Its null distribution is that of a wild bootstrap with as many trends as \code{count_trends} finds without a break. After a rejection the breaks are counted and dated together, and the test is repeated for more. They are kept if they fit clearly better than a stochastic trend beneath noise. Each regime holds 5 curves and 5\% of the sample. Past 1,000 curves, the tests use an even selection of them.
}
\usage{
find_breaks(
  x, trend = "c", level = 0.05, max_breaks = 5, outliers = NULL,
  n_resamples = 399, rng = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms of each regime. One of "c", "ct".}
  \item{level}{The significance level of each test.}
  \item{max_breaks}{From 1 to 5.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{n_resamples}{The number of bootstrap samples, from 99 to a million.}
  \item{rng}{The bootstrap's seed, which is fixed by default.}
}
\value{A list with the Python result's names. The dates, their plausible intervals and the tests. Any function takes it as \code{breaks}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{trend} is "n", which has no mean to break, or \code{x} is a batch.}
  \item{DataError}{If there are too few curves for two regimes, or nothing varies between the breaks.}
}
}
\seealso{
\code{\link{count_trends}}: Counts the trends, allowing for breaks.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  find_breaks(x)
}
}
