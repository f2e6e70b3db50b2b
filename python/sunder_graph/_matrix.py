"""Any square matrix or graph as the library's compressed rows."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from ._convert import integers, packed, reals
from ._types import Floats, GraphLike


@dataclass(frozen=True)
class Matrix:
    """The arrays are the caller's own wherever their types allow."""

    row_ptr: NDArray[Any]
    col_idx: NDArray[Any]
    values: Floats | None

    @property
    def n(self) -> int:
        return len(self.row_ptr) - 1

    @property
    def arguments(self) -> tuple[Any, ...]:
        return self.n, self.row_ptr, self.col_idx, self.values

    def function(self, name: str) -> str:
        """The twin of `name` for this width."""
        return name if self.row_ptr.dtype == np.int32 else f"{name}_i64"

    def output(self, extra: int = 0) -> NDArray[Any]:
        """Room for an index for each vertex."""
        return np.empty(self.n + extra, self.row_ptr.dtype)

    def indices(self, name: str, values: ArrayLike) -> NDArray[Any]:
        """Labels or a permutation, in this width."""
        return integers(name, values, self.n, self.row_ptr.dtype)


def as_matrix(A: GraphLike, weighted: bool) -> Matrix:
    if isinstance(A, tuple):
        return _from_arrays(A, weighted)
    # Whoever has a NetworkX graph has imported NetworkX.
    networkx = sys.modules.get("networkx")
    if networkx is not None and isinstance(A, networkx.Graph):
        weight = "weight" if weighted else None
        A = networkx.to_scipy_sparse_array(A, weight=weight, dtype=float) if len(A) else np.empty((0, 0))
    return _from_sparse(A if sparse.issparse(A) else _from_dense(A), weighted)


def compressed_rows(names: tuple[str, str], starts: ArrayLike, entries: ArrayLike) -> tuple[NDArray[Any], NDArray[Any]]:
    """Both arrays in one width, which is that of the longer where it can be, and checked to lie within each other."""
    entries = np.asarray(entries)
    dtype = np.int32 if np.can_cast(entries.dtype, np.int32) and entries.size < 2**31 else np.int64
    starts, entries = integers(names[0], starts, None, dtype), integers(names[1], entries, None, dtype)
    if len(starts) == 0 or starts[0] != 0:
        raise ValueError(f"{names[0]} must start with 0")
    if starts.max() > len(entries):
        raise ValueError(f"{names[0]} reaches {starts.max()}, but {names[1]} has length {len(entries)}")
    return starts, entries


def _from_arrays(arrays: tuple[Any, ...], weighted: bool) -> Matrix:
    if len(arrays) not in (2, 3) or sparse.issparse(arrays[0]):
        raise TypeError("A is a tuple, so it must be (indptr, indices) or (indptr, indices, values)")
    row_ptr, col_idx = compressed_rows(("indptr", "indices"), arrays[0], arrays[1])
    has_values = weighted and len(arrays) == 3 and arrays[2] is not None
    return Matrix(row_ptr, col_idx, _edge_weights(arrays[2], len(col_idx)) if has_values else None)


def _from_dense(A: Any) -> Any:
    array = np.asarray(A)
    if array.dtype.kind not in "biufc":
        raise TypeError(
            f"A is a {type(A).__name__} that is no matrix of numbers; it must be a sparse or dense matrix, "
            "a tuple (indptr, indices) or a NetworkX graph"
        )
    _check_square(array.shape)
    # SciPy has no half precision, and no other byte order.
    rows, columns = np.nonzero(array)
    values = np.abs(array[rows, columns].astype(complex if array.dtype.kind == "c" else float))
    return sparse.csr_array((values, (rows, columns)), shape=array.shape)


def _from_sparse(A: Any, weighted: bool) -> Matrix:
    _check_square(A.shape)
    # Compressed columns are the rows of the transpose, which is the same graph.
    if A.format not in ("csr", "csc"):
        A = A.tocsr()
    row_ptr, col_idx = compressed_rows(("A.indptr", "A.indices"), A.indptr, A.indices)
    if len(row_ptr) != A.shape[0] + 1:
        raise ValueError(f"A.indptr has length {len(row_ptr)}, but needs {A.shape[0] + 1}")
    if not weighted:
        return Matrix(row_ptr, col_idx, None)
    values = _edge_weights(A.data, len(col_idx))
    # In SciPy duplicates add up, where the library would take the largest. Falling rows are the library's to report.
    if not A.has_canonical_format and np.all(row_ptr[:-1] <= row_ptr[1:]):
        A = A.copy()
        A.sum_duplicates()
        return _from_sparse(A, weighted)
    return Matrix(row_ptr, col_idx, values)


def _check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"A has shape {shape}, but a graph's matrix is square")


def _edge_weights(values: ArrayLike, entries: int) -> Floats | None:
    array = np.asarray(values)
    if array.dtype.kind == "c":
        array = packed(np.abs(array), np.float64)
    # A pattern that is stored as ones of another type need not be converted.
    if array.dtype != np.float64 and array.shape == (entries,) and np.all(array == 1):
        return None
    return reals("values", array, entries)
