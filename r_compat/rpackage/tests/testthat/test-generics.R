skip_without_python()

follower <- walks[, 2:3] + sin(1:120)
fit <- cointegrating_regression(follower, walks[, 7], n_trends_x = 1)
ahead <- forecast(as_curves(walks), 2, n_trends = 1)
memory <- nonstationary_memory(walks)

test_that("tidy gives the intervals that are asked for", {
  for (result in list(fit, ahead, memory)) {
    ends <- confint(result, level = 0.6)
    expected <- if (is.list(ends)) c(t(ends$upper)) else ends[, 2]
    expect_equal(tidy(result, conf.level = 0.6)$conf.high, unname(expected))
    expect_false(any(c("conf.low", "lower") %in% names(tidy(result, conf.int = FALSE))))
  }
  expect_equal(tidy(fit, 2, conf.level = 0.6)$conf.low, c(confint(fit, 2, 0.6)$lower))
  parts <- fractional_cointegration(walks, n_trends = 1)
  expect_equal(tidy(parts, conf.level = 0.6)$conf.low[1], confint(memory, level = 0.6)[1])
  expect_warning(tidy(stationarity_test(walks), conf.level = 0.6), "no intervals")
})

test_that("no method takes an argument in silence", {
  own <- asNamespace("pyfcoint")
  for (name in getNamespaceInfo(own, "S3methods")[, 3]) {
    if (!"..." %in% names(formals(own[[name]]))) next
    expect_true(any(c("...", "...length", "NextMethod") %in% all.names(body(own[[name]]))), name)
  }
  expect_warning(simulate(ahead, h = 5), "no use of h")
  expect_error(confint(ahead, 0.8), "parm")
  expect_equal(scores(fpca(walks, 3), choices = 2), scores(fpca(walks, 3))[, 2, drop = FALSE])
})

test_that("fitted and residuals give an answer or an error", {
  expect_equal(c(fitted(fit) + residuals(fit)), c(follower))
  for (result in list(ahead, memory, fit$test, fit$adjustment)) {
    expect_error(fitted(result), "no fitted values", class = "pyfcoint_error")
    expect_error(residuals(result), "no residuals", class = "pyfcoint_error")
  }
})

test_that("a table for a paper takes points, a caption and a label", {
  text <- to_latex(ahead, points = c(2, 4), caption = "5% & more", label = "tab:a")
  expect_match(text, "\\caption{5\\% \\& more}\n\\label{tab:a}\n", fixed = TRUE)
  expect_equal(regmatches(text, gregexpr("\n[0-9.]+ &", text))[[1]], c("\n2 &", "\n4 &"))
  expect_match(to_latex(memory, label = "d"), "\\label{d}", fixed = TRUE)
  expect_error(to_latex(memory, points = 1), "no curves")
})
