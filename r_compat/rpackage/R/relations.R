# The methods of a cointegrating regression. A report stands for its regression in plots.

relation_method <- function(fit, method, ...) {
  method_of(fit, "cointegrating_regression", method, list(...))
}

confint.pyfcoint_cointegrating_regression <- function(object, parm = NULL, level = 0.95,
                                                      shift = parm, simultaneous = FALSE, ...,
                                                      quantiles = NULL, base = NULL,
                                                      change = TRUE) {
  unused(...)
  ends <- relation_method(
    object, "conf_int",
    shift = shift, level = 1 - one_coverage(level),
    simultaneous = if (!isFALSE(simultaneous)) simultaneous,
    quantiles = quantiles, base = base, change = if (!isTRUE(change)) change
  )
  stats::setNames(ends, c("lower", "upper"))
}

response_table <- function(fit, shift) {
  if (is.null(shift)) fit$table else relation_method(fit, "to_frame", shift = shift)
}

tidy.pyfcoint_cointegrating_regression <- function(x, shift = NULL, conf.int = NULL,
                                                   conf.level = NULL, ...) {
  unused(...)
  tidy_table(x, response_table(x, shift), conf.int, conf.level, shift = shift)
}

coef.pyfcoint_cointegrating_regression <- function(object, complete = TRUE, ...) {
  unused(...)
  table <- object$table
  shifts <- unique(table$shift)
  points <- do.call(paste, table[names(table) %in% c("part", "grid")])[table$shift == shifts[1]]
  matrix(table$estimate, length(shifts), byrow = TRUE, dimnames = list(shifts, points))
}

draw_response <- function(table, title, ...) {
  shifts <- unique(table$shift)
  by_shift <- function(name) matrix(table[[name]], ncol = length(shifts))
  estimate <- by_shift("estimate")
  points <- table$grid[seq_len(nrow(estimate))]
  is_curve <- length(points) > 1 && is.numeric(points)
  defaults <- list(
    type = if (is_curve) "l" else "p", lty = 1, pch = 19, col = seq_along(shifts), main = title,
    xlab = "", ylab = "change of y, with 95% band", ylim = range(0, table$lower_95, table$upper_95)
  )
  at <- draw_against(if (length(points) > 1) points else "y", estimate, defaults, ...)
  graphics::abline(h = 0, col = "grey")
  draw_bands(at, t(by_shift("lower_95")), t(by_shift("upper_95")), is_curve)
  shares <- round(100 * by_shift("identified")[1, ])
  draw_key(sprintf("%s (%d%% identified)", shifts, shares), col = seq_along(shifts), lty = 1)
}

draw_gap <- function(residuals, points, title, ...) {
  in_panels(list(residuals), title, function(piece, title) {
    gap <- unclass(on_points(piece[[1]]))
    gap <- gap[, point_columns(colnames(gap), if (ncol(gap) > 1) points), drop = FALSE]
    defaults <- list(
      type = "l", lty = 1, col = seq_len(ncol(gap)), main = title, xlab = "time",
      ylab = "y less its long-run value"
    )
    draw_against(rownames(gap), gap, defaults, ...)
    graphics::abline(h = 0, col = "grey")
    if (ncol(gap) > 1) draw_key(point_names(colnames(gap)), col = seq_len(ncol(gap)), lty = 1)
  })
}

plot.pyfcoint_cointegrating_regression <- function(x, which = c("response", "gap"), shift = NULL,
                                                   points = NULL, ...) {
  doubt <- if (x$may_be_spurious) " (may be spurious)"
  if (match.arg(which) == "gap") {
    draw_gap(x$residuals, points, paste0("Gap from equilibrium", doubt), ...)
    return(invisible(x))
  }
  table <- response_table(x, shift)
  if (!is.null(table$part)) {
    by_part <- split(table, factor(table$part, unique(table$part)))
    table <- structure(by_part, class = "pyfcoint_joined")
  }
  in_panels(list(table), paste0("Long-run response", doubt), function(piece, title) {
    piece[[1]]$grid <- utils::type.convert(piece[[1]]$grid, as.is = TRUE)
    draw_response(piece[[1]], title, ...)
  })
  invisible(x)
}

plot.pyfcoint_cointegration_report <- function(x, ...) {
  plot(x$regression, ...)
  invisible(x)
}
