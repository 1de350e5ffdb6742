"""Checks of the variables' residuals: Lütkepohl (2005), sections 4.4.3, 4.5 and 8.4."""

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from pyfcoint.dynamics.system import System
from pyfcoint.numerics import Array

# Beyond the model's own, the lags at which autocorrelation is sought.
_FURTHER_LAGS = 10


def _portmanteau(white: Array, lags: int) -> float:
    """With Ljung and Box's correction, for residuals whose covariance is the identity."""
    n = len(white)
    return sum(
        ((white[lag:].T @ white[:-lag]) ** 2).sum() / (n - lag) for lag in range(1, lags + 1)
    )


def residual_checks(system: System) -> pd.DataFrame:
    plan, fit = system.plan, system.leading.fit
    weighted = plan.weighted_residuals(fit, system.variables.values)
    centred, (n, size) = weighted - weighted.mean(axis=0), weighted.shape
    # The symmetric root, so that the order of the parts does not matter.
    white = np.sqrt(n) * np.matmul(*np.linalg.svd(centred, full_matrices=False)[::2])
    lags = max(min(plan.lags + _FURTHER_LAGS, n // 4), plan.lags + 1)
    sizes = (white**2).sum(axis=1, keepdims=True)
    sizes = (sizes - sizes.mean()) / sizes.std()
    moments = (white**3).mean(axis=0) ** 2 / 6 + ((white**4).mean(axis=0) - 3) ** 2 / 24
    rows = [
        (
            "no autocorrelation",
            _portmanteau(white, lags),
            size**2 * (lags - plan.lags + 1) - fit.alpha.size,
        ),
        ("constant variance", _portmanteau(sizes, lags), lags),
        ("normality", n * moments.sum(), 2 * size),
    ]
    table = pd.DataFrame(rows, columns=["null", "statistic", "df"])
    return table.assign(pvalue=chdtrc(table["df"], table["statistic"]))
