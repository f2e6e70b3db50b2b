"""Reading and writing files. A writer that fails leaves its file as it was."""

from __future__ import annotations

from typing import Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._call import call
from ._convert import choice, count, integer, integers, points, table, to_c
from ._graph import Graph, new_graph
from ._matrix import as_matrix
from ._options import Options, Settings, given_keywords, is_weighted
from ._types import Floats, GraphLike, Indices, PathLike, Unpack


class ReadOptions(TypedDict, total=False):
    """The keywords of the readers. `None` means the default.

    Attributes:
        format: "metis", "chaco", "metis_mesh", "matrix_market", "matlab", "gmsh", "edge_list", "points", "npz",
            "rutherford_boeing", "scotch", "dimacs", "adjacency", "vtk" or "medit". Detected by default.
        use_values: Take a matrix's values, or an edge list's third column, as edge weights.
        coordinates_path, skip_coordinates: Where the coordinates are, or not to look for any.
        matrix_variable, coordinates_variable: MATLAB: the variables to read, such as "Problem.A".
        dual, common_nodes, exact_common_nodes: Meshes: build the dual graph, of elements that share so many nodes.
        neighbors: Points: how many nearest to join each to. Five by default.
        header, zero_based: Whether a table starts with names, and vertices count from 0. Detected by default.
        named_vertices: Edge lists: take any text for a name, even a fraction or a lone word among numbers.
        expansion_limit: The most MiB that a compressed file may expand to. By default 256, plus 100 times its size.
        threads: As in `Options`.
    """

    format: str | None
    use_values: bool | None
    coordinates_path: PathLike | None
    skip_coordinates: bool | None
    matrix_variable: str | None
    coordinates_variable: str | None
    dual: bool | None
    common_nodes: int | None
    exact_common_nodes: bool | None
    neighbors: int | None
    header: bool | None
    zero_based: bool | None
    named_vertices: bool | None
    expansion_limit: int | None
    threads: int | None


_FIELDS: dict[str, Any] = {field[0]: field[1] for field in _abi.ReadOptions._fields_}


def _read_options(options: ReadOptions) -> _abi.ReadOptions:
    struct = _abi.ReadOptions()
    for name, value in given_keywords(options, ReadOptions).items():
        if name == "format":
            value = choice(name, value, _abi.FORMATS)
        elif name in ("header", "zero_based"):
            value = _abi.YES if integer(name, value) else _abi.NO
        setattr(struct, name, to_c(name, value, _FIELDS[name]))
    return struct


def read_graph(path: PathLike, **options: Unpack[ReadOptions]) -> Graph:
    r"""Reads a graph, matrix, mesh, edge list or table of points, gzipped or not. `ReadOptions` lists the keywords.

    >>> _ = Path("roads.csv").write_text("from,to\nBern,Thun\nThun,Spiez\n")
    >>> graph = sg.read_graph("roads.csv")
    >>> graph.A.shape, graph.names
    ((3, 3), ['Bern', 'Thun', 'Spiez'])
    """
    return new_graph("read_graph", path, _read_options(options))


def read_coordinates(path: PathLike, **options: Unpack[ReadOptions]) -> Floats:
    """Reads points alone, a row for each.

    >>> sg.write_coordinates("points.xyz", [[0.5, 1], [2, 3.5]])
    >>> sg.read_coordinates("points.xyz").tolist()
    [[0.5, 1.0], [2.0, 3.5]]
    """
    coords = new_graph("read_coordinates", path, _read_options(options)).coords
    return np.empty((0, 0)) if coords is None else coords


def read_labels(path: PathLike, n: int) -> Indices:
    """Reads exactly `n` labels, one on each line.

    >>> sg.write_labels("mesh.part", [1, 0, 1])
    >>> sg.read_labels("mesh.part", 3).tolist()
    [1, 0, 1]
    """
    part = np.empty(count("n", n), np.int64)
    call("read_labels_i64", path, n, 0, part)
    return part


def read_target_fractions(path: PathLike, k: int, constraints: int = 1) -> Floats:
    """Reads a row of shares for each of `k` parts, from a table or from gpmetis's lines.

    >>> _ = Path("shares.txt").write_text("0 = 0.5")
    >>> sg.read_target_fractions("shares.txt", 3).tolist()
    [[0.5], [0.25], [0.25]]
    """
    fractions = np.empty((count("k", k), count("constraints", constraints)))
    call("read_target_fractions", path, k, constraints, fractions)
    return fractions


def write_graph(path: PathLike, A: GraphLike, format: str = "detect", **options: Unpack[Options]) -> None:
    """Writes a graph as "metis" (with `vertex_weights` and `vertex_sizes`), "matrix_market" or "edge_list".

    By default the name decides: .graph, .mtx or .edges.

    >>> sg.write_graph("path.graph", sg.grid_graph(1, 3)[0], vertex_weights=[1, 2, 3])
    >>> sg.read_graph("path.graph").vertex_weights.tolist()
    [1.0, 2.0, 3.0]
    """
    matrix, number = as_matrix(A, is_weighted(options)), choice("format", format, _abi.FORMATS)
    call(matrix.function("write_graph"), *matrix.arguments, number, Settings(options, matrix.n), path)


def write_vtk(
    path: PathLike, A: GraphLike, coords: ArrayLike, part: ArrayLike | None = None, **options: Unpack[Options]
) -> None:
    """Writes a file for ParaView: the edges as lines, and `part` as a field.

    >>> A, coords = sg.grid_graph(4, 8)
    >>> sg.write_vtk("parts.vtk", A, coords, sg.part_kway(A, 2))
    >>> "POINTS 32" in Path("parts.vtk").read_text()
    True
    """
    matrix = as_matrix(A, weighted=False)
    inputs = (*points(coords, matrix.n), None if part is None else matrix.indices("part", part))
    call(matrix.function("write_vtk"), *matrix.arguments, *inputs, Settings(options, matrix.n), path)


def write_coordinates(path: PathLike, coords: ArrayLike) -> None:
    """Writes a point on each line, or a dense Matrix Market matrix when the name ends in .mtx.

    >>> sg.write_coordinates("points.xyz", [[0.5, 1.5]])
    >>> Path("points.xyz").read_text().split()
    ['0.5', '1.5']
    """
    array = table("coords", coords)
    call("write_coordinates", *array.shape, array, None, path)


def write_labels(path: PathLike, part: ArrayLike) -> None:
    """Writes each vertex's part on a line, as gpmetis does.

    >>> sg.write_labels("mesh.part", [1, 0, 1])
    >>> Path("mesh.part").read_text().split()
    ['1', '0', '1']
    """
    labels = integers("part", part)
    call("write_labels_i64", len(labels), labels, 0, path)


def write_positions(path: PathLike, perm: ArrayLike) -> None:
    """Writes each vertex's new position under `perm` on a line, as ndmetis does.

    >>> sg.write_positions("matrix.iperm", [2, 0, 1])
    >>> Path("matrix.iperm").read_text().split()
    ['1', '2', '0']
    """
    order = integers("perm", perm)
    call("write_positions_i64", len(order), order, 0, path)
