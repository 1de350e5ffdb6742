# The methods of an error-correction model, of its responses and of its decomposition.

derived_response <- function(result, method, ...) {
  if (!inherits(result, c("pyfcoint_impulse_response", "pyfcoint_permanent_transitory"))) {
    refuse("Pass the result of impulse_response or of permanent_transitory.")
  }
  call_method(result, method, list(...))
}

response_part <- function(result, part) derived_response(result, method = "part", part = part)

response_spread <- function(result, first, second) {
  derived_response(result, method = "spread", first = first, second = second)
}

response_projection <- function(result, functions) {
  derived_response(result, method = "project", functions = functions)
}

# Python fits the model at each origin, and cannot run R's code in its workers.
own_model <- function(model) {
  if (is.null(model)) return(NULL)
  given <- if (is.list(model) && !is.object(model) && length(model)) model else list(model)
  is_ours <- identical(given[[1]], error_correction) || identical(given[[1]], "error_correction")
  options <- given[-1]
  if (!is_ours || sum(names(options) %in% names(formals(error_correction))[-1]) < length(options)) {
    refuse(
      "From R, backtest cannot score a function of your own. Pass model = error_correction, or ",
      "with its options model = list(error_correction, lags = 3)."
    )
  }
  list(options = options)
}

coef.pyfcoint_error_correction <- function(object, complete = TRUE, ...) {
  unused(...)
  lapply(c(beta = "beta", alpha = "alpha"), function(name) call_method(object, name))
}

coef.pyfcoint_impulse_response <- function(object, complete = TRUE, ...) {
  unused(...)
  object$mean
}

coef.pyfcoint_permanent_transitory <- function(object, complete = TRUE, ...) {
  unused(...)
  object$permanent
}

confint.pyfcoint_error_correction <- function(object, parm, level = 0.95, ...) {
  unused(...)
  refuse(
    "The model's coefficients have no intervals. Ask for those of its impulse_response, ",
    "permanent_transitory or forecast, or see test_adjustment."
  )
}

confint.pyfcoint_impulse_response <- function(object, parm, level = 0.95, ...) {
  own <- if (!...length() && missing(parm)) own_band(object, one_coverage(level))
  if (is.null(own)) NextMethod() else own
}

confint.pyfcoint_permanent_transitory <- confint.pyfcoint_impulse_response

# The two ends to draw, and their name.
band_to_draw <- function(x, level, simultaneous) {
  asked <- if (!isFALSE(simultaneous)) list(simultaneous = simultaneous)
  ends <- do.call(stats::confint, c(list(x, level = level), asked))
  kind <- if (length(asked)) "simultaneous band" else "band"
  list(ends = ends, name = paste0(100 * one_coverage(level), "% ", kind))
}

# Lines over the rows at some points, with their bands. `series` has the estimate, the two ends, and
# perhaps the data.
draw_paths <- function(series, title, points, labels, ..., most = 3) {
  own_points <- points_by_piece(series[[1]], points)
  in_panels(series, NULL, function(piece, part) {
    piece <- lapply(piece, function(each) unclass(on_points(each)))
    names <- colnames(piece[[1]])
    columns <- point_columns(names, own <- own_points(names))
    if (is.null(own) && is_grid(names)) columns <- utils::head(columns, most)
    shown <- lapply(piece, function(each) each[, columns, drop = FALSE])
    has_data <- length(shown) > 3
    defaults <- c(labels, list(
      type = if (nrow(shown[[1]]) > 1) "l" else "p", pch = 19, lty = 1, col = seq_along(columns),
      main = paste(c(title, part[nzchar(part)]), collapse = "\n"), cex.main = 1,
      ylim = range(unlist(shown), if (!has_data) 0)
    ))
    at <- draw_against(rownames(shown[[1]]), shown[[1]], defaults, ...)
    colours <- rep_len(utils::modifyList(defaults, list(...))$col, length(columns))
    draw_bands(at, t(shown[[2]]), t(shown[[3]]), colours = colours)
    if (has_data) graphics::matlines(at, shown[[4]], lty = 3, col = colours)
    if (!has_data) graphics::abline(h = 0, col = "grey")
    if (length(names) > 1 || !nzchar(part)) {
      draw_key(point_names(names[columns]), col = colours, lty = 1)
    }
  })
}

# Colours over steps and grid, with the values on contours, and dots where the band holds zero.
draw_surface <- function(series, title, band_name, ...) {
  wide <- vapply(pieces(series[[1]]), function(each) is_grid(colnames(on_points(each))), NA)
  if (!any(wide)) refuse('This response has no curve. Draw it with which = "points".')
  if (length(wide) > 1) {
    series <- lapply(series, function(x) structure(pieces(x)[wide], class = "pyfcoint_joined"))
  }
  in_panels(series, title, function(piece, title) {
    piece <- lapply(piece, function(each) unclass(on_points(each)))
    steps <- seq(0, nrow(piece[[1]])) - 0.5
    grid <- as.numeric(colnames(piece[[1]]))
    limit <- max(abs(piece[[1]]), .Machine$double.xmin)
    defaults <- list(
      col = grDevices::hcl.colors(41, "RdBu", rev = TRUE), zlim = c(-limit, limit), main = title,
      cex.main = 1, xlab = paste("step; dots: the", band_name, "holds zero"),
      ylab = c(names(dimnames(piece[[1]]))[2], "")[1]
    )
    shown <- list(steps, grid, piece[[1]])
    do.call(graphics::image, c(shown, utils::modifyList(defaults, list(...))))
    unsure <- which(piece[[2]] <= 0 & piece[[3]] >= 0, arr.ind = TRUE)
    graphics::points(unsure[, 1] - 1, grid[unsure[, 2]], pch = ".", col = "grey30")
    if (length(steps) > 2 && diff(range(piece[[1]])) > 0) {
      graphics::contour(steps[-1] - 0.5, grid, piece[[1]], add = TRUE)
    }
  })
}

plot.pyfcoint_impulse_response <- function(x, points = NULL, which = c("points", "surface"),
                                           level = 90, simultaneous = FALSE, ...) {
  band <- band_to_draw(x, level, simultaneous)
  series <- c(list(x$mean), band$ends)
  title <- paste("Response to", x$shock)
  if (match.arg(which) == "surface") {
    draw_surface(series, title, band$name, ...)
  } else {
    draw_paths(series, title, points, list(xlab = "step", ylab = paste("with", band$name)), ...)
  }
  invisible(x)
}

plot.pyfcoint_permanent_transitory <- function(x, points = NULL, level = 90, ...) {
  band <- band_to_draw(x, level, FALSE)
  labels <- list(xlab = "time; dotted: the data", ylab = paste("with", band$name))
  series <- c(list(x$permanent), band$ends, list(x$observed))
  # The bands of several points of a curve would overlap.
  draw_paths(series, "Permanent part", points, labels, ..., most = 1)
  invisible(x)
}

plot.pyfcoint_error_correction <- function(x, points = NULL, ...) {
  labels <- list(xlab = "time", ylab = "")
  draw_paths(rep(list(x$residuals), 3), "Residuals", points, labels, ..., most = 1)
  invisible(x)
}
