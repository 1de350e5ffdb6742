rules:
  unpinned-uses:
    config:
      policies:
        # These belong to GitHub, the Python Packaging Authority and Posit's r-lib. Any other
        # action must be pinned to a commit.
        actions/*: ref-pin
        pypa/*: ref-pin
        r-lib/*: ref-pin
