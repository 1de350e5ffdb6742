"""Leading right singular vectors, at the cost of a Gram product and the accuracy of an SVD."""

import numpy as np

from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import partial_sums

# A Gram matrix gives an eigenvector to about eps * largest eigenvalue / own eigenvalue.
_TRUSTED_RATIO = 1e-6
_EPS = np.finfo(float).eps
# About 3 MB, so that a block stays in the processor's cache.
_BLOCK_VALUES = 400_000
# The rough guess for a long series uses one partial sum in this many.
_THINNING = 32
# Subspace iteration that has not settled by then would be slower than a full decomposition.
_ITERATIONS = 16
# The number of rows from which a QR is slow enough to be worth avoiding.
_TALL = 2000
# Lengths from this to its reciprocal can be squared without underflow or overflow.
_SQUARABLE = 1e-140
# With less than this share of its length outside the others, a column has too few digits left.
_COLLINEAR = 1e-7


def descending_eigh(matrix: Array) -> tuple[Array, Array]:
    """Eigenvalues and eigenvectors of symmetric matrices, the largest first."""
    values, vectors = np.linalg.eigh(matrix)
    return values[..., ::-1], np.ascontiguousarray(vectors[..., ::-1])


def triangular_factor(x: Array) -> Array:
    """The R of x = QR, so that R'R = x'x."""
    return np.asarray(np.linalg.qr(x, mode="r"))


def independent_columns(columns: Array) -> tuple[Array, Array]:
    """The positions of those that are no combination of earlier ones, and their triangle."""
    lengths = np.linalg.norm(columns, axis=0)
    kept = np.flatnonzero(lengths)
    triangle = triangular_factor(columns[:, kept])
    while (weak := np.abs(np.diag(triangle)) <= _COLLINEAR * lengths[kept[: len(triangle)]]).any():
        # One at a time, since the pivots after a dependent column mean nothing.
        kept, rest = (np.delete(each, weak.argmax(), axis=-1) for each in (kept, triangle))
        triangle = triangular_factor(rest)
    return kept[: len(triangle)], triangle[:, : len(triangle)]


def leading_directions(x: Array, count: int, summed: bool = False) -> Array:
    """The first `count` eigenvectors of x'x as orthonormal columns, shape (..., p, count).

    With `summed`, x is replaced by its partial sums, whose Gram matrix is badly conditioned.
    """
    n, p = x.shape[-2:]
    # Blocks pay only for a large series that is much longer than wide, and long enough to thin.
    if summed and x.ndim == 2 and x.size > _BLOCK_VALUES and n >= max(8 * p, _THINNING * count):
        return _of_long_sums(x, count)
    return _by_deflation(partial_sums(x) if summed else x, count, overwrite=summed)


def _leading_eigh(gram: Array, count: int) -> tuple[Array, Array]:
    """At least `count` eigenpairs: by subspace iteration if that settles fast, else all."""
    # The extra columns speed up the iteration, whose rate is the ratio of the first eigenvalue left
    # out to the last one wanted.
    size, width = gram.shape[-1], 3 * count + 4
    if gram.ndim == 2 and size >= max(300, 8 * width):
        basis = np.linalg.qr(gram @ np.random.default_rng(0).standard_normal((size, width))).Q
        for _ in range(_ITERATIONS):
            image = gram @ basis
            values, rotation = descending_eigh(basis.T @ image)
            vectors, image = basis @ rotation[:, :count], image @ rotation
            if np.abs(image[:, :count] - vectors * values[:count]).max() <= 4 * _EPS * values[0]:
                return values, vectors
            basis = np.linalg.qr(image).Q
    return descending_eigh(gram)


def _orthonormal(columns: Array) -> Array:
    """Nearly orthogonal columns need only a Cholesky factor, far quicker than a tall QR."""
    if columns.ndim == 2 and len(columns) >= _TALL:
        with np.errstate(over="ignore", invalid="ignore"):
            gram = columns.T @ columns
        lengths = np.sqrt(np.diag(gram))
        if lengths.min() > _SQUARABLE and lengths.max() < 1 / _SQUARABLE:
            cosines = gram / lengths / lengths[:, None]
            # By Gershgorin's theorem the eigenvalues then lie between 0.5 and 1.5, so no digits are
            # lost.
            if np.abs(cosines).sum(axis=0).max() < 1.5:
                return columns @ (np.linalg.inv(np.linalg.cholesky(cosines)) / lengths).T
    return np.linalg.qr(columns).Q


def _by_deflation(x: Array, count: int, overwrite: bool = False) -> Array:
    """Form the Gram matrix on the shorter side of x.

    Eigenvectors too small for it to resolve are found in a further round, after those already
    known are projected out of the data.
    """
    wide = x.shape[-1] > x.shape[-2]
    found = np.empty((*x.shape[:-2], x.shape[-1], 0))
    rounding = None
    while True:
        missing = count - found.shape[-1]
        values, vectors = _leading_eigh(x @ x.mT if wide else x.mT @ x, missing)
        largest = values[..., :1]
        rounding = largest * _EPS**2 if rounding is None else rounding
        # Once only rounding error is left, any orthonormal directions will do.
        trusted = (values[..., :missing] >= _TRUSTED_RATIO * largest) | (largest <= rounding)
        new = vectors[..., : max(1, int(trusted.sum(axis=-1).min()))]
        if wide:
            new = (new.mT @ x).mT
        first_round = found.shape[-1] == 0
        found = np.concatenate([found, new], axis=-1)
        if wide or not first_round:
            found = _orthonormal(found)
        if found.shape[-1] == count:
            return found
        explained = (x @ found) @ found.mT
        x = np.subtract(x, explained, out=x if overwrite else explained)


def _of_long_sums(x: Array, count: int) -> Array:
    """One pass over the partial sums, which are never held whole.

    The sums are split into their scores on a rough guess of the answer, and a remainder. The Gram
    matrix of that pair keeps the small eigenvalues, and its root stands in for the data.
    """
    n, p = x.shape
    coarse = x[: n - n % _THINNING].reshape(-1, _THINNING, p).sum(axis=1)
    guess = _by_deflation(partial_sums(coarse), count, overwrite=True)
    for _ in range(count):
        gram = _split_gram(x, guess)
        root = _gram_root(gram)
        stand_in = root[:, :count] @ guess.T + root[:, count:]
        guess = _by_deflation(stand_in, count)
        smallest = ((stand_in @ guess[:, -1]) ** 2).sum()
        if smallest >= _TRUSTED_RATIO * np.trace(gram[count:, count:]):
            break
    return guess


def _gram_root(gram: Array) -> Array:
    """R with R'R equal to a Gram matrix that may be singular, to within its rounding error."""
    scales = np.sqrt(np.diag(gram)) + np.finfo(float).tiny
    cosines = gram / scales / scales[:, None]
    try:
        # The ridge is of the size of the rounding error, and lets a singular matrix be factored.
        return np.linalg.cholesky(cosines + 64 * _EPS * np.eye(len(gram))).T * scales
    except np.linalg.LinAlgError:
        values, vectors = np.linalg.eigh(cosines)
        return np.sqrt(np.maximum(values, 0))[:, None] * vectors.T * scales


def _split_gram(x: Array, guess: Array) -> Array:
    """Splitting before summing keeps the rounding error of the large sums out of the small."""
    p, count = guess.shape
    gram, total = np.zeros((count + p, count + p)), np.zeros(count + p)
    rows = max(_BLOCK_VALUES // p, 2 * p)
    buffer = np.empty((rows, count + p))
    for start in range(0, len(x), rows):
        block = x[start : start + rows]
        split = buffer[: len(block)]
        scores, remainder = split[:, :count], split[:, count:]
        np.matmul(block, guess, out=scores)
        np.subtract(block, np.matmul(scores, guess.T, out=remainder), out=remainder)
        split[0] += total
        total = partial_sums(split, overwrite=True)[-1].copy()
        gram += split.T @ split
    return gram
