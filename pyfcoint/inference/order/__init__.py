"""Is the series stationary, and what is its order of integration?"""
