"""Files to Curves: bytes, then rows of text, then a table, then a frame of dates by grid points."""
