% Written by `python -m r_compat.generate`. Do not edit.
\name{analyze_many}
\alias{analyze_many}
\title{Run \code{analyze} on many series}
\description{
Run \code{analyze} on many series. One that fails is reported, and the others go on.
}
\usage{
analyze_many(
  series, trend = "c", level = 0.05, max_trends = NULL, transform = NULL,
  floor = NULL, n_jobs = 1, breaks = NULL, outliers = NULL, progress = NULL
)
}
\arguments{
  \item{series}{Data or paths, by name; for example from \code{read_many}.}
  \item{trend}{As in \code{analyze}.}
  \item{level}{As in \code{analyze}.}
  \item{max_trends}{As in \code{analyze}.}
  \item{transform}{Applied to each series first, as in \code{Curves.transform}.}
  \item{floor}{Applied to each series first, as in \code{Curves.transform}.}
  \item{n_jobs}{The number of workers; -1 uses every core.}
  \item{breaks}{As in \code{analyze}.}
  \item{outliers}{As in \code{analyze}.}
  \item{progress}{Whether to show a progress bar; by default in a terminal or notebook.}
}
\value{A list with the Python result's names. One table, with the exports of a \code{Report}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{series} is not a collection of series, or two have the same name.}
}
}
\seealso{
\code{\link{analyze}}: One series.

\code{\link{join}}: Several series as one, to count the trends that they have in all.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  analyze_many(list(early = x[1:250, ], late = x[251:531, ]))
}
}
