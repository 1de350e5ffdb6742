"""The likelihood ratio for one more break, at every date at once."""

import numpy as np

from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

_ROUNDING = 1e-12  # keeps the ratio finite where the lags or a break fit exactly


def _var_basis(z: Array, fixed: Array) -> Array:
    """Orthonormal rows for the lagged scores and then the scores, net of the `fixed` rows."""
    series = np.concatenate([z.mT[..., :-1], z.mT[..., 1:]], axis=-2)
    series -= (series @ fixed.T) @ fixed
    # Faster than a QR decomposition, and the scores are nearly orthogonal already.
    moments = series @ series.mT
    moments += (_ROUNDING * moments + np.finfo(float).tiny) * np.eye(moments.shape[-1])
    return np.linalg.inv(np.linalg.cholesky(moments)) @ series


def _break_products(basis: Array, degree: int) -> list[Array]:
    """With a step and a ramp that last 1, 2, ... rows: the sums from the end, once and twice."""
    step = np.cumsum(basis[..., ::-1], axis=-1)
    return [step, np.cumsum(step, axis=-1)] if degree == 2 else [step]


def _net_of(gram: list[Array], products: list[Array]) -> list[Array]:
    """What is left of the step's and the ramp's Gram matrix, given their products with a basis."""
    pairs = [(0, 0), (0, 1), (1, 1)]
    return [
        each - np.einsum("...kt,...kt->...t", products[i], products[j])
        for each, (i, j) in zip(gram, pairs, strict=False)
    ]


def _determinant(gram: list[Array]) -> Array:
    return gram[0] if len(gram) == 1 else gram[0] * gram[2] - gram[1] ** 2


def likelihood_ratios(z: Array, terms: Terms, rows: Array) -> Array:
    """For a break at each of `rows`, in a VAR(1) of the scores z; shape (..., len(rows)).

    A break adds a step, and under "ct" a ramp. The ratio of the residuals' determinants, without
    and with these, equals that of their own determinants, net of the lags and net of the scores
    too. So one decomposition serves every date.
    """
    nobs, size = z.shape[-2:]
    fitted = np.arange(1, nobs)
    # At a known break the lag belongs to the other regime, so that row gets a dummy.
    dummies = fitted[:, None] == np.array(terms.breaks, dtype=int)
    fixed = np.linalg.qr(np.hstack([terms.design(fitted), dummies])).Q.T
    n = fitted.astype(float)
    own = [n, n * (n + 1) / 2, n * (n + 1) * (2 * n + 1) / 6][: 2 * terms.degree - 1]
    gram = _net_of(own, _break_products(fixed, terms.degree))
    products = _break_products(_var_basis(z, fixed), terms.degree)
    without_lags = _net_of(gram, [each[..., :size, :] for each in products])
    without_scores = _net_of(without_lags, [each[..., size:, :] for each in products])
    before, after = (
        np.maximum(_determinant(each), _ROUNDING * _determinant(own))[..., nobs - 1 - rows]
        for each in (without_lags, without_scores)
    )
    return (nobs - 1) * np.log(before / after)
