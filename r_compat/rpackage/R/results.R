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

scores <- function(result) part(result, "scores")

critical_value <- function(result, level = 0.05) {
  call_method(result, "critical_value", list(level = level))
}

confint.pyfcoint_memory_estimate <- function(object, parm, level = 0.95, ...) {
  ends <- call_method(object, "conf_int", list(level = 1 - level))
  labels <- paste(format(50 * (1 + c(-1, 1) * level), trim = TRUE), "%")
  matrix(unlist(ends), ncol = 2, dimnames = list(rep("d", length(object$d)), labels))
}

confint.pyfcoint_trend_count <- function(object, parm, level = 0.95, ...) {
  stats::setNames(call_method(object, "conf_int", list(level = 1 - level)), c("lower", "upper"))
}

export <- function(result, method, path) {
  text <- call_method(result, method, list(path = path))
  if (is.null(path)) text else invisible(text)
}

to_html <- function(result, path = NULL) export(result, "to_html", path)

to_latex <- function(result, path = NULL) export(result, "to_latex", path)

to_json <- function(result, path = NULL) export(result, "to_json", path)

nelson_siegel <- function(decay = 0.7308) {
  stopifnot(is.numeric(decay), length(decay) == 1, decay > 0)
  slope <- function(u) ifelse(u == 0, 1, -expm1(-decay * u) / (decay * u))
  list(
    level = function(u) rep(1, length(u)),
    slope = slope,
    curvature = function(u) slope(u) - exp(-decay * u)
  )
}

summary.pyfcoint_result <- function(object, ...) {
  structure(attr(object, "text"), class = "pyfcoint_summary")
}

print.pyfcoint_summary <- function(x, ...) {
  writeLines(x)
  invisible(x)
}

print.pyfcoint_result <- function(x, ...) {
  print(summary(x))
  invisible(x)
}

print.pyfcoint_test_result <- function(x, ...) {
  print(structure(unclass(x), class = "htest"), ...)
  if (!is.null(x$pvalue_bound)) {
    writeLines(paste("The p-value is only a bound: p", x$pvalue_bound, format(x$p.value)))
  }
  writeLines(strwrap(c(paste("Null hypothesis:", x$null_hypothesis), x$conclusion, x$notes)))
  invisible(x)
}

# Part of a result is no longer that result, and must not print as it.
`[.pyfcoint_result` <- function(x, ...) {
  kept <- if (is.data.frame(x)) c("names", "row.names") else "names"
  attributes(x) <- c(attributes(x)[kept], if (is.data.frame(x)) list(class = "data.frame"))
  x[...]
}

print.pyfcoint_curves <- function(x, ...) {
  writeLines(c(attr(x, "title"), sprintf("%d curves on %d points", nrow(x), ncol(x))))
  shown <- unclass(x)[seq_len(min(6, nrow(x))), seq_len(min(8, ncol(x))), drop = FALSE]
  labels <- suppressWarnings(as.numeric(colnames(shown)))
  if (!anyNA(labels)) colnames(shown) <- signif(labels, 4)
  print(shown, ...)
  writeLines(strwrap(attr(x, "notes")))
  invisible(x)
}
