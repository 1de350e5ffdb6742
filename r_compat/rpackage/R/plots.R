draw <- function(x, y, defaults, ...) {
  given <- list(...)
  defaults <- defaults[setdiff(names(defaults), names(given))]
  do.call(graphics::matplot, c(list(x, y), defaults, given))
}

# Labels that are no numbers, such as dates, stand at even steps. It returns where they stand.
draw_against <- function(labels, y, defaults, ...) {
  numbers <- suppressWarnings(as.numeric(as.character(labels)))
  if (length(numbers) && !anyNA(numbers)) {
    draw(numbers, y, defaults, ...)
    return(numbers)
  }
  draw(seq_len(nrow(y)), y, c(defaults, xaxt = "n"), ...)
  at <- unique(round(seq(1, nrow(y), length.out = 5)))
  graphics::axis(1, at, labels[at])
  seq_len(nrow(y))
}

# A legend in the top margin, where it hides no data, and no wider than the plot.
draw_key <- function(labels, ...) {
  key <- function(size, plot) {
    graphics::legend(
      "bottom", legend = paste0(labels, "  "), horiz = TRUE, inset = c(0, 1), bty = "n", xpd = NA,
      seg.len = 1.5, y.intersp = 0.3, cex = size, plot = plot, ...
    )
  }
  room <- diff(graphics::par("usr")[1:2])
  key(0.9 * min(1, room / key(0.9, FALSE)$rect$w), TRUE)
}

# The vertical axis also has room for the values in `around`.
draw_curves <- function(curves, title, colours, ..., around = NULL) {
  values <- unclass(on_points(curves))
  axis <- c(names(dimnames(values))[2], "")[1]
  defaults <- list(type = "l", lty = 1, col = colours, xlab = axis, ylab = "", main = title)
  defaults$ylim <- range(values, around, finite = TRUE)
  if (ncol(values) == 1) defaults[c("type", "pch")] <- list("p", 19)
  draw_against(colnames(values), t(values), defaults, ...)
}

plot.pyfcoint_curves <- function(x, ...) {
  colours <- list(...)[["col"]]
  if (is.null(colours)) colours <- grDevices::hcl.colors(max(2, nrow(x)), "Viridis")
  draw_curves(x, attr(x, "title"), colours, ...)
  shown <- unique(round(seq(1, nrow(x), length.out = 5)))
  draw_key(rownames(x)[shown], col = rep_len(colours, nrow(x))[shown], lty = 1, lwd = 3)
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
  if (nrow(table) == 0) {
    graphics::plot.new()
    return(graphics::text(0.5, 0.5, "The table has no rows."))
  }
  wanted <- c("statistic", "critical_value", "critical_lower", "critical_upper")
  if (!any(wanted %in% names(table))) {
    wanted <- c("ratio", "autocorrelation", "bound", "trace", "max", "bic", "n_trends", "share",
                "d", "variance_ratio", "difference")
  }
  shown <- intersect(wanted, names(table)[-1])
  if (!length(shown)) shown <- names(Filter(is.numeric, as.list(table)[-1]))
  if ("ratio" %in% shown || "share" %in% shown) shown <- shown[1]
  # Counts get whole-number ticks.
  lab <- c(max(1, min(5, nrow(table) - 1)), 5, 7)
  defaults <- list(
    type = "b", pch = seq_along(shown), lty = seq_along(shown), col = seq_along(shown),
    lab = lab, xlab = names(table)[1], ylab = "", log = if ("statistic" %in% shown) "y" else ""
  )
  draw_against(table[[1]], as.matrix(as.data.frame(table)[shown]), defaults, ...)
  style <- utils::modifyList(defaults, list(...))
  draw_key(sub("_", " ", shown), pch = style$pch, col = style$col, lty = style$lty)
}

# A band for each row: an area along a curve, and otherwise a bar at each point.
draw_bands <- function(at, lower, upper, is_curve = length(at) > 1, colours = seq_len(nrow(lower))) {
  for (k in seq_len(nrow(lower))) {
    shade <- grDevices::adjustcolor(colours[k], 0.2)
    if (is_curve) {
      graphics::polygon(c(at, rev(at)), c(lower[k, ], rev(upper[k, ])), col = shade, border = NA)
    } else {
      graphics::segments(at, lower[k, ], at, upper[k, ], col = shade, lwd = 8)
    }
  }
}

# `titles` are by `which`. A `band`, as from confint, is drawn around the directions.
draw_components <- function(result, which, ..., band = NULL,
                            titles = c(directions = "Directions", scores = "Scores")) {
  count <- ncol(scores(result))
  if (count == 0) stop("There are no trends to plot.", call. = FALSE)
  shown <- if (which == "directions") directions(result) else t(scores(result))
  in_panels(c(list(shown), band), titles[[which]], function(piece, title) {
    ends <- lapply(piece[-1], function(end) unclass(on_points(end)))
    at <- draw_curves(piece[[1]], title, seq_len(count), ..., around = unlist(ends))
    if (length(ends)) draw_bands(at, ends$lower, ends$upper)
    draw_key(seq_len(count), col = seq_len(count), lty = 1)
  })
}

plot.pyfcoint_trend_selection <- function(x, which = c("tests", "directions", "scores"), ...) {
  which <- match.arg(which)
  if (which == "tests") draw_table(x, ...) else draw_components(x, which, ...)
  invisible(x)
}

# The evidence for each trend, which is for it above the dashed line, with its verdict.
draw_evidence <- function(table, ...) {
  marks <- c(established = 19, likely = 10, possible = 1, "ruled out" = 4)
  defaults <- list(
    type = "n", log = "y", xlab = "trend", xaxt = "n", xlim = c(0.5, nrow(table) + 0.5),
    ylab = if ("bayes_factor" %in% names(table)) "odds of being a trend" else "evidence",
    ylim = range(table$evidence, 0.5, 2)
  )
  draw(table$k, table$evidence, defaults, ...)
  graphics::axis(1, table$k)
  graphics::abline(h = 1, lty = 2)
  graphics::segments(table$k, 1, table$k, table$evidence, col = "grey60")
  graphics::points(table$k, table$evidence, pch = marks[table$verdict], cex = 1.5)
  shown <- marks[names(marks) %in% table$verdict]
  draw_key(names(shown), pch = shown)
}

# An interval without an end runs off the top, where a triangle stands for no return at all.
draw_half_lives <- function(table, ...) {
  ends <- unlist(table[c("half_life", "lower", "upper")])
  limits <- range(ends[is.finite(ends) & ends > 0], 1) * c(0.5, 3)
  shown <- lapply(table, function(values) pmin(pmax(values, limits[1]), limits[2]))
  rows <- seq_len(nrow(table))
  defaults <- list(
    type = "n", log = "y", xlab = "direction, the slowest first", ylab = "half-life in periods",
    xaxt = "n", xlim = c(0.5, nrow(table) + 0.5), ylim = limits
  )
  draw(rows, shown$half_life, defaults, ...)
  graphics::axis(1, rows)
  graphics::segments(rows, shown$lower, rows, shown$upper)
  graphics::points(rows, shown$half_life, pch = ifelse(is.finite(table$half_life), 19, 17))
  draw_key(c("estimate and interval", "may never halve"), pch = c(19, 17))
}

plot.pyfcoint_trend_count <- function(
  x, which = c("tests", "directions", "scores", "half_lives"), ..., level = NULL
) {
  which <- match.arg(which)
  if (!is.null(level) && which != "directions") refuse('Only "directions" take a level for a band.')
  switch(
    which,
    tests = draw_evidence(x$table, ...),
    half_lives = draw_half_lives(part(x, "half_lives"), ...),
    draw_components(
      x, which, ..., titles = c(directions = "Trend curves", scores = "Trends"),
      band = if (!is.null(level)) stats::confint(x, level = level)
    )
  )
  invisible(x)
}

plot.pyfcoint_break_estimate <- function(x, ...) {
  time <- rownames(x$scores)
  place <- function(dates) {
    if (!is.numeric(dates)) return(match(as.character(dates), time))
    vapply(dates, function(date) which.min(abs(as.numeric(time) - date)), 1L)
  }
  regime <- findInterval(seq_along(time), place(x$dates))
  fits <- vapply(unique(regime), function(each) ifelse(regime == each, x$fitted, NA), x$fitted)
  found <- if (length(x$dates)) toString(x$dates) else "none found"
  defaults <- list(
    type = "l", lty = 1, col = c(1, rep(2, ncol(fits))), xlab = "time", ylab = "score",
    main = paste("Breaks:", found)
  )
  at <- draw_against(time, cbind(x$scores, fits), defaults, ...)
  graphics::abline(v = at[place(x$dates)], lty = 2, col = 4)
  for (ends in x$intervals) graphics::abline(v = at[place(ends)], lty = 3, col = 4)
  draw_key(c("score", "fit", "break", "interval"), col = c(1, 2, 4, 4), lty = c(1, 1, 2, 3))
  invisible(x)
}

plot.pyfcoint_report <- function(x, ...) {
  plot(if (is.null(x$n_trends)) x$results$components else main_result(x), ...)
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
