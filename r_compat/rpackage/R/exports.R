# A result carries its exports from the moment it is made. None needs Python or runs its call again.

# The file is written whole or not at all.
write_whole <- function(text, path) {
  if (!is.character(path) || length(path) != 1 || is.na(path) || !nzchar(path)) {
    refuse("path must name a file.")
  }
  target <- normalizePath(path, mustWork = FALSE)
  # A device or a pipe has no size, and cannot be replaced.
  in_place <- file.exists(target) && file.size(target) == 0
  draft <- if (in_place) target else tempfile(".pyfcoint", dirname(target))
  if (!in_place) on.exit(unlink(draft))
  failed <- function(problem) {
    cause <- sub(".*(: |reason )", "", conditionMessage(problem))
    refuse("Cannot write ", path, ": ", cause, ". Choose another path.")
  }
  problem <- tryCatch(
    {
      output <- file(draft, "wb", raw = TRUE)
      tryCatch(writeBin(charToRaw(enc2utf8(text)), output), finally = close(output))
      if (!in_place && file.exists(target)) Sys.chmod(draft, file.mode(target), use_umask = FALSE)
      if (!in_place) file.rename(draft, target)
    },
    warning = identity, error = identity
  )
  if (inherits(problem, "condition")) failed(problem)
}

export <- function(result, kind, path) {
  if (!inherits(result, "pyfcoint_result")) {
    refuse("Pass the result of a test or an estimator of pyfcoint.")
  }
  if (is_edited(result)) {
    refuse(
      "This table has been changed since it was computed. Export the result as its function ",
      "returned it, or use as.data.frame() and R's own tools."
    )
  }
  text <- attr(result, "exports")[[kind]]
  if (is.null(text)) {
    text <- switch(
      kind,
      json = paste0(result_json(result), "\n"), latex = own_latex(result), html = own_page(result)
    )
  }
  if (is.null(path)) return(text)
  write_whole(text, path)
  invisible(text)
}

to_html <- function(result, path = NULL) export(result, "html", path)

to_latex <- function(result, path = NULL) export(result, "latex", path)

to_json <- function(result, path = NULL) export(result, "json", path)
