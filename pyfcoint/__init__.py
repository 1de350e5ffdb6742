"""Unit-root, cointegration and long-memory inference for functional time series."""

from pyfcoint.curves.bases import Basis, BSplineBasis, FourierBasis, LegendreBasis
from pyfcoint.curves.batch import CurvesBatch
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.densities import estimate_densities
from pyfcoint.curves.elementary_bases import ExponentialBasis, PowerBasis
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
from pyfcoint.inference.autocorrelation import functional_autocorrelation
from pyfcoint.inference.ckp import ckp_test
from pyfcoint.inference.classical import LagSelection, score_kpss, select_var_lags
from pyfcoint.inference.eigenvalue_ratio import LongMemorySelection, select_long_memory
from pyfcoint.inference.fpca import FPCAResult, fpca
from pyfcoint.inference.fpca_dimension import fpca_test
from pyfcoint.inference.fractional_cointegration import (
    FractionalCointegration,
    fractional_cointegration,
)
from pyfcoint.inference.fractional_filters import fractional_difference, fractional_sum
from pyfcoint.inference.fractional_ratio import fractional_variance_ratio_test
from pyfcoint.inference.integration import IntegrationOrder, integration_order, integration_test
from pyfcoint.inference.johansen import johansen_test, johansen_trends
from pyfcoint.inference.long_run import long_run_covariance
from pyfcoint.inference.memory import nonstationary_memory, stationary_memory
from pyfcoint.inference.modified_fpca import ModifiedFPCAResult, modified_fpca
from pyfcoint.inference.results import TableResult, TestResult
from pyfcoint.inference.selection import TrendSelection
from pyfcoint.inference.sensitivity import bandwidth_sensitivity, max_trends_sensitivity
from pyfcoint.inference.sequential import select_trends
from pyfcoint.inference.stationarity import stationarity_test
from pyfcoint.inference.subspace import subspace_test
from pyfcoint.inference.variance_ratio import variance_ratio_test
from pyfcoint.inference.whittle import MemoryEstimate, local_whittle
from pyfcoint.io.objects import as_curves
from pyfcoint.io.read import read_curves, read_many
from pyfcoint.report.analysis import Report, analyze
from pyfcoint.report.comparison import Comparison, analyze_many
from pyfcoint.report.plots import (
    plot_autocorrelation,
    plot_eigenvalues,
    plot_rainbow,
    plot_scores,
    plot_sensitivity,
    plot_sequential_tests,
    plot_trend_curves,
)
from pyfcoint.version import __version__

__all__ = [
    "ArgumentError",
    "BSplineBasis",
    "Basis",
    "BoundWarning",
    "Comparison",
    "Curves",
    "CurvesBatch",
    "DataError",
    "DataWarning",
    "DimensionWarning",
    "DriftWarning",
    "ExponentialBasis",
    "FPCAResult",
    "FourierBasis",
    "FractionalCointegration",
    "IntegrationOrder",
    "LagSelection",
    "LegendreBasis",
    "LongMemorySelection",
    "MemoryEstimate",
    "ModifiedFPCAResult",
    "PowerBasis",
    "PyfcointError",
    "PyfcointWarning",
    "RankError",
    "ReadError",
    "Report",
    "TableResult",
    "TestResult",
    "TrendSelection",
    "__version__",
    "analyze",
    "analyze_many",
    "as_curves",
    "bandwidth_sensitivity",
    "ckp_test",
    "estimate_densities",
    "fpca",
    "fpca_test",
    "fractional_cointegration",
    "fractional_difference",
    "fractional_sum",
    "fractional_variance_ratio_test",
    "functional_autocorrelation",
    "integration_order",
    "integration_test",
    "johansen_test",
    "johansen_trends",
    "list_datasets",
    "load_dataset",
    "local_whittle",
    "long_run_covariance",
    "max_trends_sensitivity",
    "modified_fpca",
    "nelson_siegel",
    "nonstationary_memory",
    "plot_autocorrelation",
    "plot_eigenvalues",
    "plot_rainbow",
    "plot_scores",
    "plot_sensitivity",
    "plot_sequential_tests",
    "plot_trend_curves",
    "read_curves",
    "read_many",
    "score_kpss",
    "select_long_memory",
    "select_trends",
    "select_var_lags",
    "smooth_curves",
    "stationarity_test",
    "stationary_memory",
    "subspace_test",
    "variance_ratio_test",
]
