skip_without_python()

test_that("an edited selection prints as the table that it now is", {
  selection <- select_trends(walks)
  widened <- changed <- selection
  widened$twice <- 2 * widened$statistic
  changed$statistic[1] <- 0
  edits <- list(widened, changed, rbind(selection, selection), subset(selection, reject))
  if (requireNamespace("dplyr", quietly = TRUE)) {
    edits <- c(edits, list(dplyr::filter(selection, reject), dplyr::mutate(selection, one = 1)))
  }
  for (edited in edits) {
    expect_identical(capture.output(edited), capture.output(print.data.frame(edited)))
    expect_error(to_latex(edited), "has been changed|Pass the result")
  }
  expect_identical(n_trends(widened), 1L)
  expect_output(print(selection), "Number of trends")
})

test_that("exports do not follow a file that changes", {
  path <- tempfile(fileext = ".csv")
  write.csv(walks[1:30, 1:3], path)
  many <- analyze_many(list(path))
  exports <- function() c(to_json(many), to_latex(many), to_html(many))
  before <- exports()
  unlink(path)
  expect_identical(exports(), before)
  expect_match(before[1], '"nobs": 30', fixed = TRUE)
  # The first release kept only the call.
  attr(many, "exports") <- NULL
  expect_match(expect_silent(to_json(many)), '"nobs": 30', fixed = TRUE)
})

test_that("a result does not follow the variables of an R function", {
  power <- 1
  test <- subspace_test(
    walks, function(u) u^power, hypothesis = "cointegrating", calibration = "bootstrap",
    n_resamples = 99
  )
  power <- -3
  expect_identical(expect_silent(critical_value(test, 0.05)), test$critical_values[["5%"]])
})

test_that("tidy, glance and coef give the result's own numbers", {
  test <- inverse_variance_ratio_test(walks, 1)
  expect_identical(tidy(test)$p.value, test$p.value)
  expect_identical(glance(test)$n_trends, 1L)
  expect_identical(coef(test), test$statistic)
  count <- count_trends(walks)
  expect_identical(coef(count), c(n_trends = 1L))
  expect_identical(tidy(count)$evidence, count$table$evidence)
  expect_named(confint(count, n_resamples = 99), c("lower", "upper"))
  memory <- nonstationary_memory(walks)
  expect_equal(unlist(tidy(memory)[c("conf.low", "conf.high")]), c(confint(memory)), ignore_attr = TRUE)
  expect_identical(coef(memory), c(d = memory$d))
  expect_equal(tidy(as_curves(walks))[9, ], data.frame(1902, 1, walks[2, 2]), ignore_attr = TRUE)
})

test_that("breaks and outliers are years or Dates, and are found as such", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  days <- seq(as.Date("1901-07-01"), by = "year", length.out = 120)
  shifted <- dated <- walks[, 1:3] - walks[, 2:4] * rep(1:3 / 2:4, each = 120) + 9 * (1:120 > 50)
  rownames(dated) <- format(days)
  by_year <- stationarity_test(shifted, breaks = 1951, outliers = c(1918, 1990))
  by_date <- stationarity_test(dated, breaks = days[51], outliers = days[c(18, 90)])
  expect_equal(by_date$statistic, by_year$statistic)
  expect_lt(by_year$statistic, stationarity_test(shifted)$statistic / 10)
  expect_identical(by_date$settings$outliers, days[c(18, 90)])
  found <- lapply(list(shifted, dated), find_breaks, max_breaks = 1, n_resamples = 99)
  expect_identical(lapply(found, coef), list(1951L, days[51]))
  for (each in found) expect_identical(plot(each), each)
  expect_identical(n_trends(count_trends(dated, breaks = coef(found[[2]]))), 0L)
})

test_that("directions may be columns where the shape leaves no doubt", {
  test <- function(f) subspace_test(walks, f, hypothesis = "cointegrating")$statistic
  found <- directions(fpca(walks, 2))
  columns <- t(unclass(found)[, ])
  for (turned in list(t(found), columns, unname(columns), columns[7:1, ])) {
    expect_equal(test(turned), test(found))
  }
  square <- matrix(1:49, 7)
  expect_equal(project_curves(walks, square)[, 1], project_curves(walks, square[1, ]), ignore_attr = TRUE)
})

test_that("scores works beside vegan's, whichever masks the other", {
  skip_if_not_installed("vegan")
  ordination <- vegan::rda(walks)
  expect_identical(scores(ordination, display = "sites"), vegan::scores(ordination, display = "sites"))
  expect_identical(scores(x = ordination), vegan::scores(ordination))
  expect_identical(scores(stats::prcomp(walks)), vegan::scores(stats::prcomp(walks)))
  components <- fpca(walks, 2)
  expect_identical(vegan::scores(components), components$scores)
})
