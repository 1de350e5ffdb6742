library(testthat)
library(pyfcoint)

test_check("pyfcoint")
