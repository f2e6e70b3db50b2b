"""Names for the types that the package takes and returns."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING, Any, Literal, Union

import numpy as np
from numpy.typing import NDArray

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack
else:
    Unpack = type  # Only annotations subscript it.

__all__ = ["Curve", "Floats", "GraphLike", "Indices", "PathLike", "Unpack"]

Indices = NDArray["np.signedinteger[Any]"]
Floats = NDArray[np.float64]
PathLike = Union[str, bytes, "os.PathLike[str]"]
Curve = Literal["hilbert", "morton", "sierpinski", "adaptive"]
# A SciPy sparse matrix or array, a dense one, a tuple `(indptr, indices)` or `(indptr, indices, values)`, or a NetworkX
# graph. SciPy and NetworkX ship no types to name here.
GraphLike = Any
