# Results as data frames. These go by a result's shape, so a new kind of result needs no method.

# The list or data frame alone.
bare <- function(x) {
  if (!inherits(x, "pyfcoint_result")) return(x)
  kept <- if (is.data.frame(x)) c("names", "row.names") else "names"
  attributes(x) <- c(attributes(x)[kept], if (is.data.frame(x)) list(class = "data.frame"))
  x
}

# Part of a result, or several in one, is no longer that result.
`[.pyfcoint_result` <- function(x, ...) bare(x)[...]

rbind.pyfcoint_result <- function(...) do.call(rbind, lapply(list(...), bare))

# Whether a selection's table has been changed since it was computed.
is_edited <- function(x) {
  if (!is.data.frame(x)) return(FALSE)
  computed <- attr(x, "computed")
  if (!is.null(computed)) return(!identical(as.list(bare(x)), as.list(computed)))
  # One saved by the first release has only its text, in which the table is indented.
  lines <- strsplit(attr(x, "text"), "\n", fixed = TRUE)[[1]]
  indented <- startsWith(lines, "  ") & cumsum(startsWith(lines, "Note: ")) == 0
  headings <- names(x)[!grepl("^(pvalue|critical_)", names(x))]
  is_shown <- vapply(headings, grepl, NA, x = lines[indented][1], fixed = TRUE)
  sum(indented) != nrow(x) + 1 || !all(is_shown)
}

is_single <- function(value) is.atomic(value) && length(value) == 1 && is.null(dim(value))

# Everything but the table, by name.
parts <- function(x) {
  if (!is.data.frame(x)) return(bare(x))
  ours <- c("names", "row.names", "class", "text", "exports", "computed", "request")
  attributes(x)[setdiff(names(attributes(x)), ours)]
}

one_row <- function(values) {
  values <- lapply(values[!duplicated(names(values))], unname)
  structure(values, class = "data.frame", row.names = 1L)
}

# A test's row has the same columns whether or not its p-value is a bound, so that rows can be bound.
test_row <- function(test) {
  bound <- if (is.null(test$pvalue_bound)) NA_character_ else test$pvalue_bound
  one_row(c(
    test[c("statistic", "p.value")], pvalue_bound = bound, as.list(test$parameter),
    test[c("method", "null_hypothesis", "alternative")]
  ))
}

as.data.frame.pyfcoint_result <- function(x, row.names = NULL, optional = FALSE, ...) {
  table <- if (is.data.frame(x)) bare(x) else x[["table"]]
  if (inherits(x, "htest")) table <- test_row(x)
  as.data.frame(table, row.names = row.names, optional = optional, ...)
}

band_columns <- function(table) grep("^(lower|upper)(_[0-9.]+)?$", names(table), value = TRUE)

with_broom_names <- function(table) {
  ends <- grep("_", band_columns(table), value = TRUE)
  broom <- c(
    pvalue = "p.value", se = "std.error",
    if (length(ends) == 2) stats::setNames(c("conf.low", "conf.high"), ends),
    if ("se" %in% names(table) && !"estimate" %in% names(table)) c(d = "estimate")
  )
  known <- names(table) %in% names(broom)
  names(table)[known] <- broom[names(table)[known]]
  table
}

# The result within a report that has its table and its fit.
subjects <- c(
  pyfcoint_cointegration_report = "regression", pyfcoint_forecast_report = "forecast",
  pyfcoint_mortality_report = "life_expectancy"
)

subject_of <- function(x) {
  name <- unname(subjects[class(x)[1]])
  if (is.na(name)) x else call_method(x, name)
}

# The columns that a band may be for.
estimated <- c("mean", "estimate", "permanent")

# The table with its intervals at this coverage, or NULL if it has none.
table_at <- function(x, table, coverage, ...) {
  if (inherits(x, "pyfcoint_memory_estimate")) {
    table[band_columns(table)] <- as.data.frame(confint(x, level = coverage))
  } else if (inherits(x, "pyfcoint_fractional_cointegration")) {
    for (row in which(!is.na(table$d))) {
      memory <- call_method(x, c("nonstationary_memory", "stationary_memory")[row])
      table[row, band_columns(table)] <- confint(memory, level = coverage)
    }
  } else if (length(band_columns(table)) && any(estimated %in% names(table))) {
    has_ages <- "age" %in% names(table)
    table <- call_method(subject_of(x), "to_frame", method_args(list(..., level = 1 - coverage)))
    if (has_ages) names(table)[names(table) == "grid"] <- "age"
  } else {
    return(NULL)
  }
  if (!is.null(table[["lower"]])) table[c("conf.low", "conf.high")] <- table[c("lower", "upper")]
  table
}

# `...` are the further arguments of Python's to_frame.
tidy_table <- function(x, table, conf.int, conf.level, ...) {
  if (isFALSE(conf.int)) {
    if (!inherits(x, "pyfcoint_comparison")) table[band_columns(table)] <- NULL
  } else if (isTRUE(conf.int) || !is.null(conf.level)) {
    coverage <- one_coverage(if (is.null(conf.level)) 0.95 else conf.level)
    if (coverage != 0.95 || !identical(band_columns(table), c("lower_95", "upper_95"))) {
      asked <- table_at(x, table, coverage, ...)
      if (is.null(asked)) caution("This table has no intervals for conf.int or conf.level to set.")
      if (!is.null(asked)) table <- asked
    }
  }
  with_broom_names(table)
}

tidy.pyfcoint_result <- function(x, conf.int = NULL, conf.level = NULL, ...) {
  unused(...)
  tidy_table(x, as.data.frame(x), conf.int, conf.level)
}

tidy.pyfcoint_curves <- function(x, ...) {
  unused(...)
  labels <- lapply(dimnames(x), utils::type.convert, as.is = TRUE)
  data.frame(
    time = rep(labels[[1]], each = ncol(x)), grid = rep(labels[[2]], nrow(x)), value = c(t(x))
  )
}

glance.pyfcoint_result <- function(x, ...) {
  unused(...)
  values <- parts(x)
  if (inherits(x, "pyfcoint_break_estimate")) values <- c(n_breaks = length(x$dates), values)
  # A part that is absent for these data, such as an upper bound, keeps its column.
  values[vapply(values, is.null, NA)] <- NA
  values <- c(values, values$settings)
  # These hold any number of entries, though they may happen to hold one.
  several <- c("notes", "cautions", "dates", "breaks", "outliers", "shares", "eigenvalues", "grid")
  others <- c("parameter", "selection", "data.name", "title", "version")
  values <- values[!names(values) %in% c(several, others)]
  with_broom_names(one_row(Filter(is_single, values)))
}

# What a result estimates, by class. Otherwise it is the first of `usual` that the result has.
estimates <- list(
  pyfcoint_break_estimate = "dates",
  pyfcoint_fpca_result = "eigenvalues",
  pyfcoint_modified_fpca_result = "eigenvalues",
  pyfcoint_long_memory_selection = "n_long_memory"
)

coef.pyfcoint_result <- function(object, complete = TRUE, ...) {
  unused(...)
  values <- parts(object)
  if (inherits(object, "pyfcoint_fractional_cointegration")) {
    memory <- c(d = values$nonstationary_memory$d, d_minus_b = values$stationary_memory$d)
    return(c(unlist(values[c("n_trends", "n_long_memory")]), memory))
  }
  if (inherits(object, "pyfcoint_comparison")) {
    # A comparison from the first release has no count.
    counts <- object$table[[intersect(c("n_trends", "variance_ratio"), names(object$table))[1]]]
    return(stats::setNames(counts, object$table$series))
  }
  usual <- c("coefficients", "statistic", "d", "n_trends", "order", "lags")
  for (name in c(estimates[[class(object)[1]]], usual)) {
    if (!name %in% names(values)) next
    found <- if (is.null(values[[name]])) NA else values[[name]]
    if (name == "dates" || name == "coefficients") return(found)
    return(unlist(stats::setNames(list(unname(found)), sub("values$", "value", name))))
  }
  as.matrix(Filter(is.numeric, as.data.frame(object)))
}
