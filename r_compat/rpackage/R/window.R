# The curves between two dates. A bound that could mean two things is refused.

# The year, month, day and clock time of a label, as far as it has them. A quarter is its first
# month, or with `last` its last.
date_fields <- function(label, last = FALSE) {
  label <- sub("(:[0-9.]+)([+-][0-9:]+|Z)$", "\\1", sub("/[0-9]{4}.*", "", label))
  fields <- as.numeric(regmatches(label, gregexpr("[0-9]+", label))[[1]])
  if (grepl("^[0-9]{3,4}[- ]?Q[1-4]$", label)) fields[2] <- 3 * fields[2] - 2 * !last
  fields
}

day_of <- function(fields) as.Date(ISOdate(fields[1], c(fields, 1)[2], c(fields, 1, 1)[3]))

# The fields of a bound in words, or NULL if it is no date.
label_fields <- function(label, last) {
  label <- sub("^([0-9]{3,4})[- ]?M([0-9]{1,2})$", "\\1-\\2", toupper(trimws(label)))
  label <- sub("^([A-Z]+[1-4]?)[- ]([0-9]{3,4})$", "\\2 \\1", label)
  for (names in list(month.name, month.abb)) for (k in 1:12) {
    label <- sub(paste0("^([0-9]{3,4})[- ]?", toupper(names[k]), "\\b"), paste0("\\1-", k), label)
  }
  clock <- "([ T][0-9]{1,2}(:[0-9]{2}(:[0-9.]+)?)?([+-][0-9:]+|Z)?)?"
  form <- paste0("^[0-9]{3,4}([- ]?Q[1-4]|[- ][0-9]{1,2}([- ][0-9]{1,2}", clock, ")?)?(/.{10})?$")
  if (!grepl(form, label)) return(NULL)
  fields <- date_fields(label, last)
  if (!is.na(day_of(fields))) fields
}

# As for a ts: c(1980, 3) is the third period of that year, and 1980.5 its middle.
period_fields <- function(bound, dates, last) {
  days <- vapply(dates, function(fields) as.numeric(day_of(fields)), 0)
  steps <- if (length(days) > 1) diff(days) else c(365, 30, 1)[min(3, length(dates[[1]]))]
  step <- stats::median(steps)
  months <- round(step / 30.4)
  if (step >= 28 && months %in% c(1:4, 6, 12)) {
    period <- if (length(bound) == 2) bound[2] - 1 else round(bound %% 1 * 12 / months)
    month <- period * months + if (last) months - 1 else 0
    return(c(floor(bound[1]) + month %/% 12, month %% 12 + 1))
  }
  first <- day_of(floor(bound[1]))
  if (length(bound) == 1) {
    offset <- floor(bound %% 1 * as.numeric(day_of(floor(bound) + 1) - first))
  } else if (step == 7 || all(steps == 1)) {
    offset <- (bound[2] - 1) * step + if (last) step - 1 else 0
  } else {
    refuse("These dates have no fixed periods in a year. Give a Date, or a label like \"2002-10\".")
  }
  date_fields(format(first + offset))
}

against_number <- function(numbers, bound, name) {
  step <- if (length(numbers) > 1) min(1, stats::median(diff(numbers))) else 1
  if (inherits(bound, c("Date", "POSIXt"))) {
    # The period that holds this day, of a ts whose times are fractions of a year.
    day <- as.POSIXlt(bound)
    within <- if (step < 1) floor((day$yday + 0.5) / 365.25 / step) + 1
    bound <- c(day$year + 1900, within)
  }
  bound <- suppressWarnings(as.numeric(bound))
  if (!all(is.finite(bound)) || !length(bound) %in% 1:2) {
    refuse(name, " must be a number, as the dates are.")
  }
  if (length(bound) == 1 && bound %% 1 == 0) return(sign(floor(numbers + 1e-6) - bound))
  if (length(bound) == 2) bound <- bound[1] + (bound[2] - 1) * step
  sign(round((numbers - bound) / step, 2))
}

# For each date -1, 0 or 1: before `bound`, within it, or after it.
against_bound <- function(labels, bound, name, zone) {
  numbers <- suppressWarnings(as.numeric(labels))
  if (!anyNA(numbers)) return(against_number(numbers, bound, name))
  if (!all(grepl("^[0-9]{3,4}[-Q]", labels))) {
    refuse("The row names are no dates. Take rows by position, as in x[1:50, ].")
  }
  dates <- lapply(labels, date_fields)
  is_number <- is.numeric(bound) && !is.object(bound) && all(is.finite(bound))
  is_whole <- is_number && all(bound %% 1 == 0)
  if (inherits(bound, "POSIXt")) {
    bound <- format(as.POSIXct(bound), "%Y-%m-%d %H:%M:%S", tz = c(zone, attr(bound, "tzone"), "")[1])
  }
  if (inherits(bound, c("yearmon", "yearqtr"))) {
    months <- if (inherits(bound, "yearmon")) 1 else 3
    start <- round(unclass(bound) * 12) + if (name == "end") months - 1 else 0
    bound <- paste(start %/% 12, start %% 12 + 1, sep = "-")
  }
  wanted <- if (is_number && length(bound) == 1 + is_whole) {
    period_fields(bound, dates, last = name == "end")
  } else if (is_whole || length(bound) == 1) {
    label_fields(paste(as.character(bound), collapse = "-"), last = name == "end")
  }
  if (is.null(wanted)) {
    refuse(name, ' must be a year, a Date, c(year, period) or a label such as "', labels[1], '".')
  }
  vapply(dates, function(fields) {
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
  zone <- attr(pieces(x)[[1]], "tzone")
  kept <- rep(TRUE, length(dates))
  if (!is.null(start)) kept <- kept & against_bound(dates, start, "start", zone) >= 0
  if (!is.null(end)) kept <- kept & against_bound(dates, end, "end", zone) <= 0
  if (!any(kept)) {
    refuse("No curve lies in this window. The dates run from ", dates[1], " to ", rev(dates)[1], ".")
  }
  rows_of(x, which(kept))
}

window.pyfcoint_joined <- window.pyfcoint_curves
