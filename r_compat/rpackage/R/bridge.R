# Every call crosses to Python as one raw vector and comes back as one.

# A function that is not vectorised is called at each point in turn.
evaluate_at <- function(f, points) {
  values <- tryCatch(f(points), error = function(error) NULL, warning = function(warning) NULL)
  if (is.numeric(values) && length(values) == length(points)) {
    return(as.double(values))
  }
  tryCatch(vapply(points, f, numeric(1)), error = conditionMessage)
}

# The arguments, with each function replaced by what `replace` makes of it.
map_functions <- function(value, replace) {
  if (is.function(value) || inherits(value, "pyfcoint_evaluated")) return(replace(value))
  if (is.list(value) && !is.object(value)) lapply(value, map_functions, replace) else value
}

received <- function(bytes, quietly = FALSE) {
  reply <- unserialize(bytes)
  if (!quietly) for (caution in reply$warnings) warning(caution)
  if (!is.null(reply$error)) stop(reply$error)
  reply
}

# The reply's `args` have the values that each function gave, in place of the function: its
# variables may change later, or be gone.
exchange <- function(name, args, then = NULL, quietly = !is.null(then)) {
  functions <- evaluated <- list()
  numbered <- map_functions(list(args = args, then = then), function(f) {
    number <- length(functions) + 1
    functions[[number]] <<- if (is.function(f)) f else function(u) f$values[match(u, f$points)]
    evaluated[[number]] <<- list()
    structure(number, class = "pyfcoint_function")
  })
  callback <- function(raw) {
    request <- unserialize(raw)
    values <- evaluate_at(functions[[request$number]], request$points)
    evaluated[[request$number]] <<- list(
      points = c(evaluated[[request$number]]$points, request$points),
      values = c(evaluated[[request$number]]$values, values)
    )
    serialize(values, NULL, version = 2)
  }
  request <- serialize(c(list(name = name), numbered), NULL, version = 2)
  bridge <- python_bridge()
  if (name == "verify") introduce(bridge)
  reply <- received(bridge$call(request, callback), quietly)
  number <- 0
  reply$args <- map_functions(args, function(f) {
    number <<- number + 1
    structure(evaluated[[number]], class = "pyfcoint_evaluated")
  })
  reply
}

# The references run in this R, with the packages that it has loaded or can find.
introduce <- function(bridge) {
  loaded <- dirname(find.package(intersect(c("fda", "urca"), loadedNamespaces())))
  libraries <- paste(unique(c(loaded, .libPaths())), collapse = "\n")
  bridge$introduce(file.path(R.home("bin"), "Rscript"), libraries)
}

# fda can add two fd objects only if their bases are identical, type included.
with_basis_of <- function(value, x) {
  if (inherits(value, "fd")) {
    if (value$basis$nbasis == x$basis$nbasis) value$basis <- x$basis
  } else if (all(c("mean", "lower", "upper") %in% names(value)) && !is.data.frame(value)) {
    # The bands of a forecast have a basis of their own.
    value$mean <- with_basis_of(value$mean, x)
  } else if (is.data.frame(value)) {
    attr(value, "directions") <- with_basis_of(attr(value, "directions"), x)
  } else if (is.list(value)) {
    value[] <- lapply(value, with_basis_of, x)
  }
  value
}

call_python <- function(name, args, data_name = NULL) {
  reply <- exchange(name, args)
  value <- reply$value
  x <- args[[if ("y" %in% names(args)) "y" else "x"]]
  if (inherits(x, "fdSmooth")) x <- x$fd
  if (inherits(x, "fd")) value <- with_basis_of(value, x)
  if (inherits(value, "htest")) value$data.name <- deparse(data_name, nlines = 1)
  if (inherits(value, "pyfcoint_result")) {
    attr(value, "request") <- list(name = name, args = reply$args)
  }
  value
}

# The numbers by which to tell whether a call still gives the same result.
landmarks <- function(result) {
  table <- if (is.data.frame(result)) attr(result, "computed") else result[["table"]]
  wanted <- c("statistic", "d", "evidence", "nobs", "stationarity_pvalue", "mean", "rmse")
  c(table[intersect(wanted, names(table))], if (inherits(result, "htest")) result["statistic"])
}

# A result keeps its call and its data, and no pointer into Python, so it survives saveRDS. What it
# does not carry, such as a critical value at another level, comes from running that call again.
repeat_call <- function(result, then = NULL) {
  request <- attr(result, "request")
  if (is.null(request)) {
    stop("Pass a result as its function returned it, not a part of another.", call. = FALSE)
  }
  reply <- exchange(request$name, request$args, then, quietly = TRUE)
  before <- landmarks(result)
  now <- landmarks(if (is.null(then)) reply$value else reply$origin)[names(before)]
  if (length(before) && !isTRUE(all.equal(before, now, tolerance = 1e-6))) {
    message <- paste(
      "This comes from running", request$name, "again, which no longer gives the result's numbers.",
      "A file that it read, or pyfcoint itself, has changed since."
    )
    warning(warningCondition(message, class = "pyfcoint_warning"))
  }
  reply$value
}

call_method <- function(result, method, args) {
  repeat_call(result, stats::setNames(list(args), method))
}
