"""The fractional search, and the estimates of the trend space that can follow it."""

from dataclasses import replace
from typing import Literal, TypeAlias, get_args

import numpy as np

from pyfcoint import arguments
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.fractional_ratio import fractional_variance_ratio_test
from pyfcoint.inference.trends.roots import level_vectors, projected
from pyfcoint.inference.trends.search import Options, Question, Search, top_down
from pyfcoint.numerics import Array

TrendSpace: TypeAlias = Literal["covariance", "eigenvectors", "loadings"]

OPTIONS = {"trend_space": "covariance"}

_AS_PRINTED = (
    "The directions span the eigenvectors of Corollary 4.3 of Seo and Shang (2024). These are the "
    "weights that extract the trends, and they do not converge to the trend space unless the "
    'projection holds nothing else. trend_space="loadings" corrects that.'
)


def fractional_search(question: Question) -> Search:
    """FC Corollary 4.2."""
    options = dict(question.options)
    space = arguments.choice("trend_space", options.pop("trend_space"), get_args(TrendSpace))
    search = top_down(fractional_variance_ratio_test, replace(question, options=options))
    return (
        replace(search, notes=(*search.notes, _AS_PRINTED)) if space == "eigenvectors" else search
    )


def fractional_directions(sample: Sample, n_trends: int, options: Options) -> Array:
    """An orthonormal basis from (4.2), or from the eigenvectors w of (4.7) or their images A w.

    A stationary score changes a trend's variance ratio so little that its weight in w stays of
    order one. Multiplying by the covariance A shrinks that weight away.
    """
    if options["trend_space"] == "covariance":
        return sample.components(n_trends).directions
    slack = sample.rank(n_trends + options["slack"]) - n_trends
    components, size = projected(sample, "covariance", n_trends, slack, options["projection_size"])
    vectors = level_vectors(components, size, options["summation_order"])[:, :n_trends]
    root = components.qr[1][:size, :size]
    if options["trend_space"] == "loadings":
        spanning = root.T @ vectors
    else:
        spanning = np.linalg.solve(root, vectors)
    return components.directions[:, :size] @ np.linalg.qr(spanning).Q
