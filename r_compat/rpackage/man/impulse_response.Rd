% Written by `python -m r_compat.generate`. Do not edit.
\name{impulse_response}
\alias{impulse_response}
\title{How every part answers a shock}
\description{
How every part answers a shock: Lütkepohl (2005), section 6.7.
}
\usage{
impulse_response(fit, shock, horizon)
}
\arguments{
  \item{fit}{The result of \code{error_correction}.}
  \item{shock}{The name of a scalar part or a column lifts it by one unit at once, and a point of a curve, such as \code{10} or \code{list("curve", 10)}, lifts the curve by one unit there. The name of a curve is one standard deviation of its main shock. \code{list(curve = shift)} is a shock of that shape: a number, values on the grid, a function or an fd. Each of these may move the parts after it in the join at once, and not those before it. "permanent" and "transitory" are one standard deviation of the main shock that lasts, or that does not.}
  \item{horizon}{The last step, at most 2,000.}
}
\value{A list with the Python result's names. See \code{\link{response_spread}} for its plots, bands and parts. }
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If there is no such shock, or the horizon is beyond the limit.}
}
}
\seealso{
\code{\link{variance_shares}}: How much the shocks matter.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  impulse_response(error_correction(list(short = x[, 1], long = x[, 10])), "short", 12)
}
}
