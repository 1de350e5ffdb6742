"""pyfcoint's bridge to R: conversion through rpy2, verification, and the R package."""

from pathlib import Path

from r_compat.convert import from_r, to_fd
from r_compat.session import MissingRError
from r_compat.verification.table import Verification, verify

R_PACKAGE = Path(__file__).parent / "rpackage"

__all__ = ["R_PACKAGE", "MissingRError", "Verification", "from_r", "to_fd", "verify"]
