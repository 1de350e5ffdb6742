rate <- stats::setNames(walks[, 1] + cumsum(sin((1:120)^2)), rownames(walks))
both <- list(rate = rate, curve = walks)

test_that("shocks are stated in R's ways, and a response is tidied, drawn and exported", {
  skip_without_python()
  model <- error_correction(both, n_trends = 2, lags = 2)
  expect_equal(c(fitted(model)$curve + residuals(model)$curve), c(walks[-(1:2), ]))
  expect_equal(dim(coef(model)$beta), dim(coef(model)$alpha) + c(1, 0))
  at_once <- function(shock) impulse_response(model, shock, 0)$mean$curve[1, ]
  expect_equal(unname(at_once(list("curve", 10))["10"]), 1)
  expect_equal(at_once(list(curve = sqrt)), sqrt(as.numeric(colnames(walks))), ignore_attr = TRUE)
  expect_equal(at_once(list(curve = rev(walks[1, ]))), walks[1, ])

  response <- impulse_response(model, c(rate = 2), 3)
  expect_equal(response$mean$rate[1, 1], 2)
  spread <- response_spread(response, 10, 1)
  expect_equal(c(coef(spread)), c(response$mean$curve %*% c(0, -1, 0, 0, 0, 0, 1)))
  expect_equal(c(confint(spread, level = 68)$upper), tidy(spread, conf.level = 0.68)$conf.high)
  expect_true(all(confint(spread)$upper > confint(spread, level = 90)$upper))
  expect_match(to_latex(response, points = list("rate", 5), label = "tab:a"), "curve, 5 &")
  expect_equal(rowSums(variance_shares(model, 1)[c("rate", "curve")]), rep(1, 8), ignore_attr = TRUE)
  expect_s3_class(test_granger(model, "rate", "curve", 99), "htest")
  expect_error(response_spread(model, 10, 1), "result of impulse_response")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(response, 5), plot(response, which = "surface"))
  expect_error(plot(response, 50), "on the grid")
  expect_error(plot(spread, which = "surface"), "no curve")
})

test_that("a scenario is the same however R writes it", {
  skip_without_python()
  model <- error_correction(both, n_trends = 2, lags = 2)
  a <- unname(rate[120])
  b <- walks[120, "10"]
  expected <- forecast(model, h = 3, given = list(rate = c(NA, a), curve = list(`10` = c(b, NA, b))))
  expect_equal(unname(c(expected$mean$rate[2, 1], expected$mean$curve[-2, "10"])), c(a, b, b))
  paths <- cbind(rate = c(NA, a, NA), `10` = c(b, NA, b))
  forms <- list(
    list(rate = c(`2022` = a), `10` = paths[, 2]), stats::ts(paths, start = 2021),
    data.frame(step = 3:1, paths[3:1, ]), data.frame(paths, row.names = 2021:2023)
  )
  for (given in forms) expect_equal(forecast(model, 3, given = given)$mean, expected$mean)
  expect_error(forecast(model, 3, given = list(rate = "high")), "must hold numbers")
  expect_error(forecast(model, 3, given = data.frame(step = 0, rate = a)), "count from 1")
})

test_that("an fd comes back, and backtest scores the model", {
  skip_without_python()
  model <- error_correction(curves, n_trends = 1, lags = 2)
  first <- structure(replace(curves, "coefs", list(curves$coefs[, 1, drop = FALSE])), class = "fd")
  response <- impulse_response(model, first, 1)
  expect_identical(response$long_run$basis, basis)
  expect_equal(response$mean$coefs[, 1], curves$coefs[, 1], ignore_attr = TRUE)
  first$coefs <- unname(curves$coefs[, 120, drop = FALSE])
  first$fdnames[[2]] <- "reps 1"
  expect_equal(forecast(model, 1, given = first)$mean$coefs, first$coefs, ignore_attr = TRUE)
  split <- permanent_transitory(model)
  expect_equal(coef(split)$coefs + split$transitory$coefs, curves$coefs, ignore_attr = TRUE)

  scored <- backtest(walks, 1, n_trends = 1, origins = 2019, model = list(error_correction, lags = 3))
  made <- forecast(error_correction(walks[-120, ], n_trends = 1, lags = 3), 1)
  expect_equal(scored$table$rmse[1], sqrt(mean((c(made$mean) - walks[120, ])^2)))
  expect_error(backtest(walks, 1, model = function(x) x), "model = error_correction")
})
