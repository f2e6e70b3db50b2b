"""Copies a graph that the library has made into NumPy's and SciPy's arrays."""

from __future__ import annotations

import ctypes
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import sparse

from . import _abi
from ._call import call
from ._library import library
from ._types import Floats, Indices


@dataclass(frozen=True, eq=False)
class Mesh:
    """Elements on `nodes` nodes. Element `e` has `element_nodes[element_ptr[e]:element_ptr[e + 1]]`."""

    element_ptr: Indices
    element_nodes: Indices
    nodes: int


@dataclass(frozen=True, eq=False)
class Graph:
    """What a file holds. What it lacks is `None`.

    Attributes:
        A: A symmetric `csr_array` without a diagonal, of the edge weights or of ones.
        coords: A row for each vertex.
        vertex_weights: One for each vertex, or a row of several. Numbers that an edge list skips are vertices of
            weight 0, so pass these on to balance the others.
        vertex_sizes: What each vertex costs to send.
        names: What the file calls each vertex, unless it simply counts them.
        mesh: The elements, if the file is a mesh.
        notes: What the reader assumed or passed over.
    """

    A: sparse.csr_array
    coords: Floats | None
    vertex_weights: Floats | None
    vertex_sizes: Floats | None
    names: list[str] | None = field(repr=False)
    mesh: Mesh | None
    notes: list[str]


def new_graph(name: str, *inputs: Any) -> Graph:
    """Calls a function whose last argument receives a `sunder_graph`."""
    handle = ctypes.c_void_p()
    try:
        call(name, *inputs, handle)
        return _copy_graph(handle)
    finally:
        library.sunder_graph_free(handle)


def _copy_graph(handle: ctypes.c_void_p) -> Graph:
    sizes = _abi.Sizes()
    call("graph_sizes", handle, sizes)
    n, constraints = sizes.n, sizes.constraints
    name, index = ("graph_copy", "int32") if sizes.entries < 2**31 else ("graph_copy_i64", "int64")
    row_ptr, col_idx, values = np.empty(n + 1, index), np.empty(sizes.entries, index), np.ones(sizes.entries)
    coords = np.empty((n, sizes.dim)) if sizes.dim else None
    weights = np.empty((n, constraints) if constraints > 1 else (n,)) if constraints else None
    vertex_sizes = np.empty(n) if sizes.has_vertex_sizes else None
    call(name, handle, 0, None, row_ptr, col_idx, values, coords, weights, vertex_sizes)
    A = sparse.csr_array((values, col_idx, row_ptr), shape=(n, n))
    A.has_canonical_format = True
    notes = library.sunder_graph_notes(handle).decode(errors="replace").splitlines()
    return Graph(A, coords, weights, vertex_sizes, _copy_names(handle, n), _copy_mesh(handle), notes)


def _copy_names(handle: ctypes.c_void_p, n: int) -> list[str] | None:
    name_of = library.sunder_graph_vertex_name
    if name_of(handle, 0) is None:
        return None
    return [name_of(handle, vertex).decode(errors="replace") for vertex in range(n)]


def _copy_mesh(handle: ctypes.c_void_p) -> Mesh | None:
    elements, nodes, entries = ctypes.c_int64(), ctypes.c_int64(), ctypes.c_int64()
    if library.sunder_graph_mesh_sizes(handle, elements, nodes, entries) < 0:
        return None
    mesh = Mesh(np.empty(elements.value + 1, np.int64), np.empty(entries.value, np.int64), nodes.value)
    call("graph_copy_mesh_i64", handle, 0, mesh.element_ptr, mesh.element_nodes)
    return mesh
