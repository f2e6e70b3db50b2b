"""Parallel, deterministic graph partitioning and sparse-matrix ordering.

>>> import sunder_graph as sg
>>> A, coords = sg.grid_graph(4, 8)
>>> part = sg.part_kway(A, 2)
>>> sg.evaluate(A, part).cut_edges
4
>>> perm = sg.nested_dissection(A)
>>> reordered = A[perm][:, perm]

`A` is a SciPy sparse matrix or array, a dense one, a tuple `(indptr, indices)` or `(indptr, indices, values)`, or a
NetworkX graph. Its diagonal is ignored, and one triangle is enough. `Options` lists the keywords that the functions
share. Their examples take `sg`, `np` and `Path` as imported.
"""

from . import pymetis
from ._bisection import (
    Eigenpair,
    Embedding,
    fiedler_vector,
    part_coordinate,
    part_geospectral,
    part_inertial,
    part_randsphere,
    part_spectral,
    recursive_bisection,
    spectral_embedding,
)
from ._bisector import Subproblem
from ._curves import curve_order, graph_filling_order, part_adaptive_sfc, part_graph_filling, part_sfc, split_order
from ._errors import (
    DisconnectedWarning,
    EmptyPartsWarning,
    FileError,
    InputError,
    NotConvergedWarning,
    OutOfMemoryError,
    SunderError,
    SunderWarning,
    UnbalancedWarning,
)
from ._files import (
    ReadOptions,
    read_coordinates,
    read_graph,
    read_labels,
    read_target_fractions,
    write_coordinates,
    write_graph,
    write_labels,
    write_positions,
    write_vtk,
)
from ._generators import graph_from_edges, grid_graph, grid_graph_3d, mesh_with_holes, nearest_neighbor_graph
from ._graph import Graph, Mesh
from ._library import features, version
from ._meshes import (
    MeshParts,
    element_parts_from_nodes,
    mesh_dual_graph,
    mesh_nodal_graph,
    node_parts_from_elements,
    part_mesh_dual,
    part_mesh_nodal,
)
from ._options import Options
from ._ordering import (
    Dissection,
    Fill,
    cholesky_cost,
    minimum_degree,
    nested_dissection,
    nested_dissection_with,
    refine_separator,
    vertex_separator,
)
from ._partition import Metrics, evaluate, migration, part_kway, part_recursive, refine
from ._pictures import Figure, draw_curve, draw_graph, spy

__version__ = version()

__all__ = [
    "DisconnectedWarning",
    "Dissection",
    "Eigenpair",
    "Embedding",
    "EmptyPartsWarning",
    "Figure",
    "FileError",
    "Fill",
    "Graph",
    "InputError",
    "Mesh",
    "MeshParts",
    "Metrics",
    "NotConvergedWarning",
    "Options",
    "OutOfMemoryError",
    "ReadOptions",
    "Subproblem",
    "SunderError",
    "SunderWarning",
    "UnbalancedWarning",
    "cholesky_cost",
    "curve_order",
    "draw_curve",
    "draw_graph",
    "element_parts_from_nodes",
    "evaluate",
    "features",
    "fiedler_vector",
    "graph_filling_order",
    "graph_from_edges",
    "grid_graph",
    "grid_graph_3d",
    "mesh_dual_graph",
    "mesh_nodal_graph",
    "mesh_with_holes",
    "migration",
    "minimum_degree",
    "nearest_neighbor_graph",
    "nested_dissection",
    "nested_dissection_with",
    "node_parts_from_elements",
    "part_adaptive_sfc",
    "part_coordinate",
    "part_geospectral",
    "part_graph_filling",
    "part_inertial",
    "part_kway",
    "part_mesh_dual",
    "part_mesh_nodal",
    "part_randsphere",
    "part_recursive",
    "part_sfc",
    "part_spectral",
    "pymetis",
    "read_coordinates",
    "read_graph",
    "read_labels",
    "read_target_fractions",
    "recursive_bisection",
    "refine",
    "refine_separator",
    "spectral_embedding",
    "split_order",
    "spy",
    "version",
    "vertex_separator",
    "write_coordinates",
    "write_graph",
    "write_labels",
    "write_positions",
    "write_vtk",
]
