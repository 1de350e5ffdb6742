skip_without_python <- function() {
  skip_if_not(pyfcoint_available() || nzchar(Sys.getenv("CI")), "Python's pyfcoint is missing")
}

set.seed(1)
walks <- outer(cumsum(rnorm(120)), 1:7) + matrix(rnorm(120 * 7), 120)
dimnames(walks) <- list(1901:2020, c(0.5, 1, 2, 3, 5, 7, 10))
basis <- structure(
  list(type = "polygonal", rangeval = c(0, 6), nbasis = 7, params = 0:6, dropind = NULL),
  class = "basisfd"
)
curves <- structure(
  list(coefs = t(walks), basis = basis, fdnames = list("u", rownames(walks), "rate")),
  class = "fd"
)
