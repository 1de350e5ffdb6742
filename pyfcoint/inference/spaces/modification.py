"""Seo's correction of the covariance operator, on covariance scores with batch axes."""

from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from pyfcoint import arguments
from pyfcoint.dialect import either
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.windows import (
    Bandwidth,
    Kernel,
    Window,
    default_bandwidth,
    lag_window,
    whitener,
)
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import descending_eigh
from pyfcoint.numerics.filters import causal_filter
from pyfcoint.terms.terms import Terms

Estimator: TypeAlias = Literal["seo", "harris"]


class Modified(NamedTuple):
    """The eigenvalues and eigenvectors of (3.10), and the modified series (3.7)."""

    eigenvalues: Array
    eigenvectors: Array
    series: Array
    window: Window


def is_harris(estimator: Estimator, sample: Sample) -> bool:
    """Whether Harris's estimator is asked for; it needs a vector series of full rank."""
    if arguments.choice("estimator", estimator, get_args(Estimator)) == "seo":
        return False
    if not sample.is_vector:
        raise ArgumentError(
            "Harris's estimator is not consistent for curves (Seo section 3.3). Use "
            'estimator="seo", or mark the data as a vector series with '
            f"{either('Curves.from_vectors', 'column names that are no numbers')}."
        )
    sample.components(sample.dimension, remedy="Drop the redundant series")
    return True


def stationary_form(scores: Array, n_trends: int, terms: Terms) -> Array:
    """Z of (3.3): the trend scores differenced and the others as they are, from the second date."""
    z = scores[..., 1:, :].copy()
    z[..., :n_trends] = terms.changes(scores[..., :n_trends])
    return z


def modify(
    scores: Array,
    n_trends: int,
    terms: Terms,
    kernel: Kernel,
    bandwidth: Bandwidth,
    harris: bool = False,
) -> Modified:
    """Solve (3.10), or Harris's (3.13). With no trends nothing changes and no row is lost."""
    z = stationary_form(scores, n_trends, terms) if n_trends else scores
    window = lag_window(z, kernel, bandwidth, default_bandwidth(scores.shape[-2]))
    n = z.shape[-2]
    if n_trends == 0:
        identity = np.eye(scores.shape[-1])
        return Modified((scores**2).mean(axis=-2), identity, scores, window)
    trends, rest = slice(n_trends), slice(n_trends, None)
    changes = np.ascontiguousarray(z[..., trends])
    # Only the rows of Gamma and Omega that belong to the trends are needed.
    past = causal_filter(changes, window.weights)
    future = causal_filter(changes[..., ::-1, :].copy(), window.weights)[..., ::-1, :]
    gamma, omega = past.mT @ z / n, (past + future - changes).mT @ z / n
    # The long-run regression of the stationary scores on the trends' changes, which (3.7) removes.
    inverse = whitener(omega[..., trends])
    slopes = inverse.mT @ inverse @ omega
    slopes[..., trends] = 0
    series = changes @ slopes
    np.subtract(scores[..., 1:, :], series, out=series)
    if harris:
        series[..., trends] -= np.linalg.pinv(z).mT @ gamma.mT * n
    series = terms.without_first().remove(series, overwrite=True)
    operator = series.mT @ series / n
    if not harris:
        # The one-sided covariance that is left biases the eigenvectors, so (3.10) subtracts it.
        upsilon = (gamma - gamma[..., trends] @ slopes)[..., rest]
        operator[..., trends, rest] -= upsilon
        operator[..., rest, trends] -= upsilon.mT
    return Modified(*descending_eigh(operator), series, window)
