pyfcoint_available <- function() {
  !inherits(try(python_bridge(), silent = TRUE), "try-error")
}

install_pyfcoint <- function(source, envname = "r-pyfcoint", python = Sys.which("python3")) {
  if (missing(source) || !is.character(source) || length(source) != 1) {
    stop("source must be the path of a pyfcoint checkout or wheel, or a git+ URL.", call. = FALSE)
  }
  if (!startsWith(source, "git+")) source <- normalizePath(source, mustWork = TRUE)
  # R puts the system's libraries first, where another Python would find the wrong libpython.
  paths <- Sys.getenv("LD_LIBRARY_PATH")
  if (nzchar(paths)) {
    on.exit(Sys.setenv(LD_LIBRARY_PATH = paths))
    own <- grep("^(/usr)?/lib", strsplit(paths, ":")[[1]], value = TRUE, invert = TRUE)
    Sys.setenv(LD_LIBRARY_PATH = paste(own, collapse = ":"))
  }
  if (!reticulate::virtualenv_exists(envname)) {
    reticulate::virtualenv_create(envname, python = unname(python), packages = FALSE)
  }
  interpreter <- reticulate::virtualenv_python(envname)
  if (system2(interpreter, c("-m", "pip", "install", "--upgrade", shQuote(source))) != 0) {
    stop(
      "pip could not install ", source, "; see its message above. It needs Python 3.11 or later.",
      call. = FALSE
    )
  }
  invisible(interpreter)
}
