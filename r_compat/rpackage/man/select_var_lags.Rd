% Written by `python -m r_compat.generate`. Do not edit.
\name{select_var_lags}
\alias{select_var_lags}
\title{Choose the order of a VAR in the levels of the leading scores}
\description{
Choose the order of a VAR in the levels of the leading scores.

statsmodels' \code{VAR.select_order} computes the criteria.
}
\usage{
select_var_lags(
  x, n_components = NULL, trend = "c", max_lags = NULL, criterion = "bic"
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_components}{How many scores, as in \code{score_kpss}; "all" is equivalent to the raw grid.}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{max_lags}{The largest order: by default 8, or less where that leaves under two curves a parameter.}
  \item{criterion}{The information criterion. The scores are standardised, so none depends on the units. One of "aic", "bic", "hqic".}
}
\value{A data frame of the steps. The estimate and the rest are its attributes. The order, at least 1, and every criterion at every order.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If there are fewer than two scores.}
  \item{DataError}{If the VAR with \code{max_lags} lags is singular.}
}
}
\seealso{
\code{\link{johansen_test}}: Test the number of trends at the chosen order.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  select_var_lags(x)
}
}
