% Written by `python -m r_compat.generate`. Do not edit.
\name{list_datasets}
\alias{list_datasets}
\title{The bundled series}
\description{
The bundled series, with their sources and terms.
}
\usage{
list_datasets()
}
\value{A data frame or a matrix. A row for each name that \code{load_dataset} accepts.}
\seealso{
\code{\link{load_dataset}}: Load one of them.
}
\examples{
if (pyfcoint_available()) {
  list_datasets()
}
}
