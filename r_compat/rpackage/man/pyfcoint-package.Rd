\name{pyfcoint-package}
\alias{pyfcoint-package}
\alias{pyfcoint}
\docType{package}
\title{Unit roots, cointegration and long memory in functional time series}
\description{
Start with \code{\link{analyze}}, or with \code{\link{count_trends}} for the number of stochastic
trends. Functions and arguments have the names of the Python package, which does the work; see
\code{\link{install_pyfcoint}}.

Tests return an \code{htest} and selections a data frame; see \code{\link{n_trends}}. Errors and
warnings are conditions of class \code{pyfcoint_error} and \code{pyfcoint_warning}, and of the
Python class, such as \code{DriftWarning}. Anything simulated takes its seed from \code{rng}, not from
\code{set.seed}.
}
\details{
The help pages cite four papers by short names. NSS: Nielsen, Seo and Seong, Inference on the
dimension of the nonstationary subspace in functional time series. Seo: Functional principal
component analysis of cointegrated functional time series. II: Seo and Shang, Testing for integer
integration in functional time series. FC: Seo and Shang (2024), Fractionally integrated curve time
series with cointegration.
}
