% Written by `python -m r_compat.generate`. Do not edit.
\name{count_trends}
\alias{count_trends}
\title{The recommended estimate of the number of stochastic trends}
\description{
The recommended estimate of the number of stochastic trends, with its range.

The rule is ours; its three tests are those of Nielsen, Seo and Seong (2019, 2023). For k = 1, 2, ... let U be the inverse variance ratio for k - 1 trends over its critical value, and D the variance ratio of orders (1, 0) for k trends over its 5\% point. A large U speaks for the k-th trend and a large D against it. Persistence or noise inflates one test at a time, so the evidence E = U / D is more reliable than either.

With M = max(30 / sqrt(T), 2), the lower end counts trends while U > 1 and E > M. The estimate counts the first trend if U > 1 and E > 3M/4, and further ones while E > 1 + 15 / T. The upper end counts on while the test of orders (2, 1) does not reject k trends, or U > 1 and E > 1/2. Breaks lower the estimate's margins by up to a quarter.
}
\usage{
count_trends(
  x, trend = "c", level = 0.05, rng = NULL, max_trends = NULL, breaks = NULL,
  outliers = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms: none, a mean curve, or a mean and a linear trend. One of "n", "c", "ct".}
  \item{level}{The significance level of the tests that set the range.}
  \item{rng}{The seed of the bands from \code{conf_int}, which is fixed by default. The count needs none.}
  \item{max_trends}{The largest number considered: by default a tenth of the sample, and at most 20.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
}
\value{A list with the Python result's names. The estimate, its range, the trend curves with their scores, shares and bands.}
\references{
Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in functional time series. Queen's Economics Department Working Paper 1420.

Nielsen, Seo and Seong (2023). Inference on common trends in functional time series. arXiv:2312.00590.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  count_trends(x)
}
}
