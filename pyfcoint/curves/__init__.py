"""Curves, and everything that knows about grids and bases."""
