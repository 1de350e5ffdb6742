test_that("responses of densities come as quantiles and as densities", {
  skip_without_python()
  set.seed(1)
  grid <- seq(-7, 7, by = 0.2)
  means <- cumsum(rnorm(100, sd = 0.05))
  densities <- t(sapply(means + rnorm(100, sd = 0.02), function(mean) dnorm(grid, mean)))
  colnames(densities) <- grid
  ratios <- transform_curves(densities, "clr")
  p <- c(0.1, 0.9)
  near <- function(found, expected) expect_lt(max(abs(c(found) - expected)), 0.05)

  fit <- cointegrating_regression(ratios, means)
  near(long_run_response(fit, 0.5, quantiles = p), 0.5)
  near(confint(fit, 0.5, quantiles = p, base = densities[100, ])$upper, 0.5)
  response <- long_run_response(fit, 1)
  expect_error(original_scale(response), 'original_scale\\(x, base = "mean"\\)')
  expect_error(original_scale(residuals(fit)[1:5, ]), "changes on the clr scale")
  near(original_scale(response, dnorm, size = 0.5, change = FALSE), dnorm(grid, 0.5))

  expect_warning(count_trends(densities), 'transform_curves\\(x, "clr"\\)')
  count <- count_trends(ratios)
  expect_equal(
    c(confint(count, quantiles = p, size = 3)$lower),
    c(quantiles(directions(count), p, size = 3)),
    tolerance = 1e-3
  )

  model <- error_correction(list(mean = means, density = ratios), n_trends = 1, lags = 1)
  moved <- quantiles(impulse_response(model, "mean", 1), p, base = ratios[1:30, ], size = 0.5)
  near(moved$long_run$density, c(moved$long_run$mean))
  near(quantiles(forecast(ratios, 1, n_trends = 1), p)$mean, means[100] + qnorm(p))
})
