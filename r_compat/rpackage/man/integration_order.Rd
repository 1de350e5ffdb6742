% Written by `python -m r_compat.generate`. Do not edit.
\name{integration_order}
\alias{integration_order}
\title{Find the order of integration by a sequence of tests}
\description{
Find the order of integration by a sequence of tests: II section 3.4.1.

Each rejection moves one order in the direction of its tail. The sequence ends at an order that is not rejected, or between two orders whose rejections point at each other.
}
\usage{
integration_order(
  x, trend = "c", level = 0.05, start = 0, max_order = 2, bandwidth = NULL,
  subtract_first = FALSE, calibration = "asymptotic", n_resamples = 999,
  rng = NULL, breaks = NULL, outliers = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms in the levels. One of "n", "c", "ct".}
  \item{level}{The significance level of each two-sided test.}
  \item{start}{The order tested first; 1 gives the paper's reversed procedure.}
  \item{max_order}{The highest order tested.}
  \item{bandwidth}{As in \code{integration_test}.}
  \item{subtract_first}{As in \code{integration_test}.}
  \item{calibration}{As in \code{integration_test}; prefer the bootstrap. One of "asymptotic", "bootstrap".}
  \item{n_resamples}{The number of bootstrap samples, from 99 to a million.}
  \item{rng}{The bootstrap's seed, which is fixed by default.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
}
\value{A data frame of the steps. The estimate and the rest are its attributes. An integer or an open interval, with the table of steps.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{max_order} is below \code{start}, and as in \code{integration_test}.}
  \item{DataError}{If there are too few curves for an order that is tested, or its differences are zero.}
}
}
\seealso{
\code{\link{integration_test}}: One step of the sequence.

\code{\link{count_trends}}: How many directions are nonstationary.
}
\references{
II: Seo and Shang. Testing for integer integration in functional time series. Manuscript.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  integration_order(x)
}
}
