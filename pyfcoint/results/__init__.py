"""The result types, their settings, and how they print."""
