"""A method of bisection, by name or as the user's function."""

from __future__ import annotations

import ctypes
from dataclasses import dataclass
from typing import Any, Callable, Literal, Union

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from . import _abi
from ._call import Call
from ._convert import choice
from ._matrix import Matrix
from ._types import Floats, Indices


@dataclass(frozen=True, eq=False)
class Subproblem:
    """A subgraph for your own bisector, which returns 0 (the first side) or 1 for each of its vertices.

    Attributes:
        A: Its matrix, a `csr_array` of at least two rows.
        vertices: What each vertex is in the whole graph.
        coords, vertex_weights: Those of its vertices, or `None` if the call has none.
        fraction: The share of the weight that the first side should get.
        imbalance: How far a side may exceed its share.
        seed: A seed of its own.
    """

    A: sparse.csr_array
    vertices: Indices
    coords: Floats | None
    vertex_weights: Floats | None
    fraction: float
    imbalance: float
    seed: int


Method = Union[
    Literal["multilevel", "coordinate", "inertial", "randsphere", "spectral", "geospectral"],
    Callable[[Subproblem], ArrayLike],
]
_NAMED = {name: number for name, number in _abi.METHODS.items() if name != "callback"}


def method_arguments(method: Method, matrix: Matrix, call: Call) -> tuple[Any, ...]:
    """The arguments `method`, `bisector` and `user`."""
    if not callable(method):
        return choice("method", method, _NAMED), _abi.Bisector(), None
    struct = _abi.Subproblem if matrix.row_ptr.dtype == np.int32 else _abi.SubproblemI64

    def bisect(address: int, part: int, _user: object) -> None:
        problem = _copy_subproblem(struct.from_address(address))
        sides, n = call.on_caller(lambda: np.asarray(method(problem))), len(problem.vertices)
        if sides.shape != (n,) or not np.all((sides == 0) | (sides == 1)):
            raise ValueError(f"the bisector must return a 0 or 1 for each of {n} vertices, but gave {sides!r}")
        labels = np.ascontiguousarray(sides, matrix.row_ptr.dtype)
        ctypes.memmove(part, labels.ctypes.data, labels.nbytes)

    return _abi.METHODS["callback"], _abi.Bisector(call.shielded(bisect)), None


def _copy_subproblem(problem: Any) -> Subproblem:
    """The library's arrays last only until the bisector returns, and the user may keep these."""

    def copy(pointer: Any, *shape: int) -> Any:
        return np.ctypeslib.as_array(pointer, shape).copy() if pointer else None

    n = problem.n
    row_ptr = copy(problem.row_ptr, n + 1)
    entries = int(row_ptr[-1])
    col_idx = copy(problem.col_idx, entries) if entries else row_ptr[:0]
    values = copy(problem.values, entries) if entries and problem.values else np.ones(entries)
    return Subproblem(
        A=sparse.csr_array((values, col_idx, row_ptr), shape=(n, n)),
        vertices=copy(problem.vertices, n),
        coords=copy(problem.coords, n, problem.dim),
        vertex_weights=copy(problem.vertex_weights, n),
        fraction=problem.fraction,
        imbalance=problem.imbalance,
        seed=problem.seed,
    )
