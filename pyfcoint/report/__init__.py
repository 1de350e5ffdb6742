"""The whole analysis in one call, and its forms: text, JSON, LaTeX, plots and HTML."""
