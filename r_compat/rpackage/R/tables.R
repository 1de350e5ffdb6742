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

with_broom_names <- function(table) {
  has_one_band <- sum(grepl("^lower_[0-9]", names(table))) == 1
  broom <- c(
    pvalue = "p.value", se = "std.error",
    if (has_one_band) c(lower_95 = "conf.low", upper_95 = "conf.high"),
    if ("se" %in% names(table) && !"estimate" %in% names(table)) c(d = "estimate")
  )
  known <- names(table) %in% names(broom)
  names(table)[known] <- broom[names(table)[known]]
  table
}

tidy.pyfcoint_result <- function(x, ...) with_broom_names(as.data.frame(x))

tidy.pyfcoint_curves <- function(x, ...) {
  labels <- lapply(dimnames(x), utils::type.convert, as.is = TRUE)
  data.frame(
    time = rep(labels[[1]], each = ncol(x)), grid = rep(labels[[2]], nrow(x)), value = c(t(x))
  )
}

glance.pyfcoint_result <- function(x, ...) {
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

coef.pyfcoint_result <- function(object, ...) {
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
