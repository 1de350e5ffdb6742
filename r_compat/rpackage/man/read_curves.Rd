% Written by `python -m r_compat.generate`. Do not edit.
\name{read_curves}
\alias{read_curves}
\title{Read a text table}
\description{
Read a text table, a workbook or a data file, as it was downloaded.

The layout and the formats are recognised. Where a file can be read in more than one way, the error names the option that settles it. Files may be compressed, and may hold up to 512 MB and 50 million cells.
}
\usage{
read_curves(
  path, time = NULL, grid = NULL, value = NULL, missing = "raise",
  columns = NULL, where = NULL, layout = NULL, period = NULL,
  grid_range = NULL, basis = NULL, duplicates = "raise", time_order = NULL,
  dayfirst = NULL, header = NULL, na_values = NULL, decimal = NULL,
  sep = NULL, encoding = NULL, sheet = NULL, object = NULL, skip = NULL,
  skip_footer = NULL
)
}
\arguments{
  \item{path}{A CSV, TSV, space-padded, xls, xlsx, rds, RData, Parquet, Feather, Stata, MATLAB, PC-Axis or JSON-stat file, or the JSON of a result. Several are joined into one series: each may hold some dates, one date that its name or title gives, or a grid point. So may sheets.}
  \item{time}{The column of dates, or the columns of their parts, such as year, month and day.}
  \item{grid}{The grid column of a long table; or the grid points, in the order of a wide table's columns or of a long table's sorted labels; or the points of some or all labels.}
  \item{value}{The column of values, a family of columns such as "SVENY", a field of the labels such as "Female" in "Population ; Female ; 12", or a series of a demogdata.}
  \item{missing}{Refuse missing values, drop their dates or their grid points, interpolate along each curve, or fit a basis to the observed points. One of "raise", "drop", "drop_grid", "interpolate", "smooth".}
  \item{columns}{The columns of a wide table to use.}
  \item{where}{Keep only the rows with these values in these columns.}
  \item{layout}{A row for each date, a row for each value, or a column for each date. One of "wide", "long", "dates_in_columns".}
  \item{period}{Fold one long series into a curve for each period. By default an hourly series gives a curve a day, and one with separate year and month columns a curve a year. One of "day", "month", "year", "none".}
  \item{grid_range}{Keep only the grid points in this range, ends included.}
  \item{basis}{A basisfd from the fda package, or text such as "fourier:23".}
  \item{duplicates}{What to do with a repeated date. One of "raise", "first", "last", "mean".}
  \item{time_order}{Which way time runs when the rows have no dates. Dates are always sorted. One of "oldest_first", "newest_first".}
  \item{dayfirst}{Whether 01/02/2000 is in February.}
  \item{header}{Whether a first row of numbers is the grid.}
  \item{na_values}{Further marks of a missing value, such as -999.}
  \item{decimal}{The decimal mark. One of ".", ",".}
  \item{sep}{The character between cells.}
  \item{encoding}{The encoding of a text file.}
  \item{sheet}{The sheet of a workbook, unless its sheets make one series.}
  \item{object}{The object in an R, MATLAB or JSON file, such as "mean" in a stored forecast.}
  \item{skip}{How many lines to leave out at the start and at the end of a text file or a sheet.}
  \item{skip_footer}{How many lines to leave out at the start and at the end of a text file or a sheet.}
}
\value{An fd for curves in a basis; otherwise a matrix with a row for each date. Its \code{notes} list everything that the reader decided, changed or left out. A guess that could change the answer is also a \code{DataWarning}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ReadError}{If the file is damaged, or can be read in more than one way.}
  \item{ArgumentError}{If an option has a wrong value, or does not apply to this kind of file.}
}
}
\seealso{
\code{\link{read_many}}: A series for each file, group of rows or value column.

\code{\link{as_curves}}: The same rules for a table in memory.
}
\examples{
if (pyfcoint_available()) {
  path <- tempfile()
  write.csv(load_dataset("el_nino"), path)
  read_curves(path)
}
}
