% Written by `python -m r_compat.generate`. Do not edit.
\name{permanent_transitory}
\alias{permanent_transitory}
\title{The permanent and transitory curves of Beveridge and Nelson (1981)}
\description{
The permanent and transitory curves of Beveridge and Nelson (1981), with bands.

The permanent part is the limit of the model's forecast from each date, and the two parts add up to the data.
}
\usage{
permanent_transitory(fit)
}
\arguments{
  \item{fit}{The result of \code{error_correction}.}
}
\value{A list with the Python result's names. See \code{\link{response_spread}} for its plots, bands and parts. }
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  permanent_transitory(error_correction(list(short = x[, 1], long = x[, 10])))
}
}
