"""Multilevel partitioning, and measures of partitions."""

from __future__ import annotations

import ctypes
from dataclasses import dataclass, fields

from numpy.typing import ArrayLike

from . import _abi
from ._call import call, per_vertex
from ._convert import integers, part_count, reals
from ._matrix import as_matrix
from ._options import Options, Settings, is_weighted
from ._types import GraphLike, Indices, Unpack


def part_kway(A: GraphLike, k: int, **options: Unpack[Options]) -> Indices:
    """Cuts the graph into `k` balanced parts with a small cut, and returns each vertex's part, from 0.

    This is the function to start with. `Options` lists the keywords.

    >>> A, _ = sg.grid_graph(4, 8)
    >>> part = sg.part_kway(A, 2, imbalance=0)
    >>> np.bincount(part).tolist(), sg.evaluate(A, part).cut_edges
    ([16, 16], 4)
    """
    return per_vertex("part_kway", as_matrix(A, is_weighted(options)), [k], options, k)


def part_recursive(A: GraphLike, k: int, **options: Unpack[Options]) -> Indices:
    """Cuts the graph into `k` parts by multilevel recursive bisection.

    >>> A, _ = sg.grid_graph(4, 8)
    >>> np.bincount(sg.part_recursive(A, 2, target_fractions=[3, 1], imbalance=0)).tolist()
    [24, 8]
    """
    return per_vertex("part_recursive", as_matrix(A, is_weighted(options)), [k], options, k)


def refine(A: GraphLike, part: ArrayLike, k: int | None = None, **options: Unpack[Options]) -> Indices:
    """Returns `part` rebalanced and improved. `k` is by default one more than its largest label.

    >>> A, _ = sg.grid_graph(4, 8)
    >>> stripes = np.arange(32) % 2
    >>> sg.evaluate(A, sg.refine(A, stripes)).cut_edges < sg.evaluate(A, stripes).cut_edges
    True
    """
    matrix = as_matrix(A, is_weighted(options))
    labels = matrix.indices("part", part).copy()
    k = part_count(k, labels)
    call(matrix.function("refine"), *matrix.arguments, k, Settings(options, matrix.n, k), labels)
    return labels


@dataclass(frozen=True)
class Metrics:
    """The quality of a partition.

    Attributes:
        cut_edges, cut_weight: The number and weight of the edges between parts.
        normalized_cut, ratio_cut: The sum over parts of the weight leaving each, divided by its weighted degrees or
            by its number of vertices.
        balance, min_balance: The largest and smallest ratio of a part's weight to its target. One is perfect.
        communication_volume: The sum over vertices of the size of each times the other parts that it touches.
        empty_parts, disconnected_parts: How many parts have no vertex, and how many are in pieces.
        max_neighbors: The most other parts that one touches.
    """

    cut_edges: int
    cut_weight: float
    normalized_cut: float
    ratio_cut: float
    balance: float
    min_balance: float
    communication_volume: float
    empty_parts: int
    disconnected_parts: int
    max_neighbors: int


def evaluate(A: GraphLike, part: ArrayLike, k: int | None = None, **options: Unpack[Options]) -> Metrics:
    """Measures a partition under the weights, fractions and sizes in the options. `k` is as for `refine`.

    >>> metrics = sg.evaluate([[0, 5, 0], [5, 0, 2], [0, 2, 0]], [0, 0, 1])
    >>> metrics.cut_edges, metrics.cut_weight
    (1, 2.0)
    """
    matrix = as_matrix(A, is_weighted(options))
    labels, metrics = matrix.indices("part", part), _abi.Metrics()
    k = part_count(k, labels)
    call(matrix.function("evaluate"), *matrix.arguments, k, labels, Settings(options, matrix.n, k), metrics)
    return Metrics(*(getattr(metrics, field.name) for field in fields(Metrics)))


def migration(before: ArrayLike, after: ArrayLike, weights: ArrayLike | None = None) -> float:
    """Returns the weight of the vertices whose labels differ: what a repartitioning has to send.

    >>> sg.migration([0, 0, 1], [0, 1, 1], weights=[1, 5, 1])
    5.0
    """
    old, moved = integers("before", before), ctypes.c_double()
    n = len(old)
    amounts = None if weights is None else reals("weights", weights, n)
    call("migration_i64", n, old, integers("after", after, n), amounts, moved)
    return moved.value
