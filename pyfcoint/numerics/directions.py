"""Leading right singular vectors, at the cost of a Gram product and the accuracy of an SVD."""

import numpy as np

from pyfcoint.numerics import Array

# A Gram matrix gives an eigenvector to about eps * largest eigenvalue / own eigenvalue.
_TRUSTED_RATIO = 1e-6
_ROUNDING_RATIO = np.finfo(float).eps ** 2


def descending_eigh(matrix: Array) -> tuple[Array, Array]:
    """Eigenvalues and eigenvectors of symmetric matrices, the largest first."""
    values, vectors = np.linalg.eigh(matrix)
    return values[..., ::-1], np.ascontiguousarray(vectors[..., ::-1])


def leading_directions(x: Array, count: int) -> Array:
    """The first `count` eigenvectors of x'x as orthonormal columns, shape (..., p, count).

    Eigenvectors too small for the Gram matrix to resolve are found in a further round, after
    those already known are projected out of the data. The Gram matrix is formed on the shorter
    side of x.
    """
    wide = x.shape[-1] > x.shape[-2]
    found = np.empty((*x.shape[:-2], x.shape[-1], 0))
    rounding = None
    while True:
        missing = count - found.shape[-1]
        values, vectors = descending_eigh(x @ x.mT if wide else x.mT @ x)
        largest = values[..., :1]
        rounding = largest * _ROUNDING_RATIO if rounding is None else rounding
        trusted = (values[..., :missing] >= _TRUSTED_RATIO * largest) | (largest <= rounding)
        new = vectors[..., : max(1, int(trusted.sum(axis=-1).min()))]
        if wide:
            new = (new.mT @ x).mT
        first_round = found.shape[-1] == 0
        found = np.concatenate([found, new], axis=-1)
        if wide or not first_round:
            found = np.linalg.qr(found).Q
        if found.shape[-1] == count:
            return found
        explained = (x @ found) @ found.mT
        x = np.subtract(x, explained, out=explained)
