# The R half of record_release.py: Rscript record_release.R record|check SAVED.rds OUTPUT.json
# It describes the installed package, and what that package makes of the results in SAVED.rds.

library(pyfcoint)

make_results <- function() {
  curves <- load_dataset("us_yields")
  x <- unclass(curves)[seq(1, nrow(curves), 9), seq(1, ncol(curves), 2)]
  list(
    curves = as_curves(x),
    variance_ratio_test = variance_ratio_test(x, 2, trend = "ct"),
    fpca_test = fpca_test(x, 1, calibration = "bootstrap", n_resamples = 99, rng = 1),
    integration_test = integration_test(x, 1),
    stationarity_test = stationarity_test(as_curves(x)),
    subspace_test = subspace_test(x, nelson_siegel(), hypothesis = "spans_attractor"),
    select_trends = select_trends(x, max_trends = 2),
    select_trends_fpca = select_trends(x, method = "fpca", level = 0.1),
    integration_order = integration_order(x),
    fpca = fpca(x, 2),
    modified_fpca = modified_fpca(x, 1),
    nonstationary_memory = nonstationary_memory(x),
    fractional_cointegration = fractional_cointegration(x, n_trends = 1),
    johansen_trends = johansen_trends(x, 3, lags = 1:2),
    select_var_lags = select_var_lags(x, 2),
    select_long_memory = select_long_memory(x, 1),
    count_trends = count_trends(x),
    find_breaks = find_breaks(x),
    forecast = forecast_curves(x, 3),
    forecast_plain = forecast_curves(x, 3, n_trends = 1),
    backtest = backtest(x, 1, n_trends = 1),
    forecast_report = forecast_report(x, 2, n_trends = 1),
    cointegration_test = cointegration_test(x[, 3:5], x[, 1]),
    cointegrating_regression = cointegrating_regression(x[, 3:5], x[, 1]),
    analyze = analyze(x),
    analyze_many = analyze_many(list(early = x[1:30, 1:3], short = x[1:3, ]))
  )
}

parts <- function(result) {
  listed <- if (is.list(result)) names(result)
  I(c(paste("class", class(result)), paste("attribute", names(attributes(result))),
      sprintf("element %s", listed)))
}

# What a user can do with a result; an error here ends the script.
use <- function(result) {
  found <- list(printed = I(utils::capture.output(print(result))))
  plot(result)
  if (inherits(result, "htest")) found$critical_value <- I(critical_value(result, 0.025))
  if (inherits(result, "pyfcoint_memory_estimate")) found$confint <- c(confint(result, level = 0.8))
  if (inherits(result, c("pyfcoint_trend_selection", "pyfcoint_trend_count", "pyfcoint_report"))) {
    found$n_trends <- n_trends(result)
    found$scores <- c(utils::head(scores(result), 2))
    found$directions <- c(unclass(directions(result)))
    plot(result, which = "directions")
  }
  if (inherits(result, c("pyfcoint_report", "pyfcoint_comparison"))) {
    found$latex <- grepl("\\end{table}", to_latex(result), fixed = TRUE)
    found$html <- grepl("</html>", to_html(result), fixed = TRUE)
  }
  found
}

# The parameters in the form that record_release.py gives to Python's.
parameters <- function(name) {
  defaults <- vapply(formals(getExportedValue("pyfcoint", name)), deparse1, "")
  kinds <- ifelse(names(defaults) == "...", "VAR_KEYWORD", "POSITIONAL_OR_KEYWORD")
  kinds[seq_along(kinds) > match("VAR_KEYWORD", kinds, length(kinds))] <- "KEYWORD_ONLY"
  I(trimws(paste(kinds, names(defaults), defaults)))
}

arguments <- commandArgs(trailingOnly = TRUE)
fresh <- suppressWarnings(make_results(), classes = "pyfcoint_warning")
if (arguments[1] == "record") saveRDS(fresh, arguments[2], compress = "xz")
saved <- readRDS(arguments[2])
methods <- getNamespaceInfo("pyfcoint", "S3methods")
grDevices::pdf(NULL)
description <- list(
  exports = sapply(sort(getNamespaceExports("pyfcoint")), parameters, simplify = FALSE),
  methods = paste(methods[, 1], methods[, 2]),
  parts = lapply(fresh, parts),
  uses = lapply(saved, use),
  json = lapply(saved[c("analyze", "analyze_many")], function(result) {
    structure(to_json(result), class = "json")
  })
)
jsonlite::write_json(description, arguments[3], auto_unbox = TRUE, digits = NA, json_verbatim = TRUE)
