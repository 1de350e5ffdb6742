"""Unit-root, cointegration and long-memory inference for functional time series."""

from pyfcoint.curves.bases import Basis, BSplineBasis, FourierBasis, LegendreBasis
from pyfcoint.curves.batch import CurvesBatch
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.densities import estimate_densities
from pyfcoint.curves.elementary_bases import ExponentialBasis, PowerBasis
from pyfcoint.curves.functions import nelson_siegel
from pyfcoint.curves.smoothing import smooth_curves
from pyfcoint.datasets import list_datasets, load_dataset
from pyfcoint.dynamics.fitting import error_correction
from pyfcoint.dynamics.model import ErrorCorrection
from pyfcoint.dynamics.permanent import PermanentTransitory
from pyfcoint.dynamics.projections import local_projection
from pyfcoint.dynamics.response import ImpulseResponse
from pyfcoint.errors import (
    ArgumentError,
    BandwidthWarning,
    BoundWarning,
    DataError,
    DataWarning,
    DimensionWarning,
    DriftWarning,
    HorizonWarning,
    OvercountWarning,
    PyfcointError,
    PyfcointWarning,
    RankError,
    ReadError,
)
from pyfcoint.forecasting.backtest import Backtest, backtest
from pyfcoint.forecasting.forecast import forecast
from pyfcoint.forecasting.result import Forecast
from pyfcoint.inference.breaks.estimate import BreakEstimate, find_breaks
from pyfcoint.inference.classical.johansen import johansen_test, johansen_trends
from pyfcoint.inference.classical.kpss import score_kpss
from pyfcoint.inference.classical.var_lags import LagSelection, select_var_lags
from pyfcoint.inference.memory.cointegration import (
    FractionalCointegration,
    fractional_cointegration,
)
from pyfcoint.inference.memory.dimension import LongMemorySelection, select_long_memory
from pyfcoint.inference.memory.estimators import nonstationary_memory, stationary_memory
from pyfcoint.inference.memory.filters import fractional_difference, fractional_sum
from pyfcoint.inference.memory.whittle import MemoryEstimate, local_whittle
from pyfcoint.inference.order.autocorrelation import functional_autocorrelation
from pyfcoint.inference.order.integration import integration_test
from pyfcoint.inference.order.integration_order import IntegrationOrder, integration_order
from pyfcoint.inference.order.long_run import long_run_covariance
from pyfcoint.inference.order.stationarity import stationarity_test
from pyfcoint.inference.relations.adjustment import Adjustment
from pyfcoint.inference.relations.regression import (
    CointegratingRegression,
    cointegrating_regression,
)
from pyfcoint.inference.relations.shared_trends import CointegrationTest, cointegration_test
from pyfcoint.inference.rolling import rolling
from pyfcoint.inference.spaces.fpca import FPCAResult, fpca
from pyfcoint.inference.spaces.modified_fpca import ModifiedFPCAResult, modified_fpca
from pyfcoint.inference.spaces.subspace import subspace_test
from pyfcoint.inference.trends.ckp import ckp_test
from pyfcoint.inference.trends.count import TrendCount, count_trends
from pyfcoint.inference.trends.fpca_dimension import fpca_test
from pyfcoint.inference.trends.fractional_ratio import fractional_variance_ratio_test
from pyfcoint.inference.trends.inverse_ratio import inverse_variance_ratio_test
from pyfcoint.inference.trends.select import select_trends
from pyfcoint.inference.trends.selection import TrendSelection
from pyfcoint.inference.trends.sensitivity import bandwidth_sensitivity, max_trends_sensitivity
from pyfcoint.inference.trends.variance_ratio import variance_ratio_test
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.io.objects.join import join
from pyfcoint.io.read import read_curves, read_many
from pyfcoint.mortality.life import life_expectancy, life_table
from pyfcoint.mortality.rates import death_rates
from pyfcoint.report.analysis.comparison import Comparison, analyze_many
from pyfcoint.report.analysis.forecast_report import ForecastReport, forecast_report
from pyfcoint.report.analysis.mortality_report import MortalityReport, mortality_report
from pyfcoint.report.analysis.relation_report import CointegrationReport, cointegration_report
from pyfcoint.report.analysis.report import Report, analyze
from pyfcoint.report.plots.cohorts import plot_cohort_effects
from pyfcoint.report.plots.dynamics import (
    plot_impulse_response,
    plot_permanent,
    plot_response_surface,
)
from pyfcoint.report.plots.forecasts import plot_backtest, plot_fan, plot_forecast
from pyfcoint.report.plots.inference import (
    plot_autocorrelation,
    plot_breaks,
    plot_eigenvalues,
    plot_rainbow,
    plot_scores,
    plot_sensitivity,
    plot_sequential_tests,
    plot_trend_curves,
)
from pyfcoint.report.plots.relations import plot_gap, plot_response
from pyfcoint.report.plots.windows import plot_rolling
from pyfcoint.results.types import TableResult, TestResult
from pyfcoint.version import __version__

__all__ = [
    "Adjustment",
    "ArgumentError",
    "BSplineBasis",
    "Backtest",
    "BandwidthWarning",
    "Basis",
    "BoundWarning",
    "BreakEstimate",
    "CointegratingRegression",
    "CointegrationReport",
    "CointegrationTest",
    "Comparison",
    "Curves",
    "CurvesBatch",
    "DataError",
    "DataWarning",
    "DimensionWarning",
    "DriftWarning",
    "ErrorCorrection",
    "ExponentialBasis",
    "FPCAResult",
    "Forecast",
    "ForecastReport",
    "FourierBasis",
    "FractionalCointegration",
    "HorizonWarning",
    "ImpulseResponse",
    "IntegrationOrder",
    "LagSelection",
    "LegendreBasis",
    "LongMemorySelection",
    "MemoryEstimate",
    "ModifiedFPCAResult",
    "MortalityReport",
    "OvercountWarning",
    "PermanentTransitory",
    "PowerBasis",
    "PyfcointError",
    "PyfcointWarning",
    "RankError",
    "ReadError",
    "Report",
    "TableResult",
    "TestResult",
    "TrendCount",
    "TrendSelection",
    "__version__",
    "analyze",
    "analyze_many",
    "as_curves",
    "backtest",
    "bandwidth_sensitivity",
    "ckp_test",
    "cointegrating_regression",
    "cointegration_report",
    "cointegration_test",
    "count_trends",
    "death_rates",
    "error_correction",
    "estimate_densities",
    "find_breaks",
    "forecast",
    "forecast_report",
    "fpca",
    "fpca_test",
    "fractional_cointegration",
    "fractional_difference",
    "fractional_sum",
    "fractional_variance_ratio_test",
    "functional_autocorrelation",
    "integration_order",
    "integration_test",
    "inverse_variance_ratio_test",
    "johansen_test",
    "johansen_trends",
    "join",
    "life_expectancy",
    "life_table",
    "list_datasets",
    "load_dataset",
    "local_projection",
    "local_whittle",
    "long_run_covariance",
    "max_trends_sensitivity",
    "modified_fpca",
    "mortality_report",
    "nelson_siegel",
    "nonstationary_memory",
    "plot_autocorrelation",
    "plot_backtest",
    "plot_breaks",
    "plot_cohort_effects",
    "plot_eigenvalues",
    "plot_fan",
    "plot_forecast",
    "plot_gap",
    "plot_impulse_response",
    "plot_permanent",
    "plot_rainbow",
    "plot_response",
    "plot_response_surface",
    "plot_rolling",
    "plot_scores",
    "plot_sensitivity",
    "plot_sequential_tests",
    "plot_trend_curves",
    "read_curves",
    "read_many",
    "rolling",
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
