"""Forecasts from the trends, their bands, and backtests."""
