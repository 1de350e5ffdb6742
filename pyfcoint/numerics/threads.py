"""Repeatable arithmetic."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def single_threaded() -> Iterator[None]:
    """The last digits of a matrix product depend on the number of BLAS threads."""
    from threadpoolctl import threadpool_limits

    with threadpool_limits(1):
        yield
