\name{install_pyfcoint}
\alias{install_pyfcoint}
\alias{pyfcoint_available}
\title{Set up the Python that does the work}
\description{
With \pkg{reticulate} 1.41 or later there is usually nothing to do: the first call makes an
environment. Otherwise \code{install_pyfcoint} makes a virtual environment once.
}
\details{
The first of these is used:
\enumerate{
  \item A Python that is running, or chosen by \code{RETICULATE_PYTHON} or \code{use_python}.
  \item The virtual environment \code{r-pyfcoint}.
  \item An active environment, \file{./venv}, \file{./.venv} or \code{r-reticulate}, if it has pyfcoint.
  \item An environment that \pkg{reticulate} makes, through \code{py_require}; but not during
    \command{R CMD check}, unless \code{RETICULATE_USE_MANAGED_VENV} is \code{yes}.
}
This package keeps a copy of pyfcoint's Python code, and uses it unless that Python has pyfcoint
installed. Only the dependencies are downloaded. A package made by a plain \command{R CMD build}
has no such copy, and needs \code{source}.

An environment whose Python is too old, or is not the version given in \code{python}, is made anew
if it is \code{r-pyfcoint} or is empty.
}
\usage{
install_pyfcoint(source = NULL, envname = "r-pyfcoint", python = Sys.which("python3"))
pyfcoint_available()
}
\arguments{
  \item{source}{The path of a checkout or a wheel, or a URL that starts with \code{git+}. Without it
    the environment gets the dependencies, and any pyfcoint in it gives way to this package's copy.}
  \item{envname}{The name or path of the virtual environment. To use any but the default, pass it to
    \code{reticulate::use_virtualenv}.}
  \item{python}{The Python, 3.11 or later, from which to make it. If omitted, one is looked for on
    the \code{PATH} and then in the usual folders.}
}
\value{The path of the environment's Python, invisibly; or whether the package can be loaded.}
\examples{
pyfcoint_available()
}
