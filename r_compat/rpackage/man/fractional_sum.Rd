% Written by `python -m r_compat.generate`. Do not edit.
\name{fractional_sum}
\alias{fractional_sum}
\title{The truncated fractional sum (1 - L)^(-order) x over time}
\description{
The truncated fractional sum (1 - L)^(-order) x over time, by FFT: FC (3.3).

Values before the first date count as zero, so no row is lost and nothing is demeaned.
}
\usage{
fractional_sum(x, order)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{order}{Any real number; 1 gives cumulative sums.}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. The kind of object that was passed.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{order} does not lie between -100 and 100.}
  \item{DataError}{If a value is missing, or the result overflows.}
}
}
\seealso{
\code{\link{fractional_difference}}: The inverse.
}
\references{
FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration. Electronic Journal of Statistics 18, 3858-3902.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  fractional_sum(x[1:4, 1:3], 0.5)
}
}
