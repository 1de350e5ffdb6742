# Python runs the windows, so it is told the name of one of our functions.
own_name <- function(analysis) {
  if (is.character(analysis) && length(analysis) == 1) return(analysis)
  own <- environment(own_name)
  name <- Find(function(name) identical(own[[name]], analysis), getNamespaceExports(own))
  if (is.null(name)) {
    refuse(
      "Pass one of pyfcoint's own functions first, and name its options, as in ",
      "rolling(count_trends, x, window = 240, trend = \"ct\")."
    )
  }
  name
}

plot.pyfcoint_rolling <- function(x, columns = NULL, ...) {
  numbers <- names(Filter(function(each) is.numeric(each) || is.logical(each), as.list(x)))
  numbers <- setdiff(numbers, c("start", "end", "nobs"))
  if (length(numbers) == 0) refuse("No window has a number to draw. See the column problem.")
  if (!all(columns %in% numbers)) refuse("columns must be among ", toString(numbers, 200), ".")
  range <- NULL
  if (is.null(columns)) {
    kinds <- sub(" .*", "", numbers)
    columns <- numbers[kinds == intersect(c("response", "pvalue", kinds[1]), kinds)[1]]
    columns <- columns[seq(1, length(columns), ceiling(length(columns) / 6))]
    range <- intersect(c("lower", "upper"), numbers)
  }
  colours <- c(seq_along(columns), rep(1, length(range)))
  lines <- rep(1:2, c(length(columns), length(range)))
  defaults <- list(
    type = ifelse(lines == 1, "o", "l"), pch = 20, lty = lines, col = colours,
    xlab = "last date of the window", ylab = ""
  )
  draw_against(as.character(x$end), data.matrix(x[c(columns, range)]), defaults, ...)
  draw_key(c(columns, range), col = colours, lty = lines)
  if (all(startsWith(columns, "pvalue"))) graphics::abline(h = 0.05, lty = 3)
  invisible(x)
}
