# A report from the first release has no count.
main_result <- function(report) {
  if (is.null(report$results[["count"]])) report$results$variance_ratio else report$results$count
}

# A selection is a data frame, whose other parts are attributes; the other results are lists.
part <- function(result, name) {
  if (inherits(result, "pyfcoint_report") && name != "n_trends") {
    result <- main_result(result)
  }
  found <- if (is.data.frame(result)) attr(result, name, exact = TRUE) else result[[name]]
  if (is.null(found)) stop("This result has no ", name, ".", call. = FALSE)
  found
}

n_trends <- function(result) part(result, "n_trends")

directions <- function(result) part(result, "directions")

scores <- function(result, ...) UseMethod("scores")

scores.pyfcoint_result <- function(result, choices = NULL, ...) {
  unused(...)
  found <- part(result, "scores")
  if (is.null(choices)) found else found[, choices, drop = FALSE]
}

# The same method for vegan's generic, which may be masking ours.
scores_for_vegan <- function(x, ...) scores.pyfcoint_result(x, ...)

# Other objects go to the function that ours masks. Were this named scores.default, that function
# would dispatch back to it.
scores_elsewhere <- function(result, ...) {
  places <- lapply(setdiff(search(), c(".GlobalEnv", "package:pyfcoint")), as.environment)
  if (isNamespaceLoaded("vegan")) places <- c(places, asNamespace("vegan"))
  for (place in places) {
    other <- get0("scores", place, mode = "function", inherits = FALSE)
    if (is.null(other) || identical(other, scores)) next
    return(if (missing(result)) other(...) else other(result, ...))
  }
  part(result, "scores")
}

predict.pyfcoint_fpca_result <- function(object, newdata, ...) {
  unused(...)
  if (missing(newdata) || is.null(newdata)) return(scores(object))
  call_method(object, "transform", list(new = as_curves(newdata)))
}

# The defaults of fitted and residuals would give NULL.
fit_part <- function(object, name) {
  own <- if (inherits(object, "pyfcoint_cointegration_report")) object$regression else object
  found <- parts(own)[[name]]
  if (is.null(found)) found <- held_answer(own, name)
  if (is.null(found) && inherits(own, "pyfcoint_cointegrating_regression")) {
    found <- call_method(subject_of(object), name)
  }
  if (is.null(found)) {
    is_forecast <- grepl("forecast|mortality", class(object)[1])
    refuse(
      "This result has no ", sub("fitted", "fitted values", name), ".",
      if (is_forecast) " The forecast is its mean, and backtest gives the errors of past forecasts."
    )
  }
  with_request(found, attr(object, "request"))
}

fitted.pyfcoint_result <- function(object, ...) {
  unused(...)
  fit_part(object, "fitted")
}

residuals.pyfcoint_result <- function(object, ...) {
  unused(...)
  fit_part(object, "residuals")
}

critical_value <- function(result, level = 0.05) {
  printed <- if (inherits(result, "htest")) as.matrix(result$critical_values)
  row <- if (is.numeric(level) && length(level) == 1) paste0(100 * level, "%")
  if (isTRUE(row %in% rownames(printed))) return(unname(printed[row, ]))
  call_method(result, "critical_value", list(level = level))
}

refuse_parm <- function() {
  refuse(
    "confint has no such parm for this result. Name the level, as in level = 0.9, and take the ",
    "rows or columns that you need from its answer."
  )
}

confint.pyfcoint_memory_estimate <- function(object, parm, level = 0.95, ...) {
  unused(...)
  if (!missing(parm) && !all(parm %in% c("d", 1))) refuse_parm()
  level <- one_coverage(level)
  ends <- call_method(object, "conf_int", list(level = 1 - level))
  labels <- paste(format(50 * (1 + c(-1, 1) * level), trim = TRUE), "%")
  matrix(unlist(ends), ncol = 2, dimnames = list(rep("d", length(object$d)), labels))
}

confint.pyfcoint_result <- function(object, parm, level = 0.95, ...) {
  if (!missing(parm) && !is.null(parm)) refuse_parm()
  ends <- call_method(object, "conf_int", list(level = 1 - one_coverage(level), ...))
  stats::setNames(ends, c("lower", "upper"))
}

nelson_siegel <- function(decay = 0.7308) {
  stopifnot(is.numeric(decay), length(decay) == 1, decay > 0)
  slope <- function(u) ifelse(u == 0, 1, -expm1(-decay * u) / (decay * u))
  list(
    level = function(u) rep(1, length(u)),
    slope = slope,
    curvature = function(u) slope(u) - exp(-decay * u)
  )
}
