# Choosing a Python, and loading pyfcoint's code in it.

state <- new.env(parent = emptyenv())

# This runs once, as the package is installed. In a clone or beside the Python package, it takes a
# copy of the Python code, so that pyfcoint itself is never asked of a package index.
local({
  root <- file.path("..", "..")
  target <- Sys.getenv("R_PACKAGE_DIR")
  if (nzchar(target) && file.exists(file.path(root, "r_compat", "bridge.py"))) {
    for (package in c("pyfcoint", "r_compat")) {
      files <- list.files(file.path(root, package), recursive = TRUE)
      files <- file.path(package, files[!grepl("^rpackage/|__pycache__", files)])
      copies <- file.path(target, "python", files)
      for (folder in unique(dirname(copies))) dir.create(folder, FALSE, recursive = TRUE)
      stopifnot(file.copy(file.path(root, files), copies, overwrite = TRUE))
    }
  }
})

# The folder of that copy, or "" if there is none.
own_code <- function() system.file("python", package = "pyfcoint")

# CRAN forbids a check to download a Python or to write to the user's cache. Whoever runs a check of
# their own can allow it again, with RETICULATE_USE_MANAGED_VENV.
check_variables <- function() {
  if (!nzchar(Sys.getenv("_R_CHECK_PACKAGE_NAME_"))) return(NULL)
  managed <- Sys.getenv("RETICULATE_USE_MANAGED_VENV")
  c(
    RETICULATE_USE_MANAGED_VENV = if (nzchar(managed)) managed else "no",
    RETICULATE_MINICONDA_ENABLED = "FALSE", RETICULATE_AUTOCONFIGURE = "FALSE"
  )
}

# From 1.41 reticulate makes an environment for what packages declare.
can_manage <- function() {
  managed <- with_variables(check_variables(), Sys.getenv("RETICULATE_USE_MANAGED_VENV"))
  declined <- tolower(managed) %in% c("false", "0", "no")
  nzchar(own_code()) && !declined && "py_require" %in% getNamespaceExports("reticulate")
}

.onLoad <- function(libname, pkgname) {
  if (can_manage()) {
    # A Python that is already running may refuse; python_bridge() then says what is missing.
    try(silent = TRUE, getExportedValue("reticulate", "py_require")(
      python_requirements, python_version = paste0(">=", oldest_python)
    ))
  }
}

with_variables <- function(values, code) {
  if (!length(values)) return(code)
  before <- Sys.getenv(names(values), NA, names = TRUE)
  on.exit({
    Sys.unsetenv(names(before)[is.na(before)])
    if (!all(is.na(before))) do.call(Sys.setenv, as.list(before[!is.na(before)]))
  })
  do.call(Sys.setenv, as.list(values))
  code
}

# R puts the system's libraries first, where another Python would find the wrong libpython.
run_python <- function(python, args, ...) {
  paths <- strsplit(Sys.getenv("LD_LIBRARY_PATH"), ":")[[1]]
  own <- paste(grep("^(/usr)?/lib", paths, value = TRUE, invert = TRUE), collapse = ":")
  with_variables(c(LD_LIBRARY_PATH = own), suppressWarnings(system2(python, shQuote(args), ...)))
}

# What a line of Python prints, or "" if it does not run.
ask_python <- function(python, code) {
  if (!nzchar(Sys.which(python))) return("")
  printed <- tryCatch(
    run_python(python, c("-I", "-c", code), stdout = TRUE, stderr = FALSE),
    error = function(error) character()
  )
  if (length(printed) && is.null(attr(printed, "status"))) printed[length(printed)] else ""
}

python_version <- function(python) {
  ask_python(python, "import sys; print('%d.%d' % sys.version_info[:2])")
}

is_recent <- function(version) nzchar(version) && numeric_version(version) >= oldest_python

has_module <- function(python, name) {
  code <- sprintf("from importlib.util import find_spec; print(bool(find_spec('%s')))", name)
  ask_python(python, code) == "True"
}

# How the user has chosen a Python for this session, or NULL.
users_choice <- function() {
  for (name in c("RETICULATE_PYTHON", "RETICULATE_PYTHON_ENV")) {
    if (nzchar(Sys.getenv(name))) return(name)
  }
  # reticulate has no exported way to ask this without making an environment.
  if (!is.null(get0(".globals", asNamespace("reticulate"))$required_python_version)) {
    return("use_python() or its like")
  }
  if (reticulate::py_available()) "earlier Python code in this session"
}

# An environment that merely lies in the working directory is taken only if it has pyfcoint.
preferred_python <- function() {
  usual <- c(Sys.getenv("VIRTUAL_ENV"), "./venv", "./.venv", "r-reticulate")
  for (name in c("r-pyfcoint", usual[nzchar(usual)])) {
    if (!reticulate::virtualenv_exists(name)) next
    python <- reticulate::virtualenv_python(name)
    needed <- if (name == "r-pyfcoint" && nzchar(own_code())) "statsmodels" else "r_compat"
    if (has_module(python, needed)) return(python)
  }
  if (can_manage()) "managed"
}

# reticulate 1.28 inspects a Python with the module imp, which Python 3.12 removed. A stand-in is
# on the path while it does so.
start_python <- function() {
  if (utils::packageVersion("reticulate") >= "1.32" || reticulate::py_available()) {
    return(reticulate::py_config())
  }
  folder <- tempfile()
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  writeLines(
    c(
      "from importlib.util import find_spec",
      "def find_module(name): return None, find_spec(name).submodule_search_locations[0]"
    ),
    file.path(folder, "imp.py")
  )
  paths <- c(folder, Sys.getenv("PYTHONPATH"))
  path <- paste(paths[nzchar(paths)], collapse = .Platform$path.sep)
  with_variables(c(PYTHONPATH = path), reticulate::py_config())
}

# A pyfcoint that is installed in the Python comes before our copy.
import_bridge <- function(python) {
  config <- with_variables(c(RETICULATE_PYTHON = python, check_variables()), start_python())
  state$python <- sprintf("Python %s at %s", config$version, config$python)
  state$is_recent <- is_recent(as.character(config$version))
  if (!state$is_recent) stop("It needs ", oldest_python, " or later")
  if (nzchar(own_code())) reticulate::import("sys", convert = FALSE)$path$append(own_code())
  bridge <- reticulate::import("r_compat.bridge")
  if (!reticulate::py_has_attr(bridge, "ask")) stop("Its pyfcoint is older than this R package")
  bridge
}

loading_problem <- function(error, choice) {
  install <- if (nzchar(own_code())) "install_pyfcoint()" else 'install_pyfcoint("path/to/clone")'
  remedy <- if (is.null(choice)) {
    paste("Run", install, "and restart R.")
  } else {
    paste0(
      "That Python was chosen by ", choice, ". Run ", install, ", restart R, and call pyfcoint ",
      "without choosing a Python first.",
      if (isTRUE(state$is_recent)) " Or install pyfcoint in that Python with pip, from a clone."
    )
  }
  where <- if (is.null(state$python)) "find or start a Python" else paste("load in", state$python)
  cause <- strsplit(trimws(conditionMessage(error)), "\nRun ", fixed = TRUE)[[1]][1]
  message <- paste0("pyfcoint could not ", where, ".\n", sub("[.]?$", ".", cause), "\n", remedy)
  errorCondition(message, class = "pyfcoint_error")
}

python_bridge <- function() {
  if (is.null(state$bridge)) {
    # After a first failure Python is running, though the user did not choose it.
    if (is.null(state$python)) state$choice <- users_choice()
    is_open <- is.null(state$choice) && is.null(state$python)
    state$bridge <- tryCatch(
      import_bridge(if (is_open) preferred_python()),
      error = function(error) stop(loading_problem(error, state$choice))
    )
  }
  state$bridge
}
