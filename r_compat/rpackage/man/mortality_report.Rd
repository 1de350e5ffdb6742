% Written by `python -m r_compat.generate`. Do not edit.
\name{mortality_report}
\alias{mortality_report}
\title{Forecast death rates and their life expectancy}
\description{
Forecast death rates and their life expectancy, and backtest: \code{pyfcoint mortality}.
}
\usage{
mortality_report(
  x, horizon = 30, ages = NULL, outliers = NULL, level = 0.2,
  with_backtest = TRUE, underlying = FALSE, max_age = NULL, improvement = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{horizon}{The number of years after the last. With a curve every five years it is rounded up.}
  \item{ages}{Where to give life expectancy; by default at 0 and 65.}
  \item{outliers}{Years to treat as not observed. By default they are 2020 to 2022, as far as the data have them; an empty list keeps every year.}
  \item{level}{One less the coverage of the bands in the tables: by default they are 80\%.}
  \item{with_backtest}{Whether to forecast also from up to six past years, five apart.}
  \item{underlying}{Whether to forecast the underlying rates, without the chance in how many happen to die. The backtest is of observed rates either way.}
  \item{max_age}{As in \code{life_expectancy}.}
  \item{improvement}{As in \code{forecast}. The backtest is of the model without this assumption.}
}
\value{A list with the Python result's names. It prints, and has \code{to_html}, \code{to_csv}, \code{to_json} and \code{to_latex}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If the curves carry no exposures, or an age is not on the grid.}
}
}
\seealso{
\code{\link{death_rates}}: Its input.

\code{\link{forecast_curves}}, \code{\link{life_expectancy}}: Its steps, with their further options.
}
\examples{
if (pyfcoint_available()) {
  died <- matrix(rpois(90, 500), 30, dimnames = list(1981:2010, 80:82))
  rates <- death_rates(died, 0 * died + 1e4)
  mortality_report(rates, 5, with_backtest = FALSE)
}
}
