% Written by `python -m r_compat.generate`. Do not edit.
\name{forecast_report}
\alias{forecast_report}
\title{Forecast}
\description{
Forecast, go back to the original scale, and backtest: what \code{pyfcoint forecast} does.
}
\usage{
forecast_report(
  x, horizon, trend = "c", n_trends = NULL, breaks = NULL, outliers = NULL,
  points = NULL, level = 0.2, with_backtest = TRUE, n_jobs = 1,
  progress = NULL, cohorts = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{horizon}{As in \code{forecast}.}
  \item{trend}{As in \code{forecast}.}
  \item{n_trends}{As in \code{forecast}.}
  \item{breaks}{As in \code{forecast}.}
  \item{outliers}{As in \code{forecast}.}
  \item{points}{Where to draw fan charts and what to tabulate; by default a few points across the grid.}
  \item{level}{One less the coverage of the bands in the tables: by default they are 80\%.}
  \item{with_backtest}{Whether to run \code{backtest}, at one step and at a quarter, half and all of the horizon.}
  \item{n_jobs}{The number of its workers; -1 uses every core.}
  \item{progress}{Whether to show its progress bar; by default in a terminal or notebook.}
  \item{cohorts}{As in \code{forecast}.}
}
\value{A list with the Python result's names. It prints, and has \code{to_html}, \code{to_csv}, \code{to_json} and \code{to_latex}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError, DataError}{As \code{forecast} does, or if a point is outside the domain. A backtest that fails is a note.}
}
}
\seealso{
\code{\link{forecast_curves}}, \code{\link{backtest}}: The two parts.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  forecast_report(x, 12, with_backtest = FALSE)
}
}
