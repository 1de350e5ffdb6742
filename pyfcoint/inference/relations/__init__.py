"""Cointegration between two series: whether they share trends, and how one follows the other."""
