"""Reports as JSON, LaTeX and HTML."""
