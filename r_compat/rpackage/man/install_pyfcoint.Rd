\name{install_pyfcoint}
\alias{install_pyfcoint}
\alias{pyfcoint_available}
\title{Install or find the Python package}
\description{
\code{install_pyfcoint} installs it in a virtual environment, which the package then finds by its
default name. To use another Python, set \code{RETICULATE_PYTHON} before the first call.
}
\usage{
install_pyfcoint(source, envname = "r-pyfcoint", python = Sys.which("python3"))
pyfcoint_available()
}
\arguments{
  \item{source}{The path of a checkout or a wheel, or a URL that starts with \code{git+}.}
  \item{envname}{The name or path of the virtual environment.}
  \item{python}{The Python, 3.11 or later, from which a new environment is made.}
}
\value{The path of the environment's Python, invisibly; or whether the package can be loaded.}
\examples{
pyfcoint_available()
}
