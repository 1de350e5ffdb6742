"""Tests and estimators, by the question that they answer.

The papers are cited by the short names of docs/methods.md: NSS, Seo, II and FC.
"""
