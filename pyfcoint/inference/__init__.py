"""Tests, estimators and their results.

The papers are cited by short name: NSS (Nielsen, Seo and Seong 2023), Seo (2024), II (Seo and
Shang, integer integration) and FC (Seo and Shang 2024, fractional cointegration).
"""
