shock <- stats::setNames(sin((1:120)^2), rownames(walks))

test_that("a local projection is lm's regression, and is tidied and drawn", {
  skip_without_python()
  y <- walks[, 1] + cumsum(shock)
  control <- walks[, 5]
  response <- local_projection(y, shock, 3, controls = control, lags = 1)
  t <- 2:117
  fit <- stats::lm(y[t + 3] ~ shock[t] + control[t] + y[t - 1] + shock[t - 1] + control[t - 1])
  expect_equal(response$mean[4, 1], coef(fit)[[2]])
  weights <- solve(crossprod(stats::model.matrix(fit)), t(stats::model.matrix(fit)))[2, ]
  hc3 <- sqrt(sum((weights * residuals(fit) / (1 - stats::hatvalues(fit)))^2))
  expect_equal(response$standard_errors[4, 1], hc3)
  expect_null(response$long_run)
  expect_equal(tidy(response, conf.level = 0.68)$conf.high, c(confint(response, level = 68)$upper))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(response, simultaneous = "all"), response)
})

test_that("the shape of a shock is matched by name", {
  skip_without_python()
  respond <- function(shape) local_projection(shock, walks, 1, shape = shape)$mean
  expect_equal(respond(rev(walks[1, ])), respond(unname(walks[1, ])))
  expect_error(respond(NULL), "state its shape")
})
