underlying <- function(result) derived_forecast(result, method = "underlying")

# Rows and columns of death rates keep their deaths and exposures.
`[.pyfcoint_rates` <- function(x, ...) {
  values <- NextMethod()
  if (!is.matrix(values)) return(values)
  cut <- function(each) unname(structure(each, dimnames = dimnames(x))[...])
  structure(
    values,
    title = attr(x, "title"), notes = attr(x, "notes"), facts = attr(x, "facts"),
    sampling = lapply(attr(x, "sampling"), cut), class = class(x)
  )
}
