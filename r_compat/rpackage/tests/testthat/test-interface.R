skip_without_python()

test_that("a test is an htest whose statistic is the scalar variance ratio", {
  series <- walks[, 1] - mean(walks[, 1])
  test <- variance_ratio_test(walks[, 1], 1)
  expect_s3_class(test, "htest")
  expect_equal(unname(test$statistic), 120^2 * sum(series^2) / sum(cumsum(series)^2))
  expect_identical(test$data.name, "walks[, 1]")
  expect_equal(critical_value(test, 0.05), test$critical_values[["5%"]])
  expect_output(print(test), "alternative hypothesis: no stochastic trend")
  expect_equal(dim(integration_test(walks, 1)$critical_values), c(3, 2))
})

test_that("a matrix that is not square keeps its orientation, dates and grid", {
  expect_equal(c(as_curves(walks)), c(walks))
  selection <- select_trends(walks)
  expect_s3_class(selection, "data.frame")
  expect_identical(n_trends(selection), 1L)
  expect_identical(colnames(directions(selection)), colnames(walks))
  expect_identical(dimnames(scores(selection))[[1]], rownames(walks))
  expect_identical(colnames(scores(selection)), "1")
  expect_identical(class(selection[1:2, ]), "data.frame")
  expect_identical(selection[, "reject"], selection$reject)
})

test_that("directions come back as an fd in the basis of the input", {
  for (result in list(select_trends(curves), fpca(curves, 1), modified_fpca(curves, 1))) {
    expect_s3_class(directions(result), "fd")
    expect_identical(directions(result)$basis, basis)
    expect_equal(dim(directions(result)$coefs), c(7, 1))
  }
})

test_that("R functions serve as directions, vectorised or not", {
  grid <- as.numeric(colnames(walks))
  test <- function(f) subspace_test(walks, f, hypothesis = "cointegrating")$statistic
  expect_equal(test(function(u) max(u, 2)), test(pmax(grid, 2)))
  expect_equal(test(function(u) if (u > 2) u else 2), test(pmax(grid, 2)))
  expect_equal(test(list(sqrt, log)), test(rbind(sqrt(grid), log(grid))))
  expect_error(test(function(u) stop("no luck")), "no luck")
})

test_that("errors and warnings are plain conditions that count from 1", {
  expect_error(variance_ratio_test(walks, 1.5), "^n_trends must be", class = "ArgumentError")
  expect_error(select_trends(walks, slak = 1), "no option 'slak'", class = "pyfcoint_error")
  expect_error(fpca(replace(unname(walks), 3, NA)), "time 3", class = "DataError")
  expect_error(fpca(c(1L, NA, 3:20)), "Missing values")
  expect_error(project_curves(walks, c(NA, 2:7)), "position 1")
  expect_warning(integration_test(walks + 3 * row(walks), 1), "drift", class = "DriftWarning")
})

test_that("text stays text", {
  name <- "\u00e9\"); stop(\"run\") # <b>"
  many <- analyze_many(stats::setNames(list(walks, walks[1:3, ]), c(name, "short")))
  expect_identical(many$table$series, c(name, "short"))
  expect_match(many$failures$short, "Too few curves")
})

test_that("every kind of result prints, plots, tidies and exports", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  report <- analyze(curves)
  for (result in c(list(report, local_whittle(walks[, 1], c(0, 2))), report$results)) {
    expect_output(print(result))
    expect_output(print(summary(result)), "-----")
    expect_identical(plot(result), result)
    expect_identical(class(as.data.frame(result)), "data.frame")
    expect_identical(dim(tidy(result)), dim(as.data.frame(result)))
    expect_identical(nrow(glance(result)), 1L)
    expect_true(is.atomic(coef(result)))
    expect_match(to_latex(result), "end{table}", fixed = TRUE)
    expect_match(to_json(result), '"nobs": 120', fixed = TRUE)
  }
  expect_invisible(plot(report, "directions"))
  expect_invisible(plot(as_curves(walks)))
})

test_that("a saved result can still be exported", {
  path <- tempfile()
  saveRDS(analyze(walks), path)
  expect_match(to_latex(readRDS(path)), "begin{tabular}", fixed = TRUE)
  estimate <- nonstationary_memory(walks)
  expect_equal(c(confint(estimate, level = 0.9)), estimate$d + qnorm(c(0.05, 0.95)) * estimate$se)
})

test_that("row numbers left by a sort do not reorder a matrix", {
  shuffled <- data.frame(date = 1901:2020, walks, check.names = FALSE)[sample(120), ]
  rownames(shuffled) <- NULL
  sorted <- as.matrix(shuffled[order(shuffled$date), -1])
  expect_equal(c(as_curves(sorted)), c(walks))
  expect_equal(c(as_curves(shuffled)), c(walks))
})

test_that("the reader's options apply to a matrix, and names match a function to the grid", {
  expect_equal(c(as_curves(walks, value = "10")), unname(walks[, "10"]))
  expect_error(as_curves(curves, value = "10"), "does not apply", class = "ArgumentError")
  loading <- stats::setNames(1:7, colnames(walks))
  expect_equal(project_curves(walks, rev(loading)), project_curves(walks, 1:7))
})
