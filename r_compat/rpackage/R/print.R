summary.pyfcoint_result <- function(object, ...) {
  if (is_edited(object)) return(summary(bare(object), ...))
  structure(attr(object, "text"), class = "pyfcoint_summary")
}

print.pyfcoint_summary <- function(x, ...) {
  writeLines(x)
  invisible(x)
}

print.pyfcoint_result <- function(x, ...) {
  if (is_edited(x)) print(bare(x), ...) else print(summary(x))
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
  shown <- unclass(x)[seq_len(min(6, nrow(x))), seq_len(min(8, ncol(x))), drop = FALSE]
  labels <- suppressWarnings(as.numeric(colnames(shown)))
  if (!anyNA(labels)) colnames(shown) <- signif(labels, 4)
  print(shown, ...)
  writeLines(strwrap(attr(x, "notes")))
  invisible(x)
}
