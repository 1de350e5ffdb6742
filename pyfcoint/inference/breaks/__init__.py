"""Does the mean curve break, and are there outliers?"""
