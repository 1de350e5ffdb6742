skip_without_python()

monthly <- as_curves(ts(walks, start = c(1975, 1), frequency = 12))

test_that("rows and columns of curves are curves, and one row is a vector", {
  for (part in list(monthly[1:40, ], monthly[-1, 2:3], head(monthly, 9), tail(monthly, 9))) {
    expect_s3_class(part, "pyfcoint_curves")
    expect_identical(c(part), c(unclass(monthly)[rownames(part), colnames(part)]))
  }
  expect_identical(monthly[3, ], unclass(monthly)[3, ])
  expect_identical(monthly[monthly > 0], c(monthly)[monthly > 0])
  expect_equal(rownames(forecast(monthly[1:40, ], 2, n_trends = 1)$mean), c("1978-05", "1978-06"))
  expect_output(print(tail(monthly, 9)), "1984-12")
})

test_that("window takes what it takes for a ts, and dates", {
  for (frequency in c(1, 4, 10, 12)) {
    series <- ts(walks, start = 1975, frequency = frequency)
    for (ends in list(list(c(1976, 1), c(1980, frequency)), list(1977, 1981 - 1 / frequency))) {
      expected <- window(series, ends[[1]], ends[[2]])
      expect_equal(c(window(as_curves(series), ends[[1]], ends[[2]])), c(expected))
    }
  }
  ends <- function(...) range(rownames(window(...)))
  expect_equal(ends(monthly, end = 1980), c("1975-01", "1980-12"))
  expect_equal(ends(monthly, "1980Q2", "1980Q3"), c("1980-04", "1980-09"))
  daily <- as_curves(`rownames<-`(walks, format(as.Date("2020-01-01") + 0:119)))
  expect_equal(ends(daily, as.Date("2020-02-10"), "2020-02"), c("2020-02-10", "2020-02-29"))
  expect_error(window(monthly, 2001), "1975-01 to 1984-12")
  expect_error(window(monthly, "soon"), "start must be")
})

test_that("a subset keeps what is needed to undo a transform or a season", {
  logs <- transform_curves(exp(monthly / 50), "log")
  result <- forecast(logs[1:60, 2:4], 2, n_trends = 1)
  expect_equal(c(original_scale(result)$mean), exp(c(result$mean)))
  adjusted <- deseasonalize_curves(logs, 12)
  back <- original_scale(forecast(adjusted[5:64, -1], 2, n_trends = 1))
  expect_equal(c(back$observed), c(exp(monthly / 50)[5:64, -1]))
  for (lost in list((2 * logs)[1:60, ], adjusted[seq(1, 120, 2), ])) {
    expect_error(original_scale(forecast(lost, 2, n_trends = 1)), "no transform")
  }
})

test_that("a joined series is cut by its dates", {
  both <- join(list(a = walks[, 1:3], b = curves), weights = c(a = 2, b = 1))
  for (part in list(both[1:30, ], head(both, 30), window(both, end = 1930))) {
    expect_identical(attributes(part), attributes(both))
    expect_identical(c(nrow(part$a), ncol(part$b$coefs)), c(30L, 30L))
  }
  expect_equal(rownames(forecast(tail(both, 30), 1, n_trends = 1)$mean$a), "2021")
  expect_named(both["a"], "a")
})

test_that("window reads a bound rightly, or refuses it", {
  ends <- function(...) range(rownames(window(...)))
  for (june in list("1980 Jun", "June 1980", "1980M06", "1980-6", c(1979, 18), 1980 + 5 / 12)) {
    expect_equal(ends(monthly, june, june), c("1980-06", "1980-06"))
  }
  for (bad in list("1980 Juin", "1980-13", "1980 H1", "1980-W10", "1980-02-30", NA, c(1980, 1.5))) {
    expect_error(window(monthly, end = bad), "end must be")
  }
  every <- function(by, rows = 1:120) {
    dates <- seq(as.Date("2002-01-04"), by = by, length.out = 120)
    as_curves(`rownames<-`(walks, format(dates)))[rows, ]
  }
  for (step in list(list("week", 52), list("month", 12), list("quarter", 4))) {
    expected <- window(ts(walks, start = 2002, frequency = step[[2]]), c(2002, 3), c(2002, 10))
    expect_equal(c(window(every(step[[1]]), c(2002, 3), c(2002, 10))), c(expected))
  }
  expect_equal(ends(every("day"), end = c(2002, 10))[2], "2002-01-10")
  expect_error(window(every("day", -3), end = c(2002, 10)), "no fixed periods")
  weekly <- as_curves(ts(walks, start = 2002, frequency = 52))
  expect_equal(nrow(window(weekly, end = as.Date("2002-03-08"))), 10)
})

test_that("an absent date is an error, and no row of NA", {
  both <- join(list(a = walks[, 1:3], b = curves))
  expect_error(both[c("1950", "1850"), ], "no date 1850")
  for (rows in list(c(1, NA), 121, "1990-01", as.Date("1975-01-01"))) {
    expect_error(monthly[rows, ], "no date")
    expect_error(both[rows, ], "no date")
  }
  expect_error(monthly[, c(1, NA)], "no point")
})
