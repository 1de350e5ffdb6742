\name{update.pyfcoint_result}
\alias{update.pyfcoint_result}
\title{Compute a result again}
\description{
A result keeps its call and its data. \code{update} runs that call with the installed release, and
with any arguments changed. Use it on a saved result whose numbers a later release has corrected.
}
\usage{
\method{update}{pyfcoint_result}(object, ...)
}
\arguments{
  \item{object}{A result, as its function returned it.}
  \item{...}{Arguments of that function, by name.}
}
\value{A new result.}
\examples{
if (pyfcoint_available()) {
  update(stationarity_test(load_dataset("el_nino")), trend = "ct")
}
}
