"""The two axes of a series: the one reader of dates, and the one reader of grid labels."""
