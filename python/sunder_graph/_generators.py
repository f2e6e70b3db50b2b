"""Graphs from sizes, points and edges."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ._convert import integers, reals, table
from ._graph import new_graph
from ._options import Options, Settings
from ._types import Floats, Unpack


def _with_coordinates(dim: int, name: str, *inputs: Any) -> tuple[sparse.csr_array, Floats]:
    graph = new_graph(name, *inputs)
    return graph.A, np.empty((0, dim)) if graph.coords is None else graph.coords


def grid_graph(rows: int, columns: int, angle: float = 0.0) -> tuple[sparse.csr_array, Floats]:
    """Returns the matrix of a grid, numbered row after row, and its coordinates, turned by `angle` radians.

    >>> A, coords = sg.grid_graph(2, 3)
    >>> A.nnz // 2, coords.shape
    (7, (6, 2))
    """
    return _with_coordinates(2, "grid_graph", rows, columns, angle)


def grid_graph_3d(nx: int, ny: int, nz: int) -> tuple[sparse.csr_array, Floats]:
    """Returns the matrix and coordinates of a grid in three dimensions.

    >>> A, coords = sg.grid_graph_3d(2, 2, 2)
    >>> A.nnz // 2, coords.shape
    (12, (8, 3))
    """
    return _with_coordinates(3, "grid_graph_3d", nx, ny, nz)


def mesh_with_holes(n: int, seed: int = 0) -> tuple[sparse.csr_array, Floats]:
    """Returns the matrix and coordinates of an unstructured triangle mesh of about `n` vertices.

    >>> A, coords = sg.mesh_with_holes(500)
    >>> 400 < A.shape[0] == len(coords) < 600
    True
    """
    return _with_coordinates(2, "mesh_with_holes", n, seed)


def nearest_neighbor_graph(coords: ArrayLike, neighbors: int, **options: Unpack[Options]) -> sparse.csr_array:
    """Returns the symmetric matrix that joins each point to its `neighbors` nearest.

    >>> sg.nearest_neighbor_graph([0, 1, 10, 11], 1).indices.tolist()
    [1, 0, 3, 2]
    """
    array = table("coords", coords)
    return new_graph("nearest_neighbor_graph", *array.shape, array, neighbors, Settings(options)).A


def graph_from_edges(
    n: int, sources: ArrayLike, targets: ArrayLike, weights: ArrayLike | None = None
) -> sparse.csr_array:
    """Returns the symmetric matrix of these edges. Loops are dropped, and a repeated edge weighs its largest magnitude.

    >>> sg.graph_from_edges(3, [0, 1], [1, 2], weights=[5, 2]).toarray().tolist()
    [[0.0, 5.0, 0.0], [5.0, 0.0, 2.0], [0.0, 2.0, 0.0]]
    """
    starts = integers("sources", sources)
    edges = len(starts)
    values = None if weights is None else reals("weights", weights, edges)
    return new_graph("graph_from_edges_i64", n, edges, starts, integers("targets", targets, edges), values, 0).A
