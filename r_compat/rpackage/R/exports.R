# A result carries its JSON and LaTeX from the moment it is made.

# The exports, with those of the results within it put into the holes that they leave.
gathered_exports <- function(result) {
  exports <- attr(result, "exports")
  if (is.null(exports)) stop("A part of this result has been removed.", call. = FALSE)
  exports$holes <- lapply(exports$holes, function(hole) {
    if (is.null(hole$names)) return(hole)
    c(hole, list(exports = gathered_exports(Reduce(`[[`, hole$names, result))))
  })
  exports
}

export <- function(result, kind, path) {
  if (!inherits(result, "pyfcoint_result")) {
    stop("Pass the result of a test or an estimator of pyfcoint.", call. = FALSE)
  }
  if (is_edited(result)) {
    stop(
      "This table has been changed since it was computed. Export the result as its function ",
      "returned it, or use as.data.frame() and R's own tools.",
      call. = FALSE
    )
  }
  if (kind == "html" && is.null(attr(result, "exports")$html)) {
    exports <- list(html = call_method(result, "to_html", list()))
  } else {
    # A result saved by the first release has only its call.
    if (is.null(attr(result, "exports"))) result <- repeat_call(result)
    exports <- if (kind == "json") gathered_exports(result) else attr(result, "exports")[kind]
  }
  request <- serialize(list(exports = exports, kind = kind, path = path), NULL, version = 2)
  text <- received(python_bridge()$export(request))$value
  if (is.null(path)) text else invisible(text)
}

to_html <- function(result, path = NULL) export(result, "html", path)

to_latex <- function(result, path = NULL) export(result, "latex", path)

to_json <- function(result, path = NULL) export(result, "json", path)
