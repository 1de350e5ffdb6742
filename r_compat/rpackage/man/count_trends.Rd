% Written by `python -m r_compat.generate`. Do not edit.
\name{count_trends}
\alias{count_trends}
\title{The recommended estimate of the number of stochastic trends}
\description{
The recommended estimate of the number of stochastic trends, with its range.

The rule is ours. It takes the directions in which the curves move, the most persistent first, and counts them for as long as the odds favour a trend. Report the range with the estimate.
}
\usage{
count_trends(
  x, trend = "c", level = 0.05, rng = NULL, max_trends = NULL, breaks = NULL,
  outliers = NULL, cohorts = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms: none, a mean curve, or a mean and a linear trend. One of "n", "c", "ct".}
  \item{level}{It sets the range and the half-lives' intervals, and never moves the estimate.}
  \item{rng}{The seed of the bands from \code{conf_int}, which is fixed by default. The count needs none.}
  \item{max_trends}{The largest number considered: by default a tenth of the sample, and at most 20.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{cohorts}{Whether to remove an effect of the year of birth first, which would look like further trends. It needs log rates by year and age, and is the default for \code{death_rates}.}
}
\value{A list with the Python result's names. The estimate, its range, the trend curves with their scores and bands, and half-lives.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError}{If there are fewer than 10 curves, or nothing varies once the terms are removed.}
}
}
\seealso{
\code{\link{analyze}}: The count beside the tests of order, the memory and a search for breaks.

\code{\link{select_trends}}: The papers' own procedures.
}
\references{
Nielsen, Seo and Seong (2023). Inference on common trends in functional time series. arXiv:2312.00590.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  count_trends(x)
}
}
