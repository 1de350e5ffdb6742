# Transformed curves and results in their original units.

# Defaults are left out, so that a held answer is found.
read_as <- function(x, method, base, size, change, ...) {
  args <- Filter(Negate(is.null), list(
    ..., base = base, size = if (!isTRUE(size == 1)) size, change = if (!isTRUE(change)) change
  ))
  if (!inherits(x, "pyfcoint_result")) return(call_python(method, c(list(x = x), args)))
  if (inherits(x, "pyfcoint_cointegrating_regression")) {
    refuse("Give quantiles or a base to long_run_response and confint, along with the shift.")
  }
  if (inherits(x, "pyfcoint_trend_count")) refuse("Pass directions(count), the trend curves.")
  if (!inherits(x, "pyfcoint_impulse_response") && any(c("size", "change") %in% names(args))) {
    refuse("size and change are for responses, and for curves that are changes.")
  }
  call_method(x, method, args)
}

original_scale <- function(result, base = NULL, size = 1, change = TRUE) {
  read_as(result, "original_scale", base, size, change)
}

quantiles <- function(result, probabilities, base = NULL, size = 1, change = TRUE) {
  read_as(result, "quantiles", base, size, change, probabilities = unname(probabilities))
}
