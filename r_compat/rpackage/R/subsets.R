# Rows and columns of curves are curves.

# The same sum as in history.py. R's arithmetic keeps attributes, so a record carries this check.
checksum <- function(values) sum(unclass(values) * cos(seq_along(values)))

# The record of what was done to `x`, for its part `values`.
cut_history <- function(x, values, rows, columns) {
  record <- attr(x, "history")
  if (!isTRUE(abs(record$check - checksum(x)) <= 1e-12 * sum(abs(unclass(x))))) return(NULL)
  # A log-ratio needs the whole curve, and a season can be continued only from consecutive dates.
  survives <- function(step) {
    if (!is.null(step$seasons)) return(all(diff(rows) == 1))
    step$transform != "clr" || length(columns) == ncol(x)
  }
  cut <- function(step) {
    for (means in intersect(c("values", "coefficients"), names(step))) {
      step[[means]] <- step[[means]][, columns, drop = FALSE]
    }
    step$seasons <- step$seasons[rows]
    step
  }
  list(
    check = checksum(values),
    steps = if (all(vapply(record$steps, survives, NA))) lapply(record$steps, cut) else list(),
    interpolated = record$interpolated[rows, columns, drop = FALSE]
  )
}

`[.pyfcoint_curves` <- function(x, i, j, ..., drop = TRUE) {
  values <- NextMethod()
  if (!is.matrix(values)) return(values)
  positions <- function(axis) stats::setNames(seq_len(dim(x)[axis]), dimnames(x)[[axis]])
  rows <- if (missing(i)) positions(1) else positions(1)[i]
  columns <- if (missing(j)) positions(2) else positions(2)[j]
  structure(
    values,
    title = attr(x, "title"), notes = attr(x, "notes"), tzone = attr(x, "tzone"),
    facts = attr(x, "facts"), class = c("pyfcoint_curves", "matrix"),
    history = if (!anyNA(c(rows, columns))) cut_history(x, values, rows, columns)
  )
}

# The parts of join(dates = "all") each have their own dates.
is_uneven <- function(x) identical(attr(x, "dates"), "all")

dates_of <- function(x) {
  if (is_uneven(x)) return(sort(unique(unlist(lapply(x, dates_of), use.names = FALSE))))
  first <- pieces(x)[[1]]
  if (inherits(first, "fd")) first$fdnames[[2]] else rownames(first)
}

rows_of <- function(x, rows) {
  if (is.character(rows)) rows <- match(rows, dates_of(x))
  if (is_uneven(x)) {
    dates <- dates_of(x)[rows]
    x[] <- lapply(x, function(part) rows_of(part, which(dates_of(part) %in% dates)))
  } else if (is_joined(x)) {
    x[] <- lapply(x, rows_of, rows)
  } else if (inherits(x, "fd")) {
    has_variables <- length(dim(x$coefs)) == 3
    x$coefs <- if (has_variables) x$coefs[, rows, , drop = FALSE] else x$coefs[, rows, drop = FALSE]
    x$fdnames[[2]] <- x$fdnames[[2]][rows]
  } else {
    x <- x[rows, , drop = FALSE]
  }
  x
}

# With one index it is a list of parts, and with two a series.
`[.pyfcoint_joined` <- function(x, i, j, ...) {
  if (nargs() - ...length() < 3) return(unclass(x)[i])
  if (!missing(j)) refuse("Each part has its own grid. Take columns of a part, as in x$men[, 1:5].")
  if (missing(i)) x else rows_of(x, i)
}

head.pyfcoint_joined <- function(x, n = 6L, ...) rows_of(x, utils::head(seq_along(dates_of(x)), n))

tail.pyfcoint_joined <- function(x, n = 6L, ...) rows_of(x, utils::tail(seq_along(dates_of(x)), n))

# The year, month, day and clock time of a label, as far as it has them. A quarter is its first
# month, or with `last` its last.
date_fields <- function(label, last = FALSE) {
  label <- sub("(:[0-9.]+)[+-][0-9:]+$", "\\1", label)
  fields <- as.numeric(regmatches(label, gregexpr("[0-9]+", label))[[1]])
  if (grepl("^[0-9]{4} ?Q[1-4]$", label)) fields[2] <- 3 * fields[2] - 2 * !last
  fields
}

# For each date -1, 0 or 1: before `bound`, within it, or after it.
against_bound <- function(dates, bound, name) {
  numbers <- suppressWarnings(as.numeric(dates))
  if (!anyNA(numbers)) {
    if (inherits(bound, c("Date", "POSIXt"))) bound <- format(bound, "%Y")
    bound <- suppressWarnings(as.numeric(bound))
    if (anyNA(bound) || !length(bound) %in% 1:2) refuse(name, " must be a number, as the dates are.")
    step <- if (length(numbers) > 1) min(1, stats::median(diff(numbers))) else 1
    if (length(bound) == 1 && bound %% 1 == 0) return(sign(floor(numbers + 1e-6) - bound))
    if (length(bound) == 2) bound <- bound[1] + (bound[2] - 1) * step
    return(sign(round((numbers - bound) / step, 2)))
  }
  if (!all(grepl("^[0-9]{3,4}[-Q]", dates))) {
    refuse("The row names are no dates. Take rows by position, as in x[1:50, ].")
  }
  quarterly <- grepl("Q", dates[1], fixed = TRUE)
  if (is.numeric(bound)) {
    # As for a ts: c(1980, 3) or 1980.5.
    if (length(bound) == 1 && bound %% 1 != 0) {
      bound <- c(floor(bound), 1 + round(bound %% 1 * if (quarterly) 4 else 12))
    }
    bound <- paste(bound, collapse = if (quarterly) "Q" else "-")
  }
  bound <- format(bound)
  if (length(bound) != 1 || !grepl("^[0-9]{3,4}($|[-Q ])", bound)) {
    refuse(name, ' must be a year, a Date, c(year, period) or a label such as "', dates[1], '".')
  }
  wanted <- date_fields(bound, last = name == "end")
  vapply(lapply(dates, date_fields), function(fields) {
    # Midnight is written without its clock time.
    if (length(fields) == 3) fields <- c(fields, 0, 0, 0)
    shared <- seq_len(min(length(fields), length(wanted)))
    signs <- sign(fields[shared] - wanted[shared])
    c(signs[signs != 0], 0)[1]
  }, 0)
}

window.pyfcoint_curves <- function(x, start = NULL, end = NULL, ...) {
  if (...length()) refuse("window takes only start and end for curves.")
  dates <- dates_of(x)
  kept <- rep(TRUE, length(dates))
  if (!is.null(start)) kept <- kept & against_bound(dates, start, "start") >= 0
  if (!is.null(end)) kept <- kept & against_bound(dates, end, "end") <= 0
  if (!any(kept)) {
    refuse("No curve lies in this window. The dates run from ", dates[1], " to ", rev(dates)[1], ".")
  }
  rows_of(x, which(kept))
}

window.pyfcoint_joined <- window.pyfcoint_curves
