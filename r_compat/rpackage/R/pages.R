# A page or a LaTeX table from a result's own text, tables and plots, where it carries none. Running
# its call again would give those of today's release, which may differ.

# The result, and then those within it.
all_results <- function(value) {
  inner <- if (is.list(value) && !is.data.frame(value)) lapply(unname(bare(value)), all_results)
  do.call(c, c(list(if (inherits(value, "pyfcoint_result")) list(value)), inner))
}

title_of <- function(result) sub("\n.*", "", attr(result, "text"))

replaced <- function(texts, table) {
  vapply(strsplit(texts, ""), function(letters) {
    paste(ifelse(letters %in% names(table), table[letters], letters), collapse = "")
  }, "")
}

latex_text <- function(texts) {
  plain <- c("&", "%", "$", "#", "_", "{", "}")
  named <- c(
    "\\" = "backslash", "~" = "asciitilde", "^" = "asciicircum", "<" = "less", ">" = "greater",
    "|" = "bar"
  )
  escapes <- c(paste0("\\", plain), sprintf("\\text%s{}", named), "{[}")
  replaced(texts, stats::setNames(escapes, c(plain, names(named), "[")))
}

latex_table <- function(result) {
  table <- as.data.frame(result)
  cells <- lapply(table, function(column) {
    latex_text(ifelse(is.na(column), "-", trimws(format(column, digits = 4))))
  })
  rows <- c(paste(latex_text(names(table)), collapse = " & "), Reduce(paste_cells, cells))
  rows <- paste(rows, "\\\\")
  about <- parts(result)
  c(
    "\\begin{table}", "\\centering", sprintf("\\caption{%s}", latex_text(title_of(result))),
    sprintf("\\begin{tabular}{%s}", strrep("r", ncol(table))),
    "\\hline", rows[1], "\\hline", rows[-1], "\\hline", "\\end{tabular}", "",
    latex_text(as.character(c(about[["conclusion"]], about[["notes"]]))), "\\end{table}"
  )
}

paste_cells <- function(left, right) paste(left, right, sep = " & ")

own_latex <- function(result) {
  paste0(unlist(lapply(all_results(result), latex_table)), "\n", collapse = "")
}

base64 <- function(bytes) {
  missing <- -length(bytes) %% 3
  triples <- c(65536, 256, 1) %*% matrix(c(as.integer(bytes), integer(missing)), 3)
  digits <- outer(64^(3:0), c(triples), function(unit, number) number %/% unit %% 64)
  text <- c(LETTERS, letters, 0:9, "+", "/")[digits + 1]
  paste(c(text[seq_len(length(text) - missing)], rep("=", missing)), collapse = "")
}

# Nothing where there is nothing to plot, or R has no device for it.
figure <- function(result, ...) {
  path <- tempfile(fileext = ".png")
  current <- grDevices::dev.cur()
  on.exit(unlink(path))
  tryCatch(
    {
      grDevices::png(path, 800, 500, res = 100)
      tryCatch(suppressWarnings(plot(result, ...)), finally = {
        grDevices::dev.off()
        if (current > 1) grDevices::dev.set(current)
      })
      data <- base64(readBin(path, "raw", file.size(path)))
      sprintf('<img alt="Plot of the result above" src="data:image/png;base64,%s">', data)
    },
    error = function(error) NULL
  )
}

own_page <- function(result) {
  escaped <- function(text) replaced(text, c("&" = "&amp;", "<" = "&lt;", ">" = "&gt;"))
  sections <- lapply(all_results(result), function(each) {
    has_trends <- inherits(each, "pyfcoint_report")
    views <- if (has_trends) lapply(c("directions", "scores"), function(w) figure(each, which = w))
    c(sprintf("<pre>%s</pre>", escaped(attr(each, "text"))), if (has_trends) views else figure(each))
  })
  lines <- c(
    "<!DOCTYPE html>", '<html lang="en">', '<head><meta charset="utf-8">',
    sprintf("<title>%s</title>", escaped(title_of(result))),
    "<style>body { max-width: 60em; margin: 2em auto } img { max-width: 100% }</style></head>",
    "<body>", unlist(sections),
    "<p>Made by pyfcoint from the result as it was computed. Nothing was estimated again.</p>",
    "</body>", "</html>"
  )
  paste0(lines, "\n", collapse = "")
}
