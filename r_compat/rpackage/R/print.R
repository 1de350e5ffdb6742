summary.pyfcoint_result <- function(object, ...) {
  if (is_edited(object)) return(summary(bare(object), ...))
  unused(...)
  structure(attr(object, "text"), class = "pyfcoint_summary")
}

print.pyfcoint_summary <- function(x, ...) {
  unused(...)
  writeLines(x)
  invisible(x)
}

print.pyfcoint_result <- function(x, ...) {
  if (is_edited(x)) print(bare(x), ...) else print(summary(x, ...))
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

print.pyfcoint_curves <- function(x, ...) {
  writeLines(c(attr(x, "title"), sprintf("%d curves on %d points", nrow(x), ncol(x))))
  # A few rows were asked for, as by head or tail, so they are all shown.
  most <- if (nrow(x) <= 20) c(20, 12) else c(6, 8)
  shown <- unclass(x)[seq_len(min(most[1], nrow(x))), seq_len(min(most[2], ncol(x))), drop = FALSE]
  labels <- suppressWarnings(as.numeric(colnames(shown)))
  if (!anyNA(labels)) colnames(shown) <- signif(labels, 4)
  print(shown, ...)
  writeLines(strwrap(attr(x, "notes")))
  invisible(x)
}
