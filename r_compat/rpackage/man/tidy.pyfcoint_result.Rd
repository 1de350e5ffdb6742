\name{tidy.pyfcoint_result}
\alias{tidy.pyfcoint_result}
\alias{tidy.pyfcoint_curves}
\alias{glance.pyfcoint_result}
\alias{as.data.frame.pyfcoint_result}
\alias{coef.pyfcoint_result}
\alias{fitted.pyfcoint_result}
\alias{residuals.pyfcoint_result}
\alias{tidy}
\alias{glance}
\title{Any result as a data frame or a vector}
\description{
\code{as.data.frame} gives a result's table, or one row for a test. \code{tidy} gives the same with
\pkg{broom}'s names, such as \code{p.value}, and curves as a long table. \code{glance} gives one row
with the single values and the settings. Both generics are those of \pkg{generics}.

\code{coef} gives what was estimated: a number of trends or lags, an order, memory parameters,
eigenvalues or the dates of breaks. For a test it gives the statistic, and for a plain table its
numbers. \code{fitted} and \code{residuals} give curves, or an error if the result has none.
}
\usage{
\method{tidy}{pyfcoint_result}(x, conf.int = NULL, conf.level = NULL, ...)
\method{tidy}{pyfcoint_curves}(x, ...)
\method{glance}{pyfcoint_result}(x, ...)
\method{as.data.frame}{pyfcoint_result}(x, row.names = NULL, optional = FALSE, ...)
\method{coef}{pyfcoint_result}(object, complete = TRUE, ...)
\method{fitted}{pyfcoint_result}(object, ...)
\method{residuals}{pyfcoint_result}(object, ...)
}
\arguments{
  \item{x, object}{A result of this package.}
  \item{row.names, optional}{As in \code{\link{as.data.frame}}.}
  \item{conf.int, conf.level}{Whether to give the intervals, and their coverage. By default they
    are the table's own.}
  \item{complete}{It makes no difference, since no coefficient is aliased.}
  \item{...}{Not used, with a warning.}
}
\value{A plain data frame; from \code{coef}, a vector or a matrix.}
\examples{
if (pyfcoint_available()) {
  count <- count_trends(load_dataset("el_nino"))
  tidy(count)
  glance(count)
  coef(count)
}
}
