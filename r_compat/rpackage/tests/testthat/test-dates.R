stepped <- function(labels) {
  set.seed(2)
  matrix(rnorm(480), 120, dimnames = list(labels, 1:4)) + 3 * (1:120 > 60)
}

test_that("ranges and years name all their curves", {
  outliers <- function(x, dates) stationarity_test(x, outliers = dates)$settings$outliers
  expect_equal(outliers(stepped(1900:2019), "1918-1920"), 1918:1920)
  expect_length(outliers(ts(stepped(NULL), start = 1975, frequency = 12), 1980), 12)
  expect_length(outliers(ts(stepped(NULL), start = 1975, frequency = 10), 1980), 10)
  hours <- format(as.POSIXct("2020-01-01", tz = "UTC") + 3600 * 0:119, "%Y-%m-%d %H:%M")
  expect_length(outliers(stepped(hours), as.Date("2020-01-02")), 24)
})

test_that("the result of find_breaks serves as breaks", {
  for (labels in list(1900:2019, format(as.Date("2020-01-01") + 0:119))) {
    x <- stepped(labels)
    given <- stationarity_test(x, breaks = find_breaks(x))
    expect_equal(given$p.value, stationarity_test(x, breaks = "auto")$p.value)
    expect_length(given$settings$breaks, 1)
  }
  expect_null(stationarity_test(x[1:60, ], breaks = find_breaks(x[1:60, ]))$settings$breaks)
  expect_no_error(analyze(x, outliers = as.Date("2020-01-09")))
})

test_that("moments follow the zone that the session has now", {
  skip_without_python()
  before <- Sys.getenv("TZ", NA)
  on.exit(if (is.na(before)) Sys.unsetenv("TZ") else Sys.setenv(TZ = before))
  for (zone in c("Pacific/Auckland", "America/Chicago")) {
    Sys.setenv(TZ = zone)
    days <- format(as.Date("1969-12-01") + 0:119)
    expect_equal(rownames(as_curves(data.frame(time = as.POSIXct(days), walks))), days)
  }
})
