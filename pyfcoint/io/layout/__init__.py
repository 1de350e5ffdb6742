"""From a table of cells to a frame of dates by grid points, and on to Curves."""
