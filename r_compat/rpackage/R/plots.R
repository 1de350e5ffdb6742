draw <- function(x, y, defaults, ...) {
  given <- list(...)
  defaults <- defaults[setdiff(names(defaults), names(given))]
  do.call(graphics::matplot, c(list(x, y), defaults, given))
}

positions <- function(labels) {
  numbers <- suppressWarnings(as.numeric(labels))
  if (anyNA(numbers)) seq_along(labels) else numbers
}

# The values of an fd come from Python, so that plots do not need fda.
on_points <- function(curves) {
  if (inherits(curves, "fd")) exchange("as_curves", list(x = curves), list(to_frame = list())) else curves
}

draw_curves <- function(curves, title, colours, ...) {
  values <- unclass(on_points(curves))
  axis <- c(names(dimnames(values))[2], "")[1]
  defaults <- list(type = "l", lty = 1, col = colours, xlab = axis, ylab = "", main = title)
  draw(positions(colnames(values)), t(values), defaults, ...)
}

plot.pyfcoint_curves <- function(x, ...) {
  draw_curves(x, attr(x, "title"), grDevices::hcl.colors(max(2, nrow(x)), "Spectral"), ...)
  invisible(x)
}

plot.pyfcoint_test_result <- function(x, ...) {
  critical <- as.matrix(x$critical_values)
  defaults <- list(
    type = "b", pch = 19, lty = 1, col = 1, xaxt = "n", xlab = "level", main = x$method,
    ylab = "critical value; dashed: statistic", ylim = range(critical, x$statistic), log = "y"
  )
  draw(seq_len(nrow(critical)), critical, defaults, ...)
  graphics::axis(1, seq_len(nrow(critical)), rownames(critical))
  graphics::abline(h = x$statistic, lty = 2, col = 2)
  invisible(x)
}

# A table: its main columns against its first.
draw_table <- function(table, ...) {
  wanted <- c("statistic", "critical_value", "critical_lower", "critical_upper")
  if (!any(wanted %in% names(table))) {
    wanted <- c("ratio", "autocorrelation", "bound", "trace", "max", "bic", "n_trends", "share",
                "d", "variance_ratio", "difference")
  }
  shown <- intersect(wanted, names(table)[-1])
  if ("ratio" %in% shown || "share" %in% shown) shown <- shown[1]
  x <- if (is.numeric(table[[1]])) table[[1]] else seq_len(nrow(table))
  defaults <- list(
    type = "b", pch = seq_along(shown), lty = seq_along(shown), col = seq_along(shown),
    xlab = names(table)[1], ylab = "", log = if ("statistic" %in% shown) "y" else ""
  )
  draw(x, as.matrix(as.data.frame(table)[shown]), defaults, ...)
  graphics::legend("topleft", shown, pch = defaults$pch, col = defaults$col, bty = "n")
}

draw_components <- function(result, which, ...) {
  count <- ncol(scores(result))
  if (count == 0) stop("There are no trends to plot.", call. = FALSE)
  if (which == "directions") {
    draw_curves(directions(result), "Directions", seq_len(count), ...)
  } else {
    draw_curves(t(scores(result)), "Scores", seq_len(count), ...)
  }
  graphics::legend("topleft", legend = seq_len(count), col = seq_len(count), lty = 1, bty = "n")
}

plot.pyfcoint_trend_selection <- function(x, which = c("tests", "directions", "scores"), ...) {
  which <- match.arg(which)
  if (which == "tests") draw_table(x, ...) else draw_components(x, which, ...)
  invisible(x)
}

plot.pyfcoint_report <- function(x, ...) {
  plot(if (is.null(x$n_trends)) x$results$components else x$results$variance_ratio, ...)
  invisible(x)
}

plot.pyfcoint_result <- function(x, which = c("directions", "scores"), ...) {
  if (inherits(x, "pyfcoint_memory_estimate")) {
    ends <- x$table[c("d", "lower_95", "upper_95")]
    defaults <- list(pch = c(19, 3, 3), col = 1, xlab = "series", ylab = "d, 95% interval")
    draw(seq_len(nrow(ends)), as.matrix(ends), defaults, ...)
  } else if (!is.null(x[["directions"]])) {
    draw_components(x, match.arg(which), ...)
  } else {
    draw_table(if (is.data.frame(x)) x else x$table, ...)
  }
  invisible(x)
}
