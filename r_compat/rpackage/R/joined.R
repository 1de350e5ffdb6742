# A joined series is a named list of its parts, with the weights as an attribute.

is_joined <- function(x) inherits(x, "pyfcoint_joined")

print.pyfcoint_joined <- function(x, ...) {
  unused(...)
  writeLines(c(attr(x, "title"), sprintf("One series of %d parts", length(x))))
  for (name in names(x)) {
    size <- if (length(pieces(x[[name]])) == 1) dim(on_points(pieces(x[[name]])[[1]]))
    about <- if (is.null(size)) "joined" else sprintf("%d curves on %d points", size[1], size[2])
    writeLines(sprintf("  $%s: %s", name, about))
  }
  writeLines(strwrap(attr(x, "notes")))
  invisible(x)
}

# The curves on each grid, by name; a series that is not joined is its own only piece.
pieces <- function(x) {
  if (inherits(x, "fd") && length(dim(x$coefs)) == 3) return(by_variable(x))
  if (!is_joined(x)) return(list(x))
  do.call(c, lapply(x, pieces))
}

# A panel for each piece. `draw` gets the same piece of each series, and the title.
in_panels <- function(series, title, draw) {
  split <- lapply(series, pieces)
  parts <- names(split[[1]])
  if (length(parts) > 1) {
    # More panels than 12 leave no room within the margins, so they go on to further pages.
    before <- graphics::par(mfrow = rev(grDevices::n2mfrow(min(length(parts), 12))))
    on.exit(graphics::par(before))
  }
  for (k in seq_along(split[[1]])) {
    draw(lapply(split, `[[`, k), paste(c(title, parts[k]), collapse = ": "))
  }
}

plot.pyfcoint_joined <- function(x, ...) {
  in_panels(list(x), NULL, function(piece, title) {
    curves <- structure(on_points(piece[[1]]), title = title)
    if (ncol(curves) > 1) return(plot.pyfcoint_curves(curves, ...))
    draw_curves(t(curves), title, 1, ...)
  })
  invisible(x)
}

tidy.pyfcoint_joined <- function(x, ...) {
  unused(...)
  tables <- lapply(pieces(x), function(piece) tidy.pyfcoint_curves(on_points(piece)))
  do.call(rbind, unname(Map(cbind, part = names(tables), tables)))
}

# The label of a lone column is its series' name, and those are meant to differ.
axes <- function(x) {
  labels <- function(piece) {
    if (inherits(piece, "fd")) return(list(piece$fdnames[[2]], piece$basis$nbasis))
    list(rownames(piece), if (ncol(piece) > 1) colnames(piece))
  }
  list(lapply(pieces(x), labels), attr(x, "weights"))
}

Ops.pyfcoint_joined <- function(e1, e2) {
  operands <- if (missing(e2)) list(e1) else list(e1, e2)
  series <- Filter(function(x) is_joined(x) || length(x) != 1, operands)
  if (!all(vapply(series, is_joined, NA)) || length(unique(lapply(series, axes))) > 1) {
    stop(
      "The two series differ in their parts, dates, grids or weights. Combine their parts one ",
      "by one, as in a$men - b$men.",
      call. = FALSE
    )
  }
  whole <- series[[1]]
  by_part <- lapply(operands, function(x) if (is_joined(x)) unclass(x) else list(x))
  whole[] <- do.call(Map, c(list(get(.Generic)), by_part))
  whole
}
