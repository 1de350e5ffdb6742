\name{nelson_siegel}
\alias{nelson_siegel}
\title{The level, slope and curvature loadings of Nelson and Siegel (1987)}
\description{Three functions of maturity, for \code{\link{subspace_test}}.}
\usage{
nelson_siegel(decay = 0.7308)
}
\arguments{
  \item{decay}{The rate, per unit of the grid. The default is for maturities in years.}
}
\value{A list of three functions.}
\examples{
nelson_siegel()$curvature(c(1, 2.5, 10))
}
