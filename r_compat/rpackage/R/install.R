pyfcoint_available <- function() {
  !inherits(try(python_bridge(), silent = TRUE), "try-error")
}

# Those on the PATH, then those of pyenv, of Homebrew and of the installers of python.org.
candidate_pythons <- function() {
  folders <- strsplit(Sys.getenv("PATH"), .Platform$path.sep, fixed = TRUE)[[1]]
  pyenv <- Sys.getenv("PYENV_ROOT", "~/.pyenv")
  elsewhere <- c(
    file.path(pyenv, "versions", "*", "bin"), "/opt/homebrew/bin", "/usr/local/bin",
    "/Library/Frameworks/Python.framework/Versions/*/bin",
    file.path(Sys.getenv("LOCALAPPDATA", "."), "Programs", "Python", "*")
  )
  folders <- c(folders, rev(Sys.glob(elsewhere)))
  pattern <- "^python(3([.][0-9]+)?)?([.]exe)?$"
  unique(unlist(lapply(folders, list.files, pattern = pattern, full.names = TRUE)))
}

find_python <- function() {
  for (python in candidate_pythons()) {
    # Debian's Python cannot make an environment without the package python3-venv.
    if (is_recent(python_version(python)) && has_module(python, "ensurepip")) return(python)
  }
  stop(
    "No Python ", oldest_python, " or later that can make a virtual environment was found. ",
    "Install one (on Debian: apt install python3-venv), or give its path as python.",
    call. = FALSE
  )
}

# Only the default environment, or one that holds nothing but pip's own tools, may be made anew.
is_replaceable <- function(envname) {
  code <- paste(
    "from importlib.metadata import distributions as d;",
    "print({each.metadata['Name'] for each in d()} <= {'pip', 'setuptools', 'wheel'})"
  )
  envname == "r-pyfcoint" || ask_python(reticulate::virtualenv_python(envname), code) == "True"
}

# The environment's Python. With `python` NULL, any recent one will do.
prepare_environment <- function(envname, python) {
  wanted <- if (!is.null(python)) python_version(python)
  if (!is.null(wanted) && !is_recent(wanted)) {
    stop(
      python, if (nzchar(wanted)) paste(" is Python", wanted) else " does not run",
      ", and pyfcoint needs Python ", oldest_python, " or later. Omit python to search for one.",
      call. = FALSE
    )
  }
  exists <- reticulate::virtualenv_exists(envname)
  if (exists) {
    current <- python_version(reticulate::virtualenv_python(envname))
    if (is_recent(current) && (is.null(wanted) || wanted == current)) {
      return(reticulate::virtualenv_python(envname))
    }
    if (!is_replaceable(envname)) {
      problem <- paste0(envname, " has Python ", current, " and holds other packages, so it is ")
      if (!is_recent(current)) stop(problem, "left alone. Choose another envname.", call. = FALSE)
      warning(problem, "not made anew with ", python, ".", call. = FALSE)
      return(reticulate::virtualenv_python(envname))
    }
  }
  if (is.null(python)) python <- find_python()
  is_path <- grepl("[/\\\\]", envname)
  folder <- path.expand(if (is_path) envname else file.path(reticulate::virtualenv_root(), envname))
  # A Python that lies in the environment would be cleared with it.
  base <- ask_python(python, "import sys; print(sys._base_executable)")
  if (run_python(base, c("-m", "venv", if (exists) "--clear", folder)) != 0) {
    stop(python, " could not make the environment ", folder, "; see above.", call. = FALSE)
  }
  reticulate::virtualenv_python(envname)
}

install_pyfcoint <- function(source = NULL, envname = "r-pyfcoint", python = Sys.which("python3")) {
  is_given <- is.character(source) && length(source) == 1
  if (!is_given && !(is.null(source) && nzchar(own_code()))) {
    stop("source must be the path of a pyfcoint checkout or wheel, or a git+ URL.", call. = FALSE)
  }
  if (is_given && !startsWith(source, "git+")) source <- normalizePath(source, mustWork = TRUE)
  interpreter <- prepare_environment(envname, if (!missing(python)) path.expand(unname(python)))
  pip <- function(...) {
    if (run_python(interpreter, c("-m", "pip", ...)) != 0) {
      stop("pip failed in ", interpreter, "; see its message above.", call. = FALSE)
    }
  }
  pip("install", if (is_given) c("--upgrade", source) else python_requirements)
  # An earlier installation would hide the copy in this package.
  if (!is_given && has_module(interpreter, "r_compat")) pip("uninstall", "--yes", "pyfcoint")
  invisible(interpreter)
}
