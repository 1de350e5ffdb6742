"""Tests, estimators and their results.

The papers are cited by the short names of docs/methods.md: NSS, Seo, II and FC.
"""
