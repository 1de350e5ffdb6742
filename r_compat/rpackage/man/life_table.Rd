% Written by `python -m r_compat.generate`. Do not edit.
\name{life_table}
\alias{life_table}
\title{A life table for each date}
\description{
A life table for each date, with the columns of the Human Mortality Database.

In a group n years wide with the rate m, q = n m / (1 + (n - a) m). Those who die live a = 1/2 of a single year; at age 0, a follows Andreev and Kingkade. In a wider group it allows for the rise of mortality within it. The last age is open, with L = l / m.
}
\usage{
life_table(
  x, kind = "period", sex = NULL, age = NULL, probabilities = NULL,
  max_age = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{kind}{As in \code{life_expectancy}. A cohort's table has single years of age.}
  \item{sex}{As in \code{life_expectancy}. A cohort's table has single years of age.}
  \item{age}{The age at which the tables start with 100,000 people; by default the youngest.}
  \item{probabilities}{As in \code{life_expectancy}. A cohort's table has single years of age.}
  \item{max_age}{As in \code{life_expectancy}. A cohort's table has single years of age.}
}
\value{A data frame or a matrix. A row for each \code{time} and \code{age}, with \code{mx}, \code{qx}, \code{ax}, \code{lx}, \code{dx}, \code{Lx}, \code{Tx} and \code{ex}; for joined populations also \code{part}. A cohort's \code{time} is the year in which it has the first age, and only cohorts that reach the open age are listed.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError, ArgumentError}{As \code{life_expectancy} does.}
}
}
\seealso{
\code{\link{life_expectancy}}: The last column as a series, or as a forecast with bands.

\code{\link{death_rates}}: Rates from counts, also for abridged ages.
}
\examples{
if (pyfcoint_available()) {
  life_table(load_dataset("us_mortality_male")[100:101, ], age = 115, probabilities = TRUE)
}
}
