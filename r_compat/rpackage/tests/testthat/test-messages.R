skip_without_python()

test_that("users' names and labels are not renumbered", {
  named <- walks[, 1:2]
  colnames(named) <- c("Series 2", "row 7")
  expect_error(fpca(replace(named, 3, NA)), "time 1903, grid Series 2")
  expect_error(read_curves("Series 1.csv"), "Series 1.csv")
  from_zero <- walks
  dimnames(from_zero) <- list(0:119, 0:6)
  expect_identical(rownames(scores(fpca(from_zero))), rownames(from_zero))
  expect_identical(rownames(long_run_covariance(from_zero)), colnames(from_zero))
  expect_error(as_curves(walks, value = "header=True"), "header=True")
})

test_that("positions count from 1", {
  expect_identical(rownames(scores(fpca(unname(walks))))[1], "1")
  expect_identical(rownames(estimate_densities(list(walks[, 1], walks[, 2]))), c("1", "2"))
  expect_error(local_whittle(cbind(walks[, 1], 0), c(0, 2)), "Series 2 is constant")
  table <- data.frame(year = c(2001, 2002, 2002), `1` = 1:3, `2` = 4:6, check.names = FALSE)
  expect_error(as_curves(table), "row 2, row 3")
})

test_that("advice is R code that works", {
  long <- expand.grid(Year = 2001:2003, Age = 0:2, Sex = c("F", "None"), `Area 1` = c("N", "S"))
  long$rate <- seq_len(nrow(long))
  advice <- tryCatch(as_curves(long, value = "rate"), error = conditionMessage)
  expect_match(advice, 'by=c("Sex", "Area 1")', fixed = TRUE)
  where <- eval(str2lang(sub(".*where=(list\\(.*?\\)).*", "\\1", advice, perl = TRUE)))
  where[] <- list("F", "N")
  expect_equal(c(as_curves(long, value = "rate", where = where)), 1:9)
  expect_equal(c(as_curves(long, value = "rate", where = unlist(where))), 1:9)
  coded <- replace(walks, 1:2, c(-9999, -999))
  expect_warning(as_curves(coded), "na_values=c(-9999, -999)", fixed = TRUE)
  expect_error(integration_test(walks, 1, subtract_first = NULL), "TRUE or FALSE, not NULL")
  expect_error(variance_ratio_test(walks, 1, orders = 3:4), "c(1, 0), not c(3, 4)", fixed = TRUE)
})
