# The generic is the one that the forecast package uses too, so neither masks the other. Matrices
# and ts objects are that package's to forecast, and come here through forecast_curves.
forecast.pyfcoint_curves <- function(object, horizon = 10, ..., level = NULL, fan = FALSE) {
  forecast_curves(object, horizon, ..., level = if (isTRUE(fan)) seq(51, 99, by = 3) else level)
}

forecast.fd <- forecast.pyfcoint_curves

forecast.fdSmooth <- forecast.pyfcoint_curves

forecast.pyfcoint_joined <- forecast.pyfcoint_curves

forecast.pyfcoint_result <- function(object, horizon = 10, ..., level = NULL, fan = FALSE) {
  args <- list(horizon = horizon, ...)
  args$coverages <- coverages(if (isTRUE(fan)) seq(51, 99, by = 3) else level)
  call_method(object, "forecast", args)
}

derived_forecast <- function(result, method, ...) {
  if (!inherits(result, "pyfcoint_result")) refuse("Pass the result of forecast.")
  call_method(result, method, list(...))
}

forecast_part <- function(result, part) derived_forecast(result, method = "part", part = part)

forecast_spread <- function(result, first, second) {
  derived_forecast(result, method = "spread", first = first, second = second)
}

forecast_projection <- function(result, functions) {
  derived_forecast(result, method = "project", functions = functions)
}

simulate.pyfcoint_forecast <- function(object, nsim = 1, seed = NULL, ...) {
  unused(...)
  call_method(object, "simulate", list(n = nsim, rng = seed))
}

# The band that is among the forecast's elements by default, where `level` is one less its coverage.
own_band <- function(result, coverage) {
  if (isTRUE(all.equal(1 - result$level, coverage))) {
    unclass(result)[c("lower", "upper")]
  }
}

# The second release kept one band, and not its degrees of freedom, which are at least 5.
rescaled_band <- function(result, coverage) {
  lower <- result$lower
  centred <- is.matrix(lower) && isTRUE(all.equal(c(lower + result$upper) / 2, c(result$mean)))
  if (!centred) return(confint.pyfcoint_result(result, level = coverage))
  tails <- c((1 - coverage) / 2, result$level / 2)
  ratio <- function(df) stats::qt(tails[1], df) / stats::qt(tails[2], df)
  caution(
    has_changed(result), " This band is its own, scaled as for a normal distribution; the width ",
    "may be off by ", round(100 * abs(ratio(5) / ratio(Inf) - 1)), "%. update(result) computes ",
    "all of it anew."
  )
  margin <- c(result$mean - lower) * (ratio(Inf) - 1)
  list(lower = lower - margin, upper = result$upper + margin)
}

confint.pyfcoint_forecast <- function(object, parm, level = 0.95, ...) {
  coverage <- one_coverage(level)
  if (...length() || !missing(parm)) return(NextMethod())
  own <- own_band(object, coverage)
  if (!is.null(own)) return(own)
  tryCatch(
    confint.pyfcoint_result(object, level = coverage),
    pyfcoint_changed = function(problem) rescaled_band(object, coverage)
  )
}

# The bands that it holds of those asked for, or else of 50%, 80% and 95%.
fan_bands <- function(result) {
  # Levels that were asked for are in percent.
  asked <- if (any(result$level > 1)) result$level / 100 else c(0.5, 0.8, 0.95)
  bands <- lapply(asked, function(coverage) {
    held <- held_answer(result, "conf_int", list(level = 1 - coverage))
    if (is.null(held)) own_band(result, coverage) else stats::setNames(held, c("lower", "upper"))
  })
  Filter(Negate(is.null), bands)
}

# The column of each point: by name, or the nearest on the grid.
point_columns <- function(labels, points) {
  if (is.null(points)) return(unique(1 + round(c(0.2, 0.55, 0.9) * (length(labels) - 1))))
  grid <- suppressWarnings(as.numeric(labels))
  found <- match(as.character(points), labels)
  if (is.numeric(points) && !anyNA(grid) && all(points >= min(grid) & points <= max(grid))) {
    found <- vapply(points, function(point) which.min(abs(grid - point)), 1L)
  }
  if (anyNA(found)) stop("points must lie on the grid, or name columns.", call. = FALSE)
  found
}

is_grid <- function(labels) length(labels) > 1 && !anyNA(suppressWarnings(as.numeric(labels)))

point_names <- function(labels) {
  labels <- utils::type.convert(labels, as.is = TRUE)
  if (is.numeric(labels)) signif(labels, 4) else labels
}

# A function that gives those of the points which a piece with these labels has, or else NULL.
points_by_piece <- function(series, points) {
  if (is.null(points) || !is_joined(series)) return(function(labels) points)
  has <- function(labels) {
    vapply(points, function(point) !inherits(try(point_columns(labels, point), TRUE), "try-error"), NA)
  }
  every <- lapply(pieces(series), function(piece) colnames(on_points(piece)))
  if (!all(Reduce(`|`, lapply(every, has), points %in% names(every)))) {
    stop("points must lie on the grid, or name columns.", call. = FALSE)
  }
  function(labels) if (any(own <- has(labels))) unlist(points[own])
}

# A scenario has the mean of the `plain` forecast beside it.
draw_fan <- function(observed, mean, bands, points, ..., plain = NULL) {
  own_points <- points_by_piece(observed, points)
  series <- c(list(observed, mean), do.call(c, bands), if (!is.null(plain)) list(plain))
  in_panels(series, if (is.null(plain)) "Forecast" else "Scenario", function(piece, title) {
    bands <- split(piece[2 + seq_len(2 * length(bands))], rep(seq_along(bands), each = 2))
    own <- own_points(colnames(on_points(piece[[1]])))
    beside <- if (!is.null(plain)) piece[[length(piece)]]
    draw_one_fan(piece[[1]], piece[[2]], bands, own, title, beside, ...)
  })
}

draw_one_fan <- function(observed, mean, bands, points, title, plain, ...) {
  past <- utils::tail(unclass(on_points(observed)), max(3 * nrow(on_points(mean)), 40))
  columns <- point_columns(colnames(past), points)
  # Each line and band starts from the last observed value.
  continued <- function(curves) {
    rbind(past[nrow(past), ], unclass(on_points(curves)))[, columns, drop = FALSE]
  }
  mean <- continued(mean)
  bands <- lapply(bands, lapply, continued)
  shown <- rbind(past[, columns, drop = FALSE], NA * mean[-1, , drop = FALSE])
  if (!is.null(plain)) plain <- continued(plain)
  limits <- range(shown, unlist(bands), plain, na.rm = TRUE)
  defaults <- list(
    type = "l", lty = 1, col = seq_along(columns), xlab = "time", ylab = "", ylim = limits,
    main = title, log = if (limits[1] > 0 && limits[2] > 30 * limits[1]) "y" else ""
  )
  if (!is.null(plain)) defaults[c("xlab", "log")] <- c("time; dotted: the plain forecast", "")
  at <- utils::tail(draw_against(rownames(shown), shown, defaults, ...), nrow(mean))
  colours <- rep_len(utils::modifyList(defaults, list(...))$col, length(columns))
  for (k in seq_along(columns)) {
    shade <- grDevices::adjustcolor(colours[k], min(0.25, 0.48 / length(bands)))
    for (band in bands) {
      ends <- c(band$lower[, k], rev(band$upper[, k]))
      graphics::polygon(c(at, rev(at)), ends, col = shade, border = NA)
    }
    graphics::lines(at, mean[, k], col = colours[k], lty = 2, lwd = if (is.null(plain)) 1 else 2)
    if (!is.null(plain)) graphics::lines(at, plain[, k], col = colours[k], lty = 3)
  }
  draw_key(point_names(colnames(past)[columns]), col = colours, lty = 1)
}

plot.pyfcoint_forecast <- function(x, points = NULL, which = c("fan", "curves"), ...) {
  if (match.arg(which) == "fan") {
    draw_fan(x$observed, x$mean, fan_bands(x), points, ..., plain = x[["plain"]])
  } else {
    in_panels(list(x$observed, x$mean), "Forecast curves", function(piece, title) {
      past <- unclass(on_points(piece[[1]]))
      future <- unclass(on_points(piece[[2]]))
      colours <- grDevices::hcl.colors(max(2, nrow(future)), "Viridis")
      draw_curves(rbind(past, future), title, c(rep("grey85", nrow(past)), colours), ...)
      ends <- unique(c(1, nrow(future)))
      shades <- c("grey85", colours[ends])
      draw_key(c("past", rownames(future)[ends]), col = shades, lty = 1, lwd = 3)
    })
  }
  invisible(x)
}

plot.pyfcoint_forecast_report <- function(x, points = NULL, ...) {
  draw_fan(x$observed, x$forecast$mean, list(x$forecast[c("lower", "upper")]), points, ...)
  invisible(x)
}

plot.pyfcoint_backtest <- function(x, ...) {
  errors <- split(x$table$rmse, factor(x$table$method, unique(x$table$method)))
  draw_table(data.frame(horizon = unique(x$table$horizon), errors), ylab = "RMSE", ...)
  invisible(x)
}
