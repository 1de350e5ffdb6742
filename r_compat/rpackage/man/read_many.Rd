% Written by `python -m r_compat.generate`. Do not edit.
\name{read_many}
\alias{read_many}
\title{Read a series for each file}
\description{
Read a series for each file, each group of rows and each value column.
}
\usage{
read_many(paths, by = NULL, value = NULL, ...)
}
\arguments{
  \item{paths}{The files. A list within the list is joined, as by \code{read_curves}.}
  \item{by}{Columns, such as region and sex, whose values tell the series apart.}
  \item{value}{The value columns or families, each a series of its own.}
  \item{...}{Passed to \code{read_curves}.}
}
\value{A list with the Python result's names. The series by name, for \code{analyze_many}. One that cannot be read has its error in its place.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If an option is unknown or has a wrong value, or a list of files is empty.}
}
}
\seealso{
\code{\link{read_curves}}: One series, and the options.

\code{\link{analyze_many}}: Analyse the series one by one.

\code{\link{join}}: Make them one series.
}
\examples{
if (pyfcoint_available()) {
  path <- tempfile()
  write.csv(load_dataset("el_nino"), path)
  read_many(path)
}
}
