# JSON is written here, so that an export needs no Python.

json_array <- function(items) paste0("[", paste(items, collapse = ", "), "]")

json_object <- function(items) {
  members <- if (length(items)) paste0(json_cells(names(items)), ": ", unlist(items))
  paste0("{", paste(members, collapse = ", "), "}")
}

# The text of each element of a vector. Numbers keep every digit.
json_cells <- function(values) {
  if (is.object(values)) values <- as.character(values)
  if (is.character(values)) {
    cells <- gsub('(["\\\\])', "\\\\\\1", enc2utf8(values))
    for (code in 1:31) cells <- gsub(intToUtf8(code), sprintf("\\u%04x", code), cells, fixed = TRUE)
    return(ifelse(is.na(values), "null", sprintf('"%s"', cells)))
  }
  known <- is.finite(values)
  cells <- rep("null", length(values))
  values <- values[known]
  if (!is.double(values)) return(replace(cells, known, tolower(values)))
  digits <- sprintf("%.15g", values)
  inexact <- as.numeric(digits) != values
  digits[inexact] <- sprintf("%.17g", values[inexact])
  replace(cells, known, sub("^(-?[0-9]+)$", "\\1.0", digits))
}

json_values <- function(values) {
  size <- dim(values)
  cells <- json_cells(c(unclass(values)))
  # The last axis is the innermost, and varies slowest in R.
  for (axis in rev(seq_along(size))[-length(size)]) {
    cells <- if (length(cells)) apply(matrix(cells, ncol = size[axis]), 1, json_array)
  }
  json_array(cells)
}

# The outline that Python wrote, with its holes filled: see exports.py. A hole is a null, found by
# its place in each object on the way to it.
filled_outline <- function(result) {
  exports <- attr(result, "exports")
  if (is.null(exports)) refuse("A part of this result has been removed.")
  outline <- exports$outline
  if (!length(exports$holes)) return(outline)
  # Python has escaped all but ASCII, so a byte is a character.
  pattern <- '"(?:[^"\\\\]++|\\\\.)*+"(*SKIP)(*FAIL)|[][{},:]'
  at <- c(gregexpr(pattern, outline, perl = TRUE, useBytes = TRUE)[[1]])
  marks <- charToRaw(outline)[at]
  is_one_of <- function(text) marks %in% charToRaw(text)
  depth <- cumsum(is_one_of("[{") - is_one_of("]}"))
  colons <- split(at[is_one_of(":")], depth[is_one_of(":")])
  starts <- vapply(exports$holes, function(hole) {
    colon <- 0
    for (level in seq_along(hole$places)) {
      colon <- colons[[level]][colons[[level]] > colon][hole$places[level] + 1]
    }
    colon + nchar(": ")
  }, 0)
  fillings <- vapply(exports$holes, function(hole) {
    if (is.null(hole$names)) return(json_values(hole$values))
    filled_outline(Reduce(`[[`, hole$names, result))
  }, "")
  around <- substring(outline, c(1, starts + nchar("null")), c(starts - 1, nchar(outline)))
  paste0(around, c(fillings, ""), collapse = "")
}

# The rest is for results of the first release, which carry no outline. Their R values are turned
# back into what Python wrote.

json_labels <- function(labels) {
  json_array(json_cells(utils::type.convert(as.character(labels), as.is = TRUE)))
}

test_fields <- function(test, name) {
  critical <- as.matrix(test$critical_values)
  levels <- as.numeric(sub("%", "", rownames(critical), fixed = TRUE)) / 100
  own <- list(
    test = sub("_test$", "", name), title = test$method, statistic = unname(test$statistic),
    pvalue = test$p.value, alternative_hypothesis = test$alternative,
    critical_values = stats::setNames(split(critical, seq_along(levels)), levels)
  )
  same <- c("pvalue_bound", "null_hypothesis", "tail", "nobs", "settings", "notes", "conclusion")
  c(own, unclass(test)[same])
}

json_of_values <- function(value, name) {
  if (is.null(value)) return("null")
  if (inherits(value, "htest")) value <- test_fields(value, name)
  if (inherits(value, "pyfcoint_result")) {
    value <- c(parts(value), if (is.data.frame(value)) list(table = bare(value)))
  }
  if (inherits(value, "fd") || is.matrix(value)) {
    across <- if (inherits(value, c("fd", "pyfcoint_curves"))) "grid" else "columns"
    value <- do.call(cbind, lapply(pieces(value), on_points))
    texts <- c(json_labels(rownames(value)), json_labels(colnames(value)), json_values(value))
    return(json_object(stats::setNames(texts, c("time", across, "values"))))
  }
  if (is.data.frame(value)) {
    cells <- lapply(value, json_cells)
    rows <- lapply(seq_len(nrow(value)), function(row) json_object(lapply(cells, `[`, row)))
    return(json_array(unlist(rows)))
  }
  if (is.list(value)) return(json_object(Map(json_of_values, value, names(value))))
  # These hold any number of entries, though they may happen to hold one.
  is_list <- length(value) != 1 || name %in% c("notes", "cautions", "eigenvalues", "shares", "grid")
  if (is_list) json_array(json_cells(value)) else json_cells(value)
}

result_json <- function(result) {
  if (!is.null(attr(result, "exports"))) return(filled_outline(result))
  json_of_values(result, c(attr(result, "request")$name, "")[1])
}
