# A result carries its exports from the moment it is made. Only a table at other points needs Python.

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
  bytes <- charToRaw(enc2utf8(text))
  failed <- function(problem) {
    # An empty file cannot be told from a device, so it is emptied again.
    if (in_place && isTRUE(file.size(target) > 0)) file.create(target, showWarnings = FALSE)
    cause <- sub(".*(: |reason )", "", conditionMessage(problem))
    refuse("Cannot write ", path, ": ", cause, ". Choose another path.")
  }
  problem <- tryCatch(
    {
      output <- file(draft, "wb", raw = TRUE)
      tryCatch(writeBin(bytes, output), finally = close(output))
      if (!in_place && file.size(draft) != length(bytes)) stop("the disk is full")
      if (!in_place && file.exists(target)) Sys.chmod(draft, file.mode(target), use_umask = FALSE)
      if (!in_place) file.rename(draft, target)
    },
    warning = identity, error = identity
  )
  if (inherits(problem, "condition")) failed(problem)
}

# The first table gets them, of the several that a result of the first release may have.
with_caption <- function(text, caption, label) {
  is_text <- function(value) is.character(value) && length(value) == 1 && !is.na(value)
  if (!is.null(caption) && !is_text(caption)) refuse("caption must be one piece of text.")
  if (!is.null(label) && !(is_text(label) && grepl("^[[:alnum:]_:./-]+$", label))) {
    refuse('label must be a key such as "tab:yields", of letters, digits and _ : . / -.')
  }
  lines <- strsplit(text, "\n", fixed = TRUE)[[1]]
  at <- which(startsWith(lines, "\\caption{"))[1]
  if (!is.null(caption)) lines[at] <- sprintf("\\caption{%s}", latex_text(gsub("\\s+", " ", caption)))
  paste0(append(lines, sprintf("\\label{%s}", label), at), "\n", collapse = "")
}

export <- function(result, kind, path, points = NULL, caption = NULL, label = NULL) {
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
  if (!is.null(points)) text <- call_method(result, "to_latex", list(points = points))
  if (kind == "latex") text <- with_caption(text, caption, label)
  if (is.null(path)) return(text)
  write_whole(text, path)
  invisible(text)
}

to_html <- function(result, path = NULL) export(result, "html", path)

to_latex <- function(result, path = NULL, points = NULL, caption = NULL, label = NULL) {
  export(result, "latex", path, points, caption, label)
}

to_json <- function(result, path = NULL) export(result, "json", path)
