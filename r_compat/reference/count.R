# pyfcoint's count of trends in base R, written from the rule in docs/counting-trends.md. It needs
# statistics.R. The transforms are dense matrices, and each likelihood is a weighted regression.

# The orthonormal cosines with these numbers, as rows.
cosine_rows <- function(numbers, n) {
  sqrt((2 - (numbers == 0)) / n) * cos(pi * outer(numbers, seq_len(n) - 1 / 2) / n)
}

# Each point over the standard deviation of its changes. A curve is then weighed by the trapezoid
# rule, and damped along its grid. A point that moves only by rounding error is left out.
standardised_piece <- function(piece, trend) {
  values <- detrend(piece$values, trend)
  drifts <- colMeans(diff(values))
  # The changes of a straight line do not vary, so a hundredth of its slope is its unit.
  units <- pmax(sqrt(colMeans(sweep(diff(values), 2, drifts)^2)), abs(drifts) / 100)
  sizes <- if (piece$in_basis) max(abs(piece$values)) else apply(abs(piece$values), 2, max)
  movement <- units / (32 * .Machine$double.eps * sizes + .Machine$double.xmin)
  moves <- movement > min(max(movement / 2, 1), 100)
  values <- sweep(values, 2, ifelse(moves, units, Inf), "/")
  if (piece$is_vector) return(values)
  gaps <- diff(c(piece$points))
  widths <- if (length(gaps)) c(gaps, 0) + c(0, gaps) else 1
  values <- sweep(values, 2, sqrt(widths / sum(widths)), "*")
  numbers <- seq_len(ncol(values)) - 1
  damping <- 1 / sqrt(1 + (numbers / 20)^2)
  values %*% t(damping * cosine_rows(numbers, ncol(values)))
}

# The spectra of the two hypotheses at these frequencies, by family, with each family's weight.
spectral_families <- function(frequencies, n) {
  ar <- function(root) 1 / Mod(1 - root * exp(1i * frequencies))^2
  each <- function(a, b, f) do.call(cbind, Map(f, rep(a, each = length(b)), rep(b, length(a))))
  with_root <- function(root, second) ar(root) * ar(second)
  with_noise <- function(root, divisor) ar(root) + (n / divisor)^2
  roots <- exp(-20 / n * c(1, 2, 4, 8, 16))
  seconds <- c(-0.3, 0, 0.3, 0.6)
  cycles <- each(exp((1i * c(11, 20, 35) - 6) / n), c(0.001, 0.01, 0.1), function(pole, share) {
    cycle <- with_root(pole, Conj(pole))
    cycle + share * max(cycle)
  })
  doubled <- vapply(roots, function(root) ar(root)^2, frequencies)
  list(
    trend = list(
      spectra = list(each(1, seconds, with_root), each(1, c(160, 80, 40), with_noise)),
      weights = c(0.75, 0.25)
    ),
    stationary = list(
      spectra = list(
        cbind(each(roots, seconds, with_root), doubled),
        each(roots, c(80, 40, 20, 10), with_noise), cycles
      ),
      weights = c(0.25, 0.5, 0.25)
    )
  )
}

# On the lowest 80 cosines, in which the mean has no part, by the restricted likelihood.
bayes_factor <- function(score, trend) {
  n <- length(score)
  numbers <- seq_len(min(80, n - 1))
  cosines <- cosine_rows(numbers, n)
  y <- c(cosines %*% score)
  line <- c(cosines %*% seq_len(n))
  log_likelihood <- function(spectrum) {
    if (trend != "ct") return(-(sum(log(spectrum)) + length(y) * log(sum(y^2 / spectrum))) / 2)
    residuals <- stats::lm.wfit(cbind(line), y, 1 / spectrum)$residuals
    left <- sum(residuals^2 / spectrum)
    -(sum(log(spectrum)) + log(sum(line^2 / spectrum)) + (length(y) - 1) * log(left)) / 2
  }
  families <- spectral_families(pi * numbers / n, n)
  logs <- lapply(families, function(each) lapply(each$spectra, apply, 2, log_likelihood))
  largest <- max(unlist(logs))
  marginal <- function(name) {
    sum(families[[name]]$weights * vapply(logs[[name]], function(l) mean(exp(l - largest)), 0))
  }
  min(max(marginal("trend") / marginal("stationary"), exp(-6)), exp(6))
}

# `critical` has the 5% point of the variance ratio of orders (1, 0) for each number of trends.
own_count <- function(pieces, trend, critical, level = 0.05) {
  x <- do.call(cbind, lapply(pieces, standardised_piece, trend))
  if (all(x == 0)) return(list(answers = c(0, 0, 0)))
  x <- covariance_scores(x)
  n <- nrow(x)
  bound <- min(length(critical), ncol(x))
  # The terms are gone, so the tests need remove none; the slack's two further scores are kept.
  scores <- long_run_scores(x, bound + 2)
  slow <- function(z) diag(long_run_covariance(z, tukey_hanning, round(n^(1 / 3))))
  quick <- function(z) colMeans(diff(z)^2)
  long_run <- slow(scores)
  sizes <- pmin(pmax(long_run / sum(slow(x)), quick(scores) / min(sum(quick(x)), 1)), 1)
  gaps <- pmin(pmax(long_run / c(long_run[-1], 0), 1), exp(2))
  steps <- list()
  odds <- function(k) {
    if (k > length(steps) || is.null(steps[[k]])) {
      ratio <- general_variance_ratio(scores, k, "n", "long_run", 2, c(1, 0), "trace")
      steps[[k]] <<- c(bayes_factor(scores[, k], trend), gaps[k], ratio / critical[k])
    }
    exp(-1 / 2) * sqrt(steps[[k]][1]) * steps[[k]][2] / steps[[k]][3]
  }
  count_on <- function(first, later, from = 0, floor = 0.0075) {
    k <- from
    while (k < bound && sizes[k + 1] >= floor && odds(k + 1) > (if (k == 0) first else later)) {
      k <- k + 1
    }
    k
  }
  r <- (1 - level) / level
  borrowed <- if (bound > 1) max(odds(2), 1)^(1 / 4) else 1
  estimate <- count_on(exp(110 / max(n, 50)) / borrowed, exp(50 / max(n, 50) - 0.4))
  upper <- count_on(1 / r, 1 / r, estimate, floor = 0)
  lower <- count_on(r / borrowed, 2 * r)
  table <- function(upper) {
    shown <- seq_len(min(upper + 1, bound))
    evidence <- vapply(shown, odds, 0)
    parts <- do.call(rbind, steps[shown])
    list(
      evidence = evidence, bayes_factor = parts[, 1], gap = parts[, 2], difference = parts[, 3],
      size = sizes[shown]
    )
  }
  unbounded <- upper == bound && (bound < ncol(x) || bound >= n - (trend != "n") - (trend == "ct"))
  answers <- c(min(lower, estimate), estimate, if (unbounded) Inf else upper)
  list(answers = answers, bound = bound, table = table)
}

# Each answer for a joined series lies between its parts' largest and their sum. A piece's `path`
# numbers the part that it lies in, then the part of that part, and so on.
joined_count <- function(pieces, trend, critical, depth = 1) {
  count <- own_count(pieces, trend, critical)
  if (length(pieces) == 1) return(count)
  parts <- split(pieces, vapply(pieces, function(piece) piece$path[depth], 0))
  each <- vapply(parts, function(p) joined_count(p, trend, critical, depth + 1)$answers, numeric(3))
  count$answers <- pmin(pmax(count$answers, apply(each, 1, max)), rowSums(each))
  count
}

count_rule <- function(pieces, trend, critical) {
  count <- joined_count(pieces, trend, critical)
  answers <- pmin(count$answers, count$bound)
  c(list(answers = answers), count$table(answers[3]))
}
