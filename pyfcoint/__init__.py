"""Unit-root, cointegration and long-memory inference for functional time series."""

from pyfcoint.curves.bases import Basis, BSplineBasis, FourierBasis, LegendreBasis
from pyfcoint.curves.batch import CurvesBatch
from pyfcoint.curves.convert import as_curves
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.functions import nelson_siegel
from pyfcoint.curves.smoothing import smooth_curves
from pyfcoint.datasets import list_datasets, load_dataset
from pyfcoint.errors import (
    ArgumentError,
    BoundWarning,
    DataError,
    DataWarning,
    DimensionWarning,
    DriftWarning,
    PyfcointError,
    PyfcointWarning,
    RankError,
    ReadError,
)
from pyfcoint.inference.ckp import ckp_test
from pyfcoint.inference.fpca import FPCAResult, fpca
from pyfcoint.inference.long_run import long_run_covariance
from pyfcoint.inference.results import TableResult, TestResult
from pyfcoint.inference.selection import TrendSelection
from pyfcoint.inference.sensitivity import max_trends_sensitivity
from pyfcoint.inference.sequential import select_trends
from pyfcoint.inference.variance_ratio import variance_ratio_test
from pyfcoint.version import __version__

__all__ = [
    "ArgumentError",
    "BSplineBasis",
    "Basis",
    "BoundWarning",
    "Curves",
    "CurvesBatch",
    "DataError",
    "DataWarning",
    "DimensionWarning",
    "DriftWarning",
    "FPCAResult",
    "FourierBasis",
    "LegendreBasis",
    "PyfcointError",
    "PyfcointWarning",
    "RankError",
    "ReadError",
    "TableResult",
    "TestResult",
    "TrendSelection",
    "__version__",
    "as_curves",
    "ckp_test",
    "fpca",
    "list_datasets",
    "load_dataset",
    "long_run_covariance",
    "max_trends_sensitivity",
    "nelson_siegel",
    "select_trends",
    "smooth_curves",
    "variance_ratio_test",
]
