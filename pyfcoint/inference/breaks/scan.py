"""The likelihood ratio for one more break, at every date at once."""

import numpy as np

from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

_ROUNDING = 1e-12


def _from_the_end(x: Array) -> Array:
    return np.cumsum(x[..., ::-1, :], axis=-2)[..., ::-1, :]


def _basis(z: Array, terms: Terms, also: Array | None) -> Array:
    """Orthonormal columns for the terms, the lagged scores and then the scores themselves."""
    rows = np.arange(1, z.shape[-2])
    # At a known break the lag belongs to the other regime, so that row gets a dummy.
    fixed = np.hstack([terms.design(rows), rows[:, None] == np.array(terms.breaks, dtype=int)])
    blocks = [np.broadcast_to(fixed, (*z.shape[:-2], *fixed.shape))]
    if also is not None:
        since = rows - also[..., None]
        columns = [since == 0, since >= 0, np.maximum(since, 0)]
        blocks.append(np.stack(columns[: 1 + terms.degree], axis=-1))
    return np.linalg.qr(np.concatenate([*blocks, z[..., :-1, :], z[..., 1:, :]], axis=-1)).Q


def _determinants(products: list[Array], own: list[Array]) -> Array:
    """Of the Gram matrix of the break's regressors, net of their `products` with a basis."""
    first = own[0] - np.vecdot(products[0], products[0])
    if len(products) == 1:
        return np.maximum(first, _ROUNDING * own[0])
    mixed = own[1] - np.vecdot(products[0], products[1])
    second = own[2] - np.vecdot(products[1], products[1])
    return np.maximum(first * second - mixed**2, _ROUNDING * own[0] * own[2])


def likelihood_ratios(z: Array, terms: Terms, rows: Array, also: Array | None = None) -> Array:
    """For a break at each of `rows`, in a VAR(1) of the scores z; shape (..., len(rows)).

    A break adds a step, and under "ct" a ramp. Their products with any column are its sums from
    the end, once and twice, so one QR decomposition serves every date. `also` is the row
    of a further known break in each sample.
    """
    nobs, size = z.shape[-2:]
    sums = [_from_the_end(_basis(z, terms, also))]
    if terms.trend == "ct":
        sums.append(_from_the_end(sums[0]))
    products, n = [each[..., rows - 1, :] for each in sums], (nobs - rows).astype(float)
    own = [n, n * (n + 1) / 2, n * (n + 1) * (2 * n + 1) / 6]
    without = _determinants([each[..., :-size] for each in products], own)
    return (nobs - 1) * np.log(without / _determinants(products, own))


def ratio_for_two(z: Array, terms: Terms, rows: Array, apart: int) -> Array:
    """For the likeliest break, and then the likeliest second one at least `apart` rows from it."""
    ratios = likelihood_ratios(z, terms, rows)
    first = np.asarray(rows[ratios.argmax(axis=-1)])
    allowed = np.abs(rows - first[..., None]) >= apart
    second = np.where(allowed, likelihood_ratios(z, terms, rows, first), 0)
    return ratios.max(axis=-1) + second.max(axis=-1)
