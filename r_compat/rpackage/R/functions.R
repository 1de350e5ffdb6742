# Written by `python -m r_compat.generate`. Do not edit.

analyze <- function(
  x, trend = "c", level = 0.05, max_trends = NULL, breaks = NULL,
  outliers = NULL
) {
  args <- list(
    x = x, trend = trend, level = level, max_trends = max_trends,
    breaks = breaks, outliers = outliers
  )
  call_python("analyze", args, substitute(x))
}

analyze_many <- function(
  series, trend = "c", level = 0.05, max_trends = NULL, transform = NULL,
  floor = NULL, n_jobs = 1, breaks = NULL, outliers = NULL, progress = NULL
) {
  args <- list(
    series = series, trend = trend, level = level, max_trends = max_trends,
    transform = transform, floor = floor, n_jobs = n_jobs, breaks = breaks,
    outliers = outliers, progress = progress
  )
  call_python("analyze_many", args)
}

as_curves <- function(x, ...) {
  args <- list(x = x, ...)
  call_python("as_curves", args, substitute(x))
}

backtest <- function(
  x, horizons, trend = "c", n_trends = NULL, origins = NULL, level = 0.2,
  breaks = NULL, outliers = NULL, n_jobs = 1, progress = NULL, cohorts = NULL,
  model = NULL
) {
  args <- list(
    x = x, horizons = horizons, trend = trend, n_trends = n_trends,
    origins = origins, level = level, breaks = breaks, outliers = outliers,
    n_jobs = n_jobs, progress = progress, cohorts = cohorts,
    model = own_model(model)
  )
  call_python("backtest", args, substitute(x))
}

bandwidth_sensitivity <- function(
  x, bandwidths = NULL, method = "fpca", trend = "c", level = 0.05,
  breaks = NULL, outliers = NULL, ...
) {
  args <- list(
    x = x, bandwidths = bandwidths, method = method, trend = trend,
    level = level, breaks = breaks, outliers = outliers, ...
  )
  call_python("bandwidth_sensitivity", args, substitute(x))
}

ckp_test <- function(
  x, n_trends, trend = "c", kernel = "parzen", bandwidth = NULL,
  breaks = NULL, outliers = NULL
) {
  args <- list(
    x = x, n_trends = n_trends, trend = trend, kernel = kernel,
    bandwidth = bandwidth, breaks = breaks, outliers = outliers
  )
  call_python("ckp_test", args, substitute(x))
}

cointegrating_regression <- function(
  y, x, trend = "c", n_trends_y = NULL, n_trends_x = NULL, leads = NULL,
  lags = NULL, bandwidth = NULL, breaks = NULL, outliers = NULL,
  dates = "same"
) {
  args <- list(
    y = y, x = x, trend = trend, n_trends_y = n_trends_y,
    n_trends_x = n_trends_x, leads = leads, lags = lags,
    bandwidth = bandwidth, breaks = breaks, outliers = outliers, dates = dates
  )
  call_python("cointegrating_regression", args, substitute(y ~ x))
}

cointegration_report <- function(y, x, one_for_one = FALSE, ...) {
  args <- list(y = y, x = x, one_for_one = one_for_one, ...)
  call_python("cointegration_report", args, substitute(y ~ x))
}

cointegration_test <- function(
  y, x, trend = "c", n_trends_y = NULL, n_trends_x = NULL, breaks = NULL,
  outliers = NULL, dates = "same"
) {
  args <- list(
    y = y, x = x, trend = trend, n_trends_y = n_trends_y,
    n_trends_x = n_trends_x, breaks = breaks, outliers = outliers,
    dates = dates
  )
  call_python("cointegration_test", args, substitute(y ~ x))
}

count_trends <- function(
  x, trend = "c", level = 0.05, rng = NULL, max_trends = NULL, breaks = NULL,
  outliers = NULL, cohorts = NULL
) {
  args <- list(
    x = x, trend = trend, level = level, rng = rng, max_trends = max_trends,
    breaks = breaks, outliers = outliers, cohorts = cohorts
  )
  call_python("count_trends", args, substitute(x))
}

death_rates <- function(
  deaths, exposures = NULL, years = NULL, age_groups = NULL, open_age = NULL,
  ...
) {
  args <- list(
    deaths = deaths, exposures = exposures, years = years,
    age_groups = age_groups, open_age = open_age, ...
  )
  call_python("death_rates", args)
}

deseasonalize_curves <- function(x, period, trend = "c") {
  args <- list(x = x, period = period, trend = trend)
  call_python("deseasonalize_curves", args, substitute(x))
}

error_correction <- function(
  x, n_trends = NULL, n_components = NULL, lags = NULL, trend = "c",
  breaks = NULL, outliers = NULL, rng = NULL
) {
  args <- list(
    x = x, n_trends = n_trends, n_components = n_components, lags = lags,
    trend = trend, breaks = breaks, outliers = outliers, rng = rng
  )
  call_python("error_correction", args, substitute(x))
}

estimate_densities <- function(
  samples, grid = NULL, time = NULL, weights = NULL, method = "kernel",
  trim = 0, bandwidth = NULL, kernel = "gaussian", span = 0.4, degree = 2,
  name = NULL
) {
  args <- list(
    samples = samples, grid = grid, time = time, weights = weights,
    method = method, trim = trim, bandwidth = bandwidth, kernel = kernel,
    span = span, degree = degree, name = name
  )
  call_python("estimate_densities", args)
}

find_breaks <- function(
  x, trend = "c", level = 0.05, max_breaks = 5, outliers = NULL,
  n_resamples = 399, rng = NULL
) {
  args <- list(
    x = x, trend = trend, level = level, max_breaks = max_breaks,
    outliers = outliers, n_resamples = n_resamples, rng = rng
  )
  call_python("find_breaks", args, substitute(x))
}

forecast_curves <- function(
  x, horizon, trend = "c", n_trends = NULL, breaks = NULL, outliers = NULL,
  rng = NULL, cohorts = NULL, level = NULL, improvement = NULL
) {
  args <- list(
    x = x, horizon = horizon, trend = trend, n_trends = n_trends,
    breaks = breaks, outliers = outliers, rng = rng, cohorts = cohorts,
    level = coverages(level), improvement = improvement
  )
  call_python("forecast_curves", args, substitute(x))
}

forecast_report <- function(
  x, horizon, trend = "c", n_trends = NULL, breaks = NULL, outliers = NULL,
  points = NULL, level = 0.2, with_backtest = TRUE, n_jobs = 1,
  progress = NULL, cohorts = NULL
) {
  args <- list(
    x = x, horizon = horizon, trend = trend, n_trends = n_trends,
    breaks = breaks, outliers = outliers, points = points, level = level,
    with_backtest = with_backtest, n_jobs = n_jobs, progress = progress,
    cohorts = cohorts
  )
  call_python("forecast_report", args, substitute(x))
}

fpca <- function(
  x, n_components = NULL, trend = "c", operator = "covariance", breaks = NULL,
  outliers = NULL
) {
  args <- list(
    x = x, n_components = n_components, trend = trend, operator = operator,
    breaks = breaks, outliers = outliers
  )
  call_python("fpca", args, substitute(x))
}

fpca_test <- function(
  x, n_trends = 0, trend = "c", n_components = 1, kernel = "parzen",
  bandwidth = NULL, calibration = "asymptotic", n_resamples = 999,
  max_root = NULL, rng = NULL, breaks = NULL, outliers = NULL,
  estimator = "seo"
) {
  args <- list(
    x = x, n_trends = n_trends, trend = trend, n_components = n_components,
    kernel = kernel, bandwidth = bandwidth, calibration = calibration,
    n_resamples = n_resamples, max_root = max_root, rng = rng,
    breaks = breaks, outliers = outliers, estimator = estimator
  )
  call_python("fpca_test", args, substitute(x))
}

fractional_cointegration <- function(
  x, trend = "c", level = 0.05, n_trends = NULL, n_long_memory = NULL,
  max_trends = NULL, max_long_memory = NULL, summation_order = 0.5,
  n_frequencies = NULL, bandwidth = NULL, rng = NULL, breaks = NULL,
  outliers = NULL, n_components = NULL, calibration = "asymptotic",
  n_resamples = 999
) {
  args <- list(
    x = x, trend = trend, level = level, n_trends = n_trends,
    n_long_memory = n_long_memory, max_trends = max_trends,
    max_long_memory = max_long_memory, summation_order = summation_order,
    n_frequencies = n_frequencies, bandwidth = bandwidth, rng = rng,
    breaks = breaks, outliers = outliers, n_components = n_components,
    calibration = calibration, n_resamples = n_resamples
  )
  call_python("fractional_cointegration", args, substitute(x))
}

fractional_difference <- function(x, order) {
  args <- list(x = x, order = order)
  call_python("fractional_difference", args, substitute(x))
}

fractional_sum <- function(x, order) {
  args <- list(x = x, order = order)
  call_python("fractional_sum", args, substitute(x))
}

fractional_variance_ratio_test <- function(
  x, n_trends, d = NULL, summation_order = 0.5, statistic = "max", slack = 2,
  trend = "c", n_frequencies = NULL, breaks = NULL, outliers = NULL,
  projection_size = NULL
) {
  args <- list(
    x = x, n_trends = n_trends, d = d, summation_order = summation_order,
    statistic = statistic, slack = slack, trend = trend,
    n_frequencies = n_frequencies, breaks = breaks, outliers = outliers,
    projection_size = projection_size
  )
  call_python("fractional_variance_ratio_test", args, substitute(x))
}

functional_autocorrelation <- function(
  x, max_lag = NULL, trend = "c", level = 0.05, breaks = NULL, outliers = NULL
) {
  args <- list(
    x = x, max_lag = max_lag, trend = trend, level = level, breaks = breaks,
    outliers = outliers
  )
  call_python("functional_autocorrelation", args, substitute(x))
}

identified_share <- function(fit, shift = NULL) {
  args <- list(shift = shift)
  method_of(fit, "cointegrating_regression", "identified_share", args, substitute(fit))
}

impulse_response <- function(fit, shock, horizon) {
  args <- list(shock = shock, horizon = horizon)
  method_of(fit, "error_correction", "impulse_response", args, substitute(fit))
}

integration_order <- function(
  x, trend = "c", level = 0.05, start = 0, max_order = 2, bandwidth = NULL,
  subtract_first = FALSE, calibration = "asymptotic", n_resamples = 999,
  rng = NULL, breaks = NULL, outliers = NULL
) {
  args <- list(
    x = x, trend = trend, level = level, start = start, max_order = max_order,
    bandwidth = bandwidth, subtract_first = subtract_first,
    calibration = calibration, n_resamples = n_resamples, rng = rng,
    breaks = breaks, outliers = outliers
  )
  call_python("integration_order", args, substitute(x))
}

integration_test <- function(
  x, order, trend = "c", bandwidth = NULL, subtract_first = FALSE,
  calibration = "asymptotic", n_resamples = 999, rng = NULL, breaks = NULL,
  outliers = NULL
) {
  args <- list(
    x = x, order = order, trend = trend, bandwidth = bandwidth,
    subtract_first = subtract_first, calibration = calibration,
    n_resamples = n_resamples, rng = rng, breaks = breaks, outliers = outliers
  )
  call_python("integration_test", args, substitute(x))
}

inverse_transform_curves <- function(x, kind) {
  args <- list(x = x, kind = kind)
  call_python("inverse_transform_curves", args, substitute(x))
}

inverse_variance_ratio_test <- function(
  x, n_trends = 0, trend = "c", slack = 2, statistic = "trace",
  projection = "long_run", breaks = NULL, outliers = NULL
) {
  args <- list(
    x = x, n_trends = n_trends, trend = trend, slack = slack,
    statistic = statistic, projection = projection, breaks = breaks,
    outliers = outliers
  )
  call_python("inverse_variance_ratio_test", args, substitute(x))
}

johansen_test <- function(
  x, n_trends, n_components = NULL, lags = 2,
  deterministic = "restricted_constant", statistic = "trace", breaks = NULL,
  outliers = NULL, calibration = "asymptotic", n_resamples = 999, rng = NULL
) {
  args <- list(
    x = x, n_trends = n_trends, n_components = n_components, lags = lags,
    deterministic = deterministic, statistic = statistic, breaks = breaks,
    outliers = outliers, calibration = calibration, n_resamples = n_resamples,
    rng = rng
  )
  call_python("johansen_test", args, substitute(x))
}

johansen_trends <- function(
  x, n_components = NULL, lags = c(1, 2, 3, 4, 5),
  deterministic = "restricted_constant", level = 0.05, breaks = NULL,
  outliers = NULL, calibration = "asymptotic", n_resamples = 999, rng = NULL
) {
  args <- list(
    x = x, n_components = n_components, lags = lags,
    deterministic = deterministic, level = level, breaks = breaks,
    outliers = outliers, calibration = calibration, n_resamples = n_resamples,
    rng = rng
  )
  call_python("johansen_trends", args, substitute(x))
}

join <- function(parts, weights = NULL, dates = "same", name = NULL) {
  args <- list(parts = parts, weights = weights, dates = dates, name = name)
  call_python("join", args)
}

life_expectancy <- function(
  x, age = 0, kind = "period", sex = NULL, probabilities = NULL,
  max_age = NULL
) {
  args <- list(
    x = x, age = age, kind = kind, sex = sex, probabilities = probabilities,
    max_age = max_age
  )
  call_python("life_expectancy", args, substitute(x))
}

life_table <- function(
  x, kind = "period", sex = NULL, age = NULL, probabilities = NULL,
  max_age = NULL
) {
  args <- list(
    x = x, kind = kind, sex = sex, age = age, probabilities = probabilities,
    max_age = max_age
  )
  call_python("life_table", args, substitute(x))
}

list_datasets <- function() {
  args <- list()
  call_python("list_datasets", args)
}

load_dataset <- function(name) {
  args <- list(name = name)
  call_python("load_dataset", args)
}

local_projection <- function(
  y, shock, horizon, controls = NULL, shape = NULL, lags = NULL,
  n_components = NULL, trend = "c", breaks = NULL, outliers = NULL,
  dates = "same", rng = NULL
) {
  args <- list(
    y = y, shock = shock, horizon = horizon, controls = controls,
    shape = shape, lags = lags, n_components = n_components, trend = trend,
    breaks = breaks, outliers = outliers, dates = dates, rng = rng
  )
  call_python("local_projection", args)
}

local_whittle <- function(
  series, bounds, n_frequencies = NULL, calibration = "asymptotic",
  n_resamples = 999, rng = NULL
) {
  args <- list(
    series = series, bounds = bounds, n_frequencies = n_frequencies,
    calibration = calibration, n_resamples = n_resamples, rng = rng
  )
  call_python("local_whittle", args)
}

long_run_covariance <- function(
  x, trend = "c", kernel = "parzen", bandwidth = NULL, one_sided = FALSE
) {
  args <- list(
    x = x, trend = trend, kernel = kernel, bandwidth = bandwidth,
    one_sided = one_sided
  )
  call_python("long_run_covariance", args, substitute(x))
}

long_run_response <- function(
  fit, shift = NULL, quantiles = NULL, base = NULL, change = TRUE
) {
  args <- list(
    shift = shift, quantiles = quantiles, base = base, change = change
  )
  method_of(fit, "cointegrating_regression", "response", args, substitute(fit))
}

max_trends_sensitivity <- function(
  x, method = "variance_ratio", trend = "c", level = 0.05, max_trends = NULL,
  breaks = NULL, outliers = NULL, ...
) {
  args <- list(
    x = x, method = method, trend = trend, level = level,
    max_trends = max_trends, breaks = breaks, outliers = outliers, ...
  )
  call_python("max_trends_sensitivity", args, substitute(x))
}

modified_fpca <- function(
  x, n_trends, trend = "c", n_components = 0, kernel = "parzen",
  bandwidth = NULL, estimator = "seo", breaks = NULL, outliers = NULL
) {
  args <- list(
    x = x, n_trends = n_trends, trend = trend, n_components = n_components,
    kernel = kernel, bandwidth = bandwidth, estimator = estimator,
    breaks = breaks, outliers = outliers
  )
  call_python("modified_fpca", args, substitute(x))
}

mortality_report <- function(
  x, horizon = 30, ages = NULL, outliers = NULL, level = 0.2,
  with_backtest = TRUE, underlying = FALSE, max_age = NULL, improvement = NULL
) {
  args <- list(
    x = x, horizon = horizon, ages = ages, outliers = outliers, level = level,
    with_backtest = with_backtest, underlying = underlying, max_age = max_age,
    improvement = improvement
  )
  call_python("mortality_report", args, substitute(x))
}

nonstationary_memory <- function(
  x, trend = "c", source = "differences", projection = "leading",
  n_frequencies = NULL, n_projections = 20, bounds = c(0.5, 1.5), rng = NULL,
  breaks = NULL, outliers = NULL, calibration = "asymptotic",
  n_resamples = 999
) {
  args <- list(
    x = x, trend = trend, source = source, projection = projection,
    n_frequencies = n_frequencies, n_projections = n_projections,
    bounds = bounds, rng = rng, breaks = breaks, outliers = outliers,
    calibration = calibration, n_resamples = n_resamples
  )
  call_python("nonstationary_memory", args, substitute(x))
}

permanent_transitory <- function(fit) {
  args <- list()
  method_of(fit, "error_correction", "decompose", args, substitute(fit))
}

project_curves <- function(x, functions) {
  args <- list(x = x, functions = functions)
  call_python("project_curves", args, substitute(x))
}

read_curves <- function(
  path, time = NULL, grid = NULL, value = NULL, missing = "raise",
  columns = NULL, where = NULL, layout = NULL, period = NULL,
  grid_range = NULL, basis = NULL, duplicates = "raise", time_order = NULL,
  dayfirst = NULL, header = NULL, na_values = NULL, decimal = NULL,
  sep = NULL, encoding = NULL, sheet = NULL, object = NULL, skip = NULL,
  skip_footer = NULL
) {
  args <- list(
    path = path, time = time, grid = grid, value = value, missing = missing,
    columns = columns, where = where, layout = layout, period = period,
    grid_range = grid_range, basis = basis, duplicates = duplicates,
    time_order = time_order, dayfirst = dayfirst, header = header,
    na_values = na_values, decimal = decimal, sep = sep, encoding = encoding,
    sheet = sheet, object = object, skip = skip, skip_footer = skip_footer
  )
  call_python("read_curves", args)
}

read_many <- function(paths, by = NULL, value = NULL, ...) {
  args <- list(paths = paths, by = by, value = value, ...)
  call_python("read_many", args)
}

rolling <- function(
  analysis, x, other = NULL, window, step = 1, growing = FALSE, n_jobs = 1,
  progress = NULL, ...
) {
  args <- list(
    analysis = own_name(analysis), x = x, other = other, window = window,
    step = step, growing = growing, n_jobs = n_jobs, progress = progress, ...
  )
  call_python("rolling", args, substitute(x))
}

score_kpss <- function(
  x, n_components = NULL, trend = "c", lags = NULL, level = 0.05
) {
  args <- list(
    x = x, n_components = n_components, trend = trend, lags = lags,
    level = level
  )
  call_python("score_kpss", args, substitute(x))
}

select_long_memory <- function(
  x, n_trends, trend = "c", max_long_memory = NULL, bandwidth = NULL,
  breaks = NULL, outliers = NULL, n_components = NULL
) {
  args <- list(
    x = x, n_trends = n_trends, trend = trend,
    max_long_memory = max_long_memory, bandwidth = bandwidth, breaks = breaks,
    outliers = outliers, n_components = n_components
  )
  call_python("select_long_memory", args, substitute(x))
}

select_trends <- function(
  x, method = "variance_ratio", trend = "c", level = 0.05, max_trends = NULL,
  breaks = NULL, outliers = NULL, ...
) {
  args <- list(
    x = x, method = method, trend = trend, level = level,
    max_trends = max_trends, breaks = breaks, outliers = outliers, ...
  )
  call_python("select_trends", args, substitute(x))
}

select_var_lags <- function(
  x, n_components = NULL, trend = "c", max_lags = NULL, criterion = "bic"
) {
  args <- list(
    x = x, n_components = n_components, trend = trend, max_lags = max_lags,
    criterion = criterion
  )
  call_python("select_var_lags", args, substitute(x))
}

smooth_curves <- function(
  values, basis, grid = NULL, time = NULL, penalty = 0, derivative = 2,
  name = NULL
) {
  args <- list(
    values = values, basis = basis, grid = grid, time = time,
    penalty = penalty, derivative = derivative, name = name
  )
  call_python("smooth_curves", args)
}

stationarity_test <- function(
  x, trend = "c", form = "weighted", n_components = NULL, kernel = "parzen",
  bandwidth = NULL, calibration = "asymptotic", n_resamples = 999, rng = NULL,
  breaks = NULL, outliers = NULL
) {
  args <- list(
    x = x, trend = trend, form = form, n_components = n_components,
    kernel = kernel, bandwidth = bandwidth, calibration = calibration,
    n_resamples = n_resamples, rng = rng, breaks = breaks, outliers = outliers
  )
  call_python("stationarity_test", args, substitute(x))
}

stationary_memory <- function(
  x, n_trends, trend = "c", projection = "random", n_frequencies = NULL,
  n_projections = 20, bounds = c(-0.5, 0.5), rng = NULL, breaks = NULL,
  outliers = NULL, calibration = "asymptotic", n_resamples = 999
) {
  args <- list(
    x = x, n_trends = n_trends, trend = trend, projection = projection,
    n_frequencies = n_frequencies, n_projections = n_projections,
    bounds = bounds, rng = rng, breaks = breaks, outliers = outliers,
    calibration = calibration, n_resamples = n_resamples
  )
  call_python("stationary_memory", args, substitute(x))
}

subspace_test <- function(
  x, directions, hypothesis, n_trends = NULL, trend = "c", breaks = NULL,
  outliers = NULL, ...
) {
  args <- list(
    x = x, directions = directions, hypothesis = hypothesis,
    n_trends = n_trends, trend = trend, breaks = breaks, outliers = outliers,
    ...
  )
  call_python("subspace_test", args, substitute(x))
}

test_adjustment <- function(fit, part, n_resamples = 999) {
  args <- list(part = part, n_resamples = n_resamples)
  method_of(fit, "error_correction", "test_adjustment", args, substitute(fit))
}

test_granger <- function(fit, cause, effect, n_resamples = 999) {
  args <- list(cause = cause, effect = effect, n_resamples = n_resamples)
  method_of(fit, "error_correction", "test_granger", args, substitute(fit))
}

test_response <- function(fit, shift = NULL, response = NULL) {
  args <- list(shift = shift, response = response)
  method_of(fit, "cointegrating_regression", "test_response", args, substitute(fit))
}

transform_curves <- function(x, kind, floor = NULL) {
  args <- list(x = x, kind = kind, floor = floor)
  call_python("transform_curves", args, substitute(x))
}

variance_ratio_test <- function(
  x, n_trends, trend = "c", projection = "partial_sum", slack = 2,
  orders = c(2, 1), statistic = "trace", breaks = NULL, outliers = NULL,
  projection_size = NULL
) {
  args <- list(
    x = x, n_trends = n_trends, trend = trend, projection = projection,
    slack = slack, orders = orders, statistic = statistic, breaks = breaks,
    outliers = outliers, projection_size = projection_size
  )
  call_python("variance_ratio_test", args, substitute(x))
}

variance_shares <- function(fit, horizon) {
  args <- list(horizon = horizon)
  method_of(fit, "error_correction", "variance_shares", args, substitute(fit))
}

verify <- function(x = NULL, engine = NULL) {
  args <- list(x = x, engine = engine)
  call_python("verify", args, substitute(x))
}
