"""Partitions of element meshes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple, Union

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ._call import call
from ._convert import count, integers, part_count
from ._graph import Mesh, new_graph
from ._matrix import compressed_rows
from ._options import Options, Settings
from ._types import Indices, Unpack

# A row or list of nodes for each element, a tuple `(element_ptr, element_nodes)`, or a `Mesh`.
MeshLike = Union[Mesh, ArrayLike, Sequence[ArrayLike]]


class MeshParts(NamedTuple):
    """The part of each element and of each node."""

    element_part: Indices
    node_part: Indices


class _Arguments(NamedTuple):
    elements: int
    element_ptr: Indices
    element_nodes: Indices
    nodes: int


def flatten(rows: Any) -> tuple[Indices, Any]:
    """Rows of any lengths, as where each starts and all their entries."""
    if isinstance(rows, np.ndarray) and rows.ndim == 2:
        return np.arange(len(rows) + 1, dtype=np.int64) * rows.shape[1], rows.ravel()
    return np.cumsum([0, *map(len, rows)], dtype=np.int64), np.array(list(chain.from_iterable(rows)))


def _arguments(mesh: Any, nodes: int | None) -> _Arguments:
    if isinstance(mesh, Mesh):
        mesh, nodes = (mesh.element_ptr, mesh.element_nodes), mesh.nodes if nodes is None else nodes
    starts, entries = mesh if isinstance(mesh, tuple) and len(mesh) == 2 else flatten(mesh)
    starts, entries = compressed_rows(("element_ptr", "element_nodes"), starts, integers("element_nodes", entries))
    nodes = int(entries.max(initial=-1)) + 1 if nodes is None else nodes
    return _Arguments(len(starts) - 1, starts, entries, count("nodes", nodes))


def _room(mesh: _Arguments) -> MeshParts:
    return MeshParts(np.empty(mesh.elements, np.int64), np.empty(mesh.nodes, np.int64))


def part_mesh_dual(
    mesh: MeshLike, k: int, *, common_nodes: int = 1, nodes: int | None = None, **options: Unpack[Options]
) -> MeshParts:
    """Cuts a mesh into `k` parts by its dual graph, which joins elements that share `common_nodes` nodes.

    `mesh` has a row or list of nodes for each element, or is a tuple `(element_ptr, element_nodes)` or a `Mesh`.
    `nodes` is by default one more than the largest. The arrays in the options are for the elements.

    >>> strip = [[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 5]]
    >>> element_part, node_part = sg.part_mesh_dual(strip, 2, common_nodes=2)
    >>> np.bincount(element_part).tolist(), len(node_part)
    ([2, 2], 6)
    """
    arguments = _arguments(mesh, nodes)
    parts = _room(arguments)
    call("part_mesh_dual_i64", *arguments, common_nodes, k, Settings(options, arguments.elements, k), *parts)
    return parts


def part_mesh_nodal(mesh: MeshLike, k: int, *, nodes: int | None = None, **options: Unpack[Options]) -> MeshParts:
    """Cuts a mesh by its nodal graph, which joins nodes that share an element. The options' arrays are for the nodes.

    >>> strip = [[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 5]]
    >>> np.bincount(sg.part_mesh_nodal(strip, 2).node_part).tolist()
    [3, 3]
    """
    arguments = _arguments(mesh, nodes)
    parts = _room(arguments)
    call("part_mesh_nodal_i64", *arguments, k, Settings(options, arguments.nodes, k), *parts)
    return parts


def node_parts_from_elements(
    mesh: MeshLike,
    element_part: ArrayLike,
    k: int | None = None,
    *,
    nodes: int | None = None,
    **options: Unpack[Options],
) -> Indices:
    """Gives each node the part of one of its elements, so as to balance the number of nodes.

    >>> sg.node_parts_from_elements([[0, 1, 2], [1, 2, 3]], [0, 1])[[0, 3]].tolist()
    [0, 1]
    """
    arguments = _arguments(mesh, nodes)
    given, result = integers("element_part", element_part, arguments.elements), np.empty(arguments.nodes, np.int64)
    k = part_count(k, given)
    call("node_parts_from_elements_i64", *arguments, k, given, Settings(options, k=k), result)
    return result


def element_parts_from_nodes(
    mesh: MeshLike, node_part: ArrayLike, k: int | None = None, **options: Unpack[Options]
) -> Indices:
    """Gives each element the part of one of its nodes, so as to balance the number of elements.

    >>> sg.element_parts_from_nodes([[0, 1], [2, 3]], [1, 1, 0, 0]).tolist()
    [1, 0]
    """
    given = integers("node_part", node_part)
    arguments, k = _arguments(mesh, len(given)), part_count(k, given)
    result = np.empty(arguments.elements, np.int64)
    call("element_parts_from_nodes_i64", *arguments, k, given, Settings(options, k=k), result)
    return result


def mesh_dual_graph(
    mesh: MeshLike, *, common_nodes: int = 1, nodes: int | None = None, **options: Unpack[Options]
) -> sparse.csr_array:
    """Returns the graph that `part_mesh_dual` cuts.

    >>> sg.mesh_dual_graph([[0, 1, 2], [1, 2, 3], [2, 3, 4]], common_nodes=2).indices.tolist()
    [1, 0, 2, 1]
    """
    return new_graph("mesh_dual_graph_i64", *_arguments(mesh, nodes), common_nodes, Settings(options)).A


def mesh_nodal_graph(mesh: MeshLike, *, nodes: int | None = None, **options: Unpack[Options]) -> sparse.csr_array:
    """Returns the graph that `part_mesh_nodal` cuts.

    >>> sg.mesh_nodal_graph([[0, 1, 2], [1, 2, 3]]).nnz // 2
    5
    """
    return new_graph("mesh_nodal_graph_i64", *_arguments(mesh, nodes), Settings(options)).A
