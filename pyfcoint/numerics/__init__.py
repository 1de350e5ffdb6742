"""Linear algebra on arrays of shape (..., T, p): time runs along the second axis from the end."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
