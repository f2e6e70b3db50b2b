"""Space-filling and graph-filling curves: order once, then split as often as the load changes."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ._abi import CURVES
from ._call import call, per_vertex
from ._convert import choice, integers, points, table
from ._matrix import as_matrix
from ._options import Options, Settings, is_weighted
from ._types import Curve, GraphLike, Indices, Unpack


def curve_order(coords: ArrayLike, curve: Curve = "hilbert", **options: Unpack[Options]) -> Indices:
    """Orders points along the "hilbert", "morton", "sierpinski" or "adaptive" curve: `order[position] = vertex`.

    >>> _, coords = sg.grid_graph(4, 4)
    >>> steps = np.diff(coords[sg.curve_order(coords)], axis=0)
    >>> np.allclose(np.linalg.norm(steps, axis=1), 1)
    True
    """
    array = table("coords", coords)
    n, order = len(array), np.empty(len(array), np.int64)
    call("curve_order_i64", *array.shape, array, choice("curve", curve, CURVES), 0, Settings(options, n), order)
    return order


def graph_filling_order(A: GraphLike, **options: Unpack[Options]) -> Indices:
    """Orders the vertices along a graph-filling curve (Schamberger and Wierum), which needs no coordinates.

    >>> A, _ = sg.grid_graph(4, 8)
    >>> sorted(sg.graph_filling_order(A)) == list(range(32))
    True
    """
    return per_vertex("graph_filling_order", as_matrix(A, is_weighted(options)), [], options)


def split_order(order: ArrayLike, k: int, **options: Unpack[Options]) -> Indices:
    """Cuts `order` into `k` intervals, the heaviest as light as can be, and returns each vertex's part.

    >>> sg.split_order([3, 2, 1, 0], 2, vertex_weights=[3, 1, 1, 1]).tolist()
    [1, 0, 0, 0]
    """
    array = integers("order", order)
    part = np.empty_like(array)
    call("split_order_i64", len(array), array, k, 0, Settings(options, len(array), k), part)
    return part


def part_sfc(A: GraphLike, coords: ArrayLike, k: int, curve: Curve = "hilbert", **options: Unpack[Options]) -> Indices:
    """Cuts the graph into `k` intervals along a curve of `curve_order`.

    >>> A, coords = sg.grid_graph(8, 8)
    >>> sg.evaluate(A, sg.part_sfc(A, coords, 4, "morton")).cut_edges
    16
    """
    matrix = as_matrix(A, is_weighted(options))
    return per_vertex("part_sfc", matrix, [*points(coords, matrix.n), k, choice("curve", curve, CURVES)], options, k)


def part_adaptive_sfc(A: GraphLike, coords: ArrayLike, k: int, **options: Unpack[Options]) -> Indices:
    """`part_sfc` along a curve through a k-d tree of the points.

    >>> A, coords = sg.grid_graph(8, 8)
    >>> np.bincount(sg.part_adaptive_sfc(A, coords, 4)).tolist()
    [16, 16, 16, 16]
    """
    matrix = as_matrix(A, is_weighted(options))
    return per_vertex("part_adaptive_sfc", matrix, [*points(coords, matrix.n), k], options, k)


def part_graph_filling(A: GraphLike, k: int, **options: Unpack[Options]) -> Indices:
    """Cuts the graph into `k` intervals along a graph-filling curve.

    >>> A, _ = sg.grid_graph(8, 8)
    >>> np.bincount(sg.part_graph_filling(A, 4)).tolist()
    [16, 16, 16, 16]
    """
    return per_vertex("part_graph_filling", as_matrix(A, is_weighted(options)), [k], options, k)
