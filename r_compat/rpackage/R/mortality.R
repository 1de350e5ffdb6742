underlying <- function(result) derived_forecast(result, method = "underlying")

# Rows and columns of death rates keep their deaths and exposures.
`[.pyfcoint_rates` <- function(x, ...) {
  values <- NextMethod()
  if (!is.matrix(values)) return(values)
  cut <- function(each) {
    unname(structure(each, dimnames = dimnames(x))[rownames(values), colnames(values), drop = FALSE])
  }
  structure(
    values,
    title = attr(x, "title"), notes = attr(x, "notes"), facts = attr(x, "facts"),
    sampling = lapply(attr(x, "sampling"), cut), class = class(x)
  )
}

`[<-.pyfcoint_rates` <- function(x, ..., value) {
  edited <- NextMethod()
  if (identical(as.vector(edited), as.vector(x))) return(edited)
  caution(
    "The edited values are no longer the logs of their deaths over their exposures, so they are ",
    "plain curves, and a forecast takes the general model. Correct the counts and call ",
    "death_rates again, or name the year in `outliers`.",
    class = "DataWarning"
  )
  structure(edited, sampling = NULL, class = setdiff(class(x), "pyfcoint_rates"))
}
