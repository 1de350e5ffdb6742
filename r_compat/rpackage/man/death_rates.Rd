% Written by `python -m r_compat.generate`. Do not edit.
\name{death_rates}
\alias{death_rates}
\title{Log death rates that carry their exposures}
\description{
Log death rates that carry their exposures, for \code{forecast}, \code{count_trends} and life tables.

The value is log(deaths / exposure), with half a death in place of fewer. The exposures follow the curves through slicing and \code{join}. A further transform, smoothing or arithmetic drops them.
}
\usage{
death_rates(
  deaths, exposures = NULL, years = NULL, age_groups = NULL, open_age = NULL,
  ...
)
}
\arguments{
  \item{deaths}{Anything that \code{read_curves} or \code{as_curves} reads, by year and age, such as the Human Mortality Database's \code{Deaths_1x1.txt} and \code{Exposures_1x1.txt}. Exposures are person-years. Columns without labels are ages 0, 1, 2, and so on. A \code{demogdata}, a \code{StMoMoData}, or a long table with the columns Deaths and Exposure or Population, such as one of R's vital, holds both and is given alone. \code{value} then picks the sex.}
  \item{exposures}{Anything that \code{read_curves} or \code{as_curves} reads, by year and age, such as the Human Mortality Database's \code{Deaths_1x1.txt} and \code{Exposures_1x1.txt}. Exposures are person-years. Columns without labels are ages 0, 1, 2, and so on. A \code{demogdata}, a \code{StMoMoData}, or a long table with the columns Deaths and Exposure or Population, such as one of R's vital, holds both and is given alone. \code{value} then picks the sex.}
  \item{years}{Keep only these years, ends included.}
  \item{age_groups}{Sum the ages into groups: the first age of each, or their width. A width of 5 gives the abridged ages 0, 1, 5, 10, and so on.}
  \item{open_age}{Sum this age and all above it into one. By default that is done only if some of the oldest ages have no exposure, at 100 or as little below as will do.}
  \item{...}{As in \code{read_curves}, for both tables. With several names in \code{value}, such as \code{["Female", "Male"]}, the populations are joined.}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. Log rates. \code{Curves.original_scale} gives the rates, and \code{Curves.exposures} the exposures.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError}{If the tables differ in dates, ages or the country in their titles, a count is negative, or a cell has no exposure once the ages are summed.}
  \item{ArgumentError}{If an age or the years asked for are not in the data.}
}
}
\seealso{
\code{\link{forecast_curves}}: Weighs each age, follows cohorts, and lets joined populations share a path.

\code{\link{life_expectancy}}, \code{\link{life_table}}: Of the rates or of their forecast.
}
\examples{
if (pyfcoint_available()) {
  deaths <- matrix(c(40, 35, 3, 0, 2, 1), 2, dimnames = list(2000:2001, 0:2))
  death_rates(deaths, 0 * deaths + 1e4, open_age = 1)
}
}
