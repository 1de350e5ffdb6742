"""The eigenvalue problems of the variance ratio tests, on the leading scores of a projection."""

import numpy as np

from pyfcoint import arguments
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.caching import remembered
from pyfcoint.inference.decomposition import Components, Decomposition, Projection
from pyfcoint.inference.windows import whitener
from pyfcoint.null.tables import Statistic
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import triangular_factor
from pyfcoint.numerics.filters import fractional_sum
from pyfcoint.numerics.long_run import andrews_bandwidth, positive_hanning, whole_bandwidth
from pyfcoint.terms.terms import Terms


def projected(
    sample: Decomposition,
    projection: Projection,
    n_trends: int,
    slack: int,
    projection_size: int | None = None,
) -> tuple[Components, int]:
    """The components, and how many to use: one as large as the space needs no more."""
    if projection_size is not None:
        size = arguments.integer("projection_size", projection_size, 1)
        if size < n_trends:
            raise ArgumentError(
                f"A projection of {size} directions cannot hold {n_trends} trends. "
                "Raise projection_size, or lower n_trends or max_trends."
            )
        return sample.components(size, projection, "Lower projection_size"), size
    size = max(n_trends, min(n_trends + slack, sample.dimension))
    remedy = "Lower n_trends or max_trends"
    return sample.components(
        size, projection, f"{remedy}, or lower slack" if slack else remedy
    ), size


def size_setting(size: int, n_trends: int, projection_size: int | None) -> dict[str, int]:
    """How a result records its projection: by whichever argument set it."""
    return {"slack": size - n_trends} if projection_size is None else {"projection_size": size}


def summarise(roots: Array, statistic: Statistic) -> Array:
    return roots.max(axis=-1) if statistic == "max" else roots.sum(axis=-1)


@remembered
def _summed(components: Components, order: float) -> Array:
    return triangular_factor(fractional_sum(components.qr[0], order))


def level_roots(components: Components, size: int, order: float = 1) -> Array:
    """The roots of NSS (3.9) or FC (4.7), times T^(2 order), the smallest first.

    With orthonormal scores Q, the roots are the reciprocal squared singular values of the summed
    Q. Working with triangular factors avoids squaring a badly conditioned matrix, and their
    leading blocks serve every smaller projection.
    """
    singular_values = np.linalg.svdvals(_summed(components, order)[..., :size, :size])
    with np.errstate(divide="ignore"):
        return (float(components.scores.shape[-2]) ** order / singular_values) ** 2


def level_vectors(components: Components, size: int, order: float) -> Array:
    """The eigenvectors of `level_roots` as columns, in the coordinates of the orthonormal Q."""
    return np.linalg.svd(_summed(components, order)[..., :size, :size]).Vh.mT


def _ratios(numerator: Array, denominator: Array) -> Array:
    """The roots of one long-run covariance against another, the largest first."""
    inverse = whitener(denominator)
    return np.linalg.eigvalsh(inverse @ numerator @ inverse.mT)[..., ::-1]


def difference_roots(
    components: Components, size: int, order: int, terms: Terms
) -> tuple[Array, Array]:
    """The scaled roots for orders (`order`, 0), the smallest first, and the bandwidth g."""
    changes = terms.changes(components.scores[..., :size])
    basis, n = components.qr[0][..., :size], changes.shape[-2]
    # Where the differences have a root near one, Andrews' rule can exceed the sample itself.
    g = whole_bandwidth(np.minimum(andrews_bandwidth(changes, "tukey_hanning"), n / 4))
    # This and the bandwidths of `inverse_roots` are those of Nielsen, Seo and Seong (2023).
    h = whole_bandwidth(n ** (1 / 3))
    # Summing before the first row is dropped reproduces the authors' output.
    levels = fractional_sum(basis, order - 1)[..., 1:, :]
    ratios = _ratios(positive_hanning(levels, h), positive_hanning(terms.changes(basis), g))
    return float(n) ** (2 * order - 1) * h / np.maximum(ratios, np.finfo(float).eps), g


def inverse_roots(components: Components, size: int) -> Array:
    """1 / (T h mu_j) for j = 1, 2, ..., which falls."""
    basis = components.qr[0][..., :size]
    nobs = basis.shape[-2]
    h = whole_bandwidth(nobs ** (1 / 3))
    sums = positive_hanning(np.cumsum(basis, axis=-2), h)
    return _ratios(sums, positive_hanning(basis, nobs ** (1 / 5))) / (nobs * h)
