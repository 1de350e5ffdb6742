# Every call crosses to Python as one raw vector and comes back as one.

refuse <- function(...) stop(errorCondition(paste0(...), class = "pyfcoint_error"))

caution <- function(..., class = NULL) {
  warning(warningCondition(paste0(...), class = c(class, "pyfcoint_warning")))
}

# A generic's `...` would take any argument in silence. Other packages pass their own to every
# method, so this is no error.
unused <- function(...) {
  if (!...length()) return(invisible())
  given <- names(substitute(c(...)))[-1]
  if (is.null(given)) given <- ""
  given[!nzchar(given)] <- "an unnamed argument"
  caution("This method of pyfcoint makes no use of ", toString(unique(given)), ".")
}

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

received <- function(bytes) {
  reply <- unserialize(bytes)
  for (each in reply$warnings) warning(each)
  if (!is.null(reply$error)) stop(reply$error)
  reply
}

# The reply's `args` and `then` have the values that each function gave, in its place: its
# variables may change later, or be gone.
exchange <- function(request, then = NULL) {
  given <- list(args = request$args, then = then)
  functions <- evaluated <- list()
  numbered <- map_functions(given, function(f) {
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
  sent <- c(list(name = request$name, zone = request$zone), numbered)
  bridge <- python_bridge()
  if (request$name == "verify") introduce(bridge)
  reply <- received(bridge$call(serialize(sent, NULL, version = 2), callback))
  number <- 0
  c(reply, map_functions(given, function(f) {
    number <<- number + 1
    structure(evaluated[[number]], class = "pyfcoint_evaluated")
  }))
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
  } else if (all(c("lower", "upper") %in% names(value)) && !is.data.frame(value)) {
    # Bands have a basis of their own.
    own <- !grepl("(lower|upper)$", names(value))
    value[own] <- lapply(value[own], with_basis_of, x)
  } else if (is.data.frame(value)) {
    attr(value, "directions") <- with_basis_of(attr(value, "directions"), x)
  } else if (is.list(value)) {
    value[] <- lapply(value, with_basis_of, x)
  }
  value
}

# The zone in which R shows a moment that has none; "" is the system's, which Python can find,
# except by name on Windows.
session_zone <- function() {
  if (.Platform$OS.type == "windows") Sys.timezone() else Sys.getenv("TZ")
}

# A result keeps its call and its data, and no pointer into Python, so it survives saveRDS.
with_request <- function(value, request) {
  x <- request$args[[if ("y" %in% names(request$args)) "y" else "x"]]
  if (inherits(x, "fdSmooth")) x <- x$fd
  if (inherits(x, "fd")) value <- with_basis_of(value, x)
  if (inherits(value, "pyfcoint_result")) attr(value, "request") <- request
  value
}

answer_to <- function(request) {
  reply <- exchange(request)
  request$args <- reply$args
  with_request(reply$value, request)
}

call_python <- function(name, args, data_name = NULL) {
  # Python gets a forecast by running its call.
  if (inherits(args[["x"]], "pyfcoint_forecast")) warn_if_changed(args[["x"]])
  value <- answer_to(list(name = name, args = args, zone = session_zone()))
  if (inherits(value, "htest")) value$data.name <- deparse(data_name, nlines = 1)
  value
}
