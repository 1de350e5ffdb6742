# Every call crosses to Python as one raw vector and comes back as one.

state <- new.env(parent = emptyenv())

# reticulate 1.28 inspects a Python with the module imp, which Python 3.12 removed. A stand-in is
# on the path while it does so.
import_bridge <- function() {
  if (utils::packageVersion("reticulate") < "1.32" && !reticulate::py_available()) {
    folder <- tempfile()
    before <- Sys.getenv("PYTHONPATH")
    on.exit({
      unlink(folder, recursive = TRUE)
      if (nzchar(before)) Sys.setenv(PYTHONPATH = before) else Sys.unsetenv("PYTHONPATH")
    })
    dir.create(folder)
    writeLines(
      c(
        "from importlib.util import find_spec",
        "def find_module(name): return None, find_spec(name).submodule_search_locations[0]"
      ),
      file.path(folder, "imp.py")
    )
    paths <- c(folder, before[nzchar(before)])
    Sys.setenv(PYTHONPATH = paste(paths, collapse = .Platform$path.sep))
  }
  reticulate::import("r_compat.bridge")
}

python_bridge <- function() {
  if (is.null(state$bridge)) {
    chosen <- reticulate::py_available() || nzchar(Sys.getenv("RETICULATE_PYTHON"))
    if (!chosen && reticulate::virtualenv_exists("r-pyfcoint")) {
      reticulate::use_virtualenv("r-pyfcoint", required = FALSE)
    }
    state$bridge <- tryCatch(import_bridge(), error = function(error) {
      stop(
        "The Python package pyfcoint was not found. Run install_pyfcoint(source) and restart R, ",
        "or set RETICULATE_PYTHON to a Python that has it. (",
        trimws(conditionMessage(error)), ")",
        call. = FALSE
      )
    })
  }
  state$bridge
}

# A function that is not vectorised is called at each point in turn.
evaluate_at <- function(f, points) {
  values <- tryCatch(f(points), error = function(error) NULL, warning = function(warning) NULL)
  if (is.numeric(values) && length(values) == length(points)) {
    return(as.double(values))
  }
  tryCatch(vapply(points, f, numeric(1)), error = conditionMessage)
}

exchange <- function(name, args, then = NULL) {
  functions <- list()
  portable <- function(value) {
    if (is.function(value)) {
      functions[[length(functions) + 1]] <<- value
      return(structure(length(functions), class = "pyfcoint_function"))
    }
    if (is.list(value) && !is.object(value)) lapply(value, portable) else value
  }
  callback <- function(raw) {
    request <- unserialize(raw)
    serialize(evaluate_at(functions[[request$number]], request$points), NULL, version = 2)
  }
  request <- serialize(list(name = name, args = portable(args), then = then), NULL, version = 2)
  reply <- unserialize(python_bridge()$call(request, callback))
  if (is.null(then)) {
    for (caution in reply$warnings) warning(caution)
  }
  if (!is.null(reply$error)) stop(reply$error)
  reply$value
}

# fda can add two fd objects only if their bases are identical, type included.
with_basis_of <- function(value, x) {
  if (inherits(value, "fd")) {
    if (value$basis$nbasis == x$basis$nbasis) value$basis <- x$basis
  } else if (is.data.frame(value)) {
    attr(value, "directions") <- with_basis_of(attr(value, "directions"), x)
  } else if (is.list(value)) {
    value[] <- lapply(value, with_basis_of, x)
  }
  value
}

call_python <- function(name, args, data_name = NULL) {
  value <- exchange(name, args)
  x <- if (inherits(args[["x"]], "fdSmooth")) args[["x"]]$fd else args[["x"]]
  if (inherits(x, "fd")) value <- with_basis_of(value, x)
  if (inherits(value, "htest")) value$data.name <- deparse(data_name, nlines = 1)
  if (inherits(value, "pyfcoint_result")) attr(value, "request") <- list(name = name, args = args)
  value
}

# The same call gives the same answer, so a result keeps its call and no pointer into Python.
# That is why it survives saveRDS.
call_method <- function(result, method, args) {
  request <- attr(result, "request")
  if (is.null(request)) {
    stop("Pass a result as its function returned it, not a part of another.", call. = FALSE)
  }
  exchange(request$name, request$args, stats::setNames(list(args), method))
}
