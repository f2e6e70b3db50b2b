"""Fill-reducing orderings and vertex separators. They use the stored pattern, zeros included, and not the values."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._bisector import Method, method_arguments
from ._call import Call, call, per_vertex
from ._convert import points
from ._matrix import as_matrix
from ._options import Options, Settings
from ._types import GraphLike, Indices, Unpack


def nested_dissection(A: GraphLike, **options: Unpack[Options]) -> Indices:
    """Orders a matrix for factorisation, and returns `perm`, with `perm[new] = old`.

    This is the ordering to start with. The reordered matrix is `A[perm][:, perm]`. `Options` lists the keywords.

    >>> A, _ = sg.grid_graph(30, 30)
    >>> perm = sg.nested_dissection(A)
    >>> sg.cholesky_cost(A, perm).nonzeros < sg.cholesky_cost(A).nonzeros / 2
    True
    """
    return per_vertex("nested_dissection", as_matrix(A, weighted=False), [], options, unwanted=1)


def minimum_degree(A: GraphLike, **options: Unpack[Options]) -> Indices:
    """Orders a matrix by minimum degree alone, and returns `perm`, with `perm[new] = old`.

    >>> arrow = np.eye(5)
    >>> arrow[0] = 1
    >>> sg.cholesky_cost(arrow).nonzeros, sg.cholesky_cost(arrow, sg.minimum_degree(arrow)).nonzeros
    (15, 9)
    """
    return per_vertex("minimum_degree", as_matrix(A, weighted=False), [], options, unwanted=1)


class Dissection(NamedTuple):
    """An ordering and its tree of separators and leaves, children before parents.

    Block `b` holds the vertices `perm[block_starts[b]:block_starts[b + 1]]`. Its parent is `block_parents[b]`, or -1.
    """

    perm: Indices
    block_starts: Indices
    block_parents: Indices


def nested_dissection_with(
    A: GraphLike, method: Method = "multilevel", coords: ArrayLike | None = None, **options: Unpack[Options]
) -> Dissection:
    """Nested dissection by any method of `recursive_bisection`, with its separator tree.

    The multilevel method may leave large leaves; `leaf_size` gives a tree that goes down to that size.

    >>> A, coords = sg.grid_graph(5, 11)
    >>> perm, starts, parents = sg.nested_dissection_with(A, "coordinate", coords)
    >>> len(perm[starts[-2]:]), int(parents[-1])
    (5, -1)
    """
    matrix, running = as_matrix(A, weighted=False), Call()
    inputs = (*points(coords, matrix.n), *method_arguments(method, matrix, running), Settings(options, matrix.n))
    perm, starts, parents = matrix.output(), matrix.output(extra=1), matrix.output()
    count = np.empty(1, perm.dtype)
    outputs = (perm, None, count, starts, parents)
    running.run(matrix.function("nested_dissection_with"), *matrix.arguments, *inputs, *outputs)
    return Dissection(perm, starts[: count[0] + 1].copy(), parents[: count[0]].copy())


@dataclass(frozen=True)
class Fill:
    """What a Cholesky factorisation costs.

    Attributes:
        nonzeros: Those of L, with its diagonal.
        operations: The sum of the squares of L's column counts.
        tree_height: That of the elimination tree.
        critical_path: The operations on that tree's costliest path.
    """

    nonzeros: int
    operations: float
    tree_height: int
    critical_path: float


def cholesky_cost(A: GraphLike, perm: ArrayLike | None = None, **options: Unpack[Options]) -> Fill:
    """Counts, in near-linear time, the cost of factoring the matrix under `perm`, or as it stands.

    >>> sg.cholesky_cost(np.ones((3, 3)))
    Fill(nonzeros=6, operations=14.0, tree_height=3, critical_path=14.0)
    """
    matrix, fill = as_matrix(A, weighted=False), _abi.Fill()
    order = None if perm is None else matrix.indices("perm", perm)
    call(matrix.function("cholesky_cost"), *matrix.arguments, order, Settings(options, matrix.n), fill)
    return Fill(*(getattr(fill, field.name) for field in fields(Fill)))


def vertex_separator(A: GraphLike, **options: Unpack[Options]) -> Indices:
    """Labels the vertices 0 and 1 for two balanced sides that no edge joins, and 2 for a light separator.

    >>> A, _ = sg.grid_graph(3, 9)
    >>> int(np.sum(sg.vertex_separator(A) == 2))
    3
    """
    return per_vertex("vertex_separator", as_matrix(A, weighted=False), [], options, unwanted=1)


def refine_separator(A: GraphLike, part: ArrayLike, **options: Unpack[Options]) -> Indices:
    """Returns an improvement of `part`, which is labelled as by `vertex_separator`.

    >>> path, _ = sg.grid_graph(1, 7)
    >>> int(np.sum(sg.refine_separator(path, [0, 0, 2, 2, 2, 1, 1]) == 2))
    1
    """
    matrix = as_matrix(A, weighted=False)
    labels = matrix.indices("part", part).copy()
    call(matrix.function("refine_separator"), *matrix.arguments, Settings(options, matrix.n), labels, None)
    return labels
