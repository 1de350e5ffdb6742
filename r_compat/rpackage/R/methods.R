# How a result answers its methods: from what it holds, or else from its call and its data.

# What the result was given for a method with these arguments, or NULL: see kinds.py.
held_answer <- function(result, method, args = list()) {
  for (answer in attr(result, "held")) {
    same <- all.equal(as.list(answer$args), args, tolerance = 1e-12)
    if (answer$method == method && (isTRUE(same) || !length(c(answer$args, args)))) {
      return(answer$value)
    }
  }
}

request_of <- function(result) {
  request <- attr(result, "request")
  if (is.null(request)) refuse("Pass a result as its function returned it, not a part of another.")
  request
}

# The numbers on which the methods of a result rest.
landmarks <- function(result) {
  if (inherits(result, "htest")) return(result["statistic"])
  if (inherits(result, "pyfcoint_trend_count")) {
    return(list(curves = unlist(lapply(pieces(result$directions), on_points), use.names = FALSE)))
  }
  table <- if (is.data.frame(result)) attr(result, "computed") else result[["table"]]
  Filter(is.double, as.list(table))
}

# The reply to the result's call, and whether it still gives the result's numbers.
repeated <- function(result, then) {
  reply <- exchange(request_of(result), then)
  before <- landmarks(result)
  now <- landmarks(reply$origin)[names(before)]
  c(reply, is_same = !length(before) || isTRUE(all.equal(before, now, tolerance = 1e-6)))
}

has_changed <- function(result) {
  paste0(
    "Today's ", request_of(result)$name, " no longer gives this result's numbers: pyfcoint has ",
    "been corrected since it was saved, or the result has been edited."
  )
}

# What is then returned belongs to another result. A script that used it must still run, though.
warn_if_changed <- function(result, reply = repeated(result, list(summary = list()))) {
  if (!reply$is_same) {
    caution(
      has_changed(result), " What is returned comes wholly from today's, so use it with ",
      "update(result), which computes all of it anew.", class = "pyfcoint_changed"
    )
  }
}

# Any method or attribute of Python's result. An answer that is a result itself records the step
# that made it, so that it can be asked in turn.
call_method <- function(result, method, args = list()) {
  value <- held_answer(result, method, args)
  if (is.null(value)) {
    reply <- repeated(result, stats::setNames(list(args), method))
    warn_if_changed(result, reply)
    value <- reply$value
    args <- reply$then[[1]]
  }
  request <- attr(result, "request")
  if (is.null(request) || !inherits(value, "pyfcoint_result")) return(value)
  request$args$derived <- c(request$args$derived, list(c(list(method = method), args)))
  with_request(value, request)
}

# Only a list keeps its names on the way, and they say which columns or parts move.
method_args <- function(args) {
  named <- function(value) if (is.numeric(value) && !is.null(names(value))) as.list(value) else value
  lapply(Filter(Negate(is.null), args), named)
}

# What the functions that kinds.py lists call.
method_of <- function(fit, kind, method, args, data_name = NULL) {
  if (!inherits(fit, paste0("pyfcoint_", kind))) {
    refuse("Pass the ", gsub("_", " ", kind), ", as its function returned it.")
  }
  value <- call_method(fit, method, method_args(args))
  if (inherits(value, "htest")) value$data.name <- deparse(data_name, nlines = 1)
  value
}

update.pyfcoint_result <- function(object, ...) {
  request <- request_of(object)
  changes <- list(...)
  if (length(changes) && (is.null(names(changes)) || !all(nzchar(names(changes))))) {
    refuse('Name the arguments to change, as in update(result, trend = "ct").')
  }
  if (request$name == "forecast_curves") {
    names(changes)[names(changes) == "h"] <- "horizon"
    if (!is.null(changes$level)) changes$level <- coverages(changes$level)
  }
  request$args[names(changes)] <- changes
  value <- answer_to(request)
  if (inherits(value, "htest")) value$data.name <- object$data.name
  value
}

# Coverages as shares. As in the forecast package, they may be given in percent.
coverages <- function(level) {
  if (is.null(level)) return(NULL)
  shares <- if (is.numeric(level)) level / if (isTRUE(all(level < 1))) 1 else 100
  if (!length(shares) || anyNA(shares) || any(shares < 0.5 | shares > 0.9999)) {
    refuse(
      "level is the coverage, from 50 to 99.99 percent, as in 95 or 0.95. It cannot be ",
      toString(level), "."
    )
  }
  sort(unique(shares))
}

one_coverage <- function(level) {
  if (length(level) != 1) refuse("Give one level at a time, such as 0.95.")
  coverages(level)
}
