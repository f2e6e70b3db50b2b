"""Geometric and spectral bisection, eigenvectors, and recursive bisection by any method."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _convert
from ._bisector import Method, method_arguments
from ._call import Call, call, per_vertex
from ._convert import points
from ._matrix import as_matrix
from ._options import Options, Settings, is_weighted
from ._types import Floats, GraphLike, Indices, Unpack


def _bisect_points(name: str, A: GraphLike, coords: ArrayLike, options: Options) -> Indices:
    matrix = as_matrix(A, is_weighted(options))
    return per_vertex(name, matrix, points(coords, matrix.n), options, k=2)


def part_coordinate(A: GraphLike, coords: ArrayLike, **options: Unpack[Options]) -> Indices:
    """Bisects across whichever axis gives the smallest cut. `coords` has a row for each vertex.

    >>> A, coords = sg.grid_graph(4, 8)
    >>> sg.evaluate(A, sg.part_coordinate(A, coords)).cut_edges
    4
    """
    return _bisect_points("part_coordinate", A, coords, options)


def part_inertial(A: GraphLike, coords: ArrayLike, **options: Unpack[Options]) -> Indices:
    """Bisects across the direction in which the points spread most.

    >>> A, coords = sg.grid_graph(4, 8, angle=0.7)
    >>> sg.evaluate(A, sg.part_inertial(A, coords)).cut_edges
    4
    """
    return _bisect_points("part_inertial", A, coords, options)


def part_randsphere(A: GraphLike, coords: ArrayLike, **options: Unpack[Options]) -> Indices:
    """Bisects by the best of `trials` random circles and lines (Gilbert, Miller and Teng).

    >>> A, coords = sg.grid_graph(4, 8)
    >>> np.bincount(sg.part_randsphere(A, coords, trials=50)).tolist()
    [16, 16]
    """
    return _bisect_points("part_randsphere", A, coords, options)


def part_spectral(A: GraphLike, **options: Unpack[Options]) -> Indices:
    """Bisects by the Fiedler vector.

    >>> A, _ = sg.grid_graph(4, 8)
    >>> sg.evaluate(A, sg.part_spectral(A)).cut_edges
    4
    """
    return per_vertex("part_spectral", as_matrix(A, is_weighted(options)), [], options, k=2)


def part_geospectral(A: GraphLike, **options: Unpack[Options]) -> Indices:
    """Bisects by random spheres in an embedding by `eigenvectors` eigenvectors, or by the Fiedler vector if better.

    >>> A, _ = sg.grid_graph(4, 8)
    >>> sg.evaluate(A, sg.part_geospectral(A, eigenvectors=3)).cut_edges
    4
    """
    return per_vertex("part_geospectral", as_matrix(A, is_weighted(options)), [], options, k=2)


class Eigenpair(NamedTuple):
    """An eigenvector of norm one, its eigenvalue, and the residual |Lx - lambda x|."""

    vector: Floats
    eigenvalue: float
    residual: float


class Embedding(NamedTuple):
    """Eigenvectors of norm one as columns, their rising eigenvalues, and the residuals |Lx - lambda x|."""

    vectors: Floats
    eigenvalues: Floats
    residuals: Floats


def fiedler_vector(A: GraphLike, **options: Unpack[Options]) -> Eigenpair:
    """Returns the eigenvector of the Laplacian's second smallest eigenvalue, with that value and its residual.

    >>> vector, eigenvalue, _ = sg.fiedler_vector(sg.grid_graph(1, 3)[0])
    >>> vector.shape, round(eigenvalue, 6)
    ((3,), 1.0)
    """
    matrix = as_matrix(A, is_weighted(options))
    vector, value, residual = np.empty(matrix.n), np.empty(1), np.empty(1)
    call(matrix.function("fiedler_vector"), *matrix.arguments, Settings(options, matrix.n), vector, value, residual)
    return Eigenpair(vector, value.item(), residual.item())


def spectral_embedding(A: GraphLike, count: int, **options: Unpack[Options]) -> Embedding:
    """Returns the Laplacian's first `count` eigenvectors after the constant one.

    >>> vectors, eigenvalues, _ = sg.spectral_embedding(sg.grid_graph(1, 3)[0], 2)
    >>> vectors.shape, eigenvalues.round(6).tolist()
    ((3, 2), [1.0, 3.0])
    """
    matrix, count = as_matrix(A, is_weighted(options)), _convert.count("count", count)
    result = Embedding(np.empty((matrix.n, count)), np.empty(count), np.empty(count))
    call(matrix.function("spectral_embedding"), *matrix.arguments, count, Settings(options, matrix.n), *result)
    return result


def recursive_bisection(
    A: GraphLike, k: int, method: Method = "multilevel", coords: ArrayLike | None = None, **options: Unpack[Options]
) -> Indices:
    """Cuts the graph into exactly `k` parts by bisecting again and again.

    `method` is "multilevel", "spectral" or "geospectral"; "coordinate", "inertial" or "randsphere", which need
    `coords`; or your own function of a `Subproblem`. An exception in that ends the call, and comes out as itself.

    >>> A, coords = sg.grid_graph(4, 8)
    >>> np.bincount(sg.recursive_bisection(A, 4, "inertial", coords)).tolist()
    [8, 8, 8, 8]
    >>> def by_number(problem):
    ...     return problem.vertices > np.median(problem.vertices)
    >>> sg.recursive_bisection(A, 4, by_number)[::8].tolist()
    [0, 1, 2, 3]
    """
    matrix, running = as_matrix(A, is_weighted(options)), Call()
    inputs, part = (*points(coords, matrix.n), k, *method_arguments(method, matrix, running)), matrix.output()
    running.run(
        matrix.function("recursive_bisection"), *matrix.arguments, *inputs, Settings(options, matrix.n, k), part
    )
    return part
