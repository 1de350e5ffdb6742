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
    change = if (identical(columns, seq_len(ncol(x)))) record$change,
    interpolated = record$interpolated[rows, columns, drop = FALSE]
  )
}

# R would make up a row of NA for an absent date, and take a Date for its number of days.
positions <- function(index, labels, size = length(labels), what = "date") {
  if (inherits(index, c("Date", "POSIXt"))) index <- as.character(index)
  found <- stats::setNames(seq_len(size), labels)[index]
  if (anyNA(found)) {
    absent <- if (length(index) == length(found) && !is.logical(index)) index[is.na(found)] else NA
    refuse(
      "There is no ", what, " ", toString(absent, 60), ". The ", size, " ", what, "s run from ",
      labels[1], " to ", labels[size], ": give their labels or positions",
      if (what == "date") ", or use window", "."
    )
  }
  unname(found)
}

`[.pyfcoint_curves` <- function(x, i, j, ..., drop = TRUE) {
  if (nargs() - as.integer(!missing(drop)) != 3) return(NextMethod())
  rows <- if (missing(i)) seq_len(nrow(x)) else positions(i, rownames(x), nrow(x))
  columns <- if (missing(j)) seq_len(ncol(x)) else positions(j, colnames(x), ncol(x), "point")
  values <- unclass(x)[rows, columns, drop = drop]
  if (!is.matrix(values)) return(values)
  structure(
    values,
    title = attr(x, "title"), notes = attr(x, "notes"), tzone = attr(x, "tzone"),
    facts = attr(x, "facts"), class = c("pyfcoint_curves", "matrix"),
    history = cut_history(x, values, rows, columns)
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
  if (is_joined(x)) rows <- positions(rows, dates_of(x))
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

head.pyfcoint_joined <- function(x, n = 6L, ...) {
  rows_of(x, utils::head(seq_along(dates_of(x)), n, ...))
}

tail.pyfcoint_joined <- function(x, n = 6L, ...) {
  rows_of(x, utils::tail(seq_along(dates_of(x)), n, ...))
}
