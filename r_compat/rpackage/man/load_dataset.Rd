% Written by `python -m r_compat.generate`. Do not edit.
\name{load_dataset}
\alias{load_dataset}
\title{Load a bundled series}
\description{
Load a bundled series, untransformed.
}
\usage{
load_dataset(name)
}
\arguments{
  \item{name}{Yearly death probabilities at ages 0 to 119, 1900-2007; monthly yields at ten maturities, 1946-1991; or monthly temperatures, a curve a year, 1950-2010. One of "us_mortality_male", "us_mortality_female", "us_yields", "el_nino".}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. Its \code{notes} give the source.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If there is no series of that name.}
}
}
\seealso{
\code{\link{list_datasets}}: The names, sources and terms.

\code{\link{read_curves}}: Read your own file.
}
\examples{
if (pyfcoint_available()) {
  load_dataset("el_nino")
}
}
