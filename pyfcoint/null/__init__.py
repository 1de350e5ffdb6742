"""Null distributions: exact by inversion, from shipped tables, or simulated on demand."""
