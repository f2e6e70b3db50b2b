"""What `sunder.h` declares, without its prefixes. `tests/test_header.py` compares the two."""

from __future__ import annotations

from ctypes import CFUNCTYPE, POINTER, Structure, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint32, c_uint64
from ctypes import c_void_p as pointer
from typing import Any

OK = 0
WARNINGS = {"unbalanced": 1, "empty_parts": 2, "disconnected": 3, "not_converged": 4}
ERRORS = {
    "invalid_argument": -1,
    "invalid_graph": -2,
    "too_large": -3,
    "out_of_memory": -4,
    "cancelled": -5,
    "callback": -6,
    "unsupported": -7,
    "io": -8,
    "parse": -9,
    "internal": -10,
}
DETECT, YES, NO = 0, 1, 2
FEATURES = {"io": 1, "draw": 2, "arpack": 4}


def _numbered(names: str) -> dict[str, int]:
    return {name: number for number, name in enumerate(names.split())}


PRESETS = _numbered("default fast strong")
OBJECTIVES = _numbered("cut volume")
SPLITS = _numbered("exact median zero")
EIGENSOLVERS = _numbered("multilevel arpack")
METHODS = _numbered("multilevel coordinate inertial randsphere spectral geospectral callback")
CURVES = _numbered("hilbert morton sierpinski adaptive")
FORMATS = _numbered(
    "detect metis chaco metis_mesh matrix_market matlab gmsh edge_list points npz rutherford_boeing scotch dimacs "
    "adjacency vtk medit"
)
PICTURES = _numbered("png svg")
SPY_VIEWS = _numbered("matrix factor reordering")

Progress = CFUNCTYPE(c_int32, c_double, pointer)
Bisector = CFUNCTYPE(c_int32, pointer, pointer, pointer)
Sink = CFUNCTYPE(c_int32, pointer, c_size_t, pointer)


def _each(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Options(Structure):
    _fields_ = (
        ("signature", c_uint32),
        ("preset", c_int32),
        ("imbalance", c_double),
        ("seed", c_uint64),
        *_each(c_int32, "threads layout"),
        ("tolerance", c_double),
        ("progress", Progress),
        ("progress_user", pointer),
        *_each(POINTER(c_double), "vertex_weights constraint_imbalances target_fractions vertex_sizes"),
        ("fixed", POINTER(c_int32)),
        *_each(c_int32, "constraints objective connected minimize_neighbors attempts split polish trials"),
        *_each(c_int32, "eigenvectors eigensolver max_iterations min_points leaf_size arity"),
        ("min_fraction", c_double),
        ("constraint_min_fractions", POINTER(c_double)),
        ("groups", POINTER(c_int32)),
        *_each(c_int32, "exact_common_nodes shallow"),
        ("unused", c_int32 * 50),
    )


class Metrics(Structure):
    _fields_ = (
        ("cut_edges", c_int64),
        *_each(c_double, "cut_weight normalized_cut ratio_cut balance communication_volume"),
        *_each(c_int64, "empty_parts disconnected_parts max_neighbors"),
        ("unused", c_int64 * 14),
        ("min_balance", c_double),
    )


class Fill(Structure):
    _fields_ = (
        ("nonzeros", c_int64),
        ("operations", c_double),
        ("tree_height", c_int64),
        ("unused", c_int64 * 4),
        ("critical_path", c_double),
    )


def _subproblem_fields(index: Any) -> list[tuple[str, Any]]:
    return [
        ("n", index),
        *_each(POINTER(index), "row_ptr col_idx"),
        ("values", POINTER(c_double)),
        ("vertices", POINTER(index)),
        *_each(POINTER(c_double), "vertex_weights coords"),
        ("dim", c_int32),
        *_each(c_double, "fraction imbalance"),
        ("seed", c_uint64),
    ]


class Subproblem(Structure):
    _fields_ = _subproblem_fields(c_int32)


class SubproblemI64(Structure):
    _fields_ = _subproblem_fields(c_int64)


class Sizes(Structure):
    _fields_ = (
        *_each(c_int64, "n entries"),
        *_each(c_int32, "dim constraints has_values has_vertex_sizes"),
        ("reserved", c_int64 * 4),
    )


class ReadOptions(Structure):
    _fields_ = (
        *_each(c_char_p, "coordinates_path matrix_variable coordinates_variable"),
        *_each(c_int32, "format skip_coordinates use_values neighbors dual common_nodes header zero_based threads"),
        ("unused", c_int32 * 14),
        *_each(c_int32, "named_vertices expansion_limit exact_common_nodes"),
    )


class Picture(Structure):
    _fields_ = (
        *_each(c_char_p, "path title"),
        ("sink", Sink),
        ("user", pointer),
        ("format", c_int32),
        ("reserved", c_int32 * 15),
    )


# The C types of the signatures below.
TYPES: dict[str, Any] = {
    "void": None,
    "status": c_int32,
    "int32_t": c_int32,
    "int64_t": c_int64,
    "uint64_t": c_uint64,
    "double": c_double,
    "bisector": Bisector,
    "char*": c_char_p,
    "void*": pointer,
    "graph*": pointer,
    "graph**": POINTER(pointer),
    "int32_t*": POINTER(c_int32),
    "int64_t*": POINTER(c_int64),
    "double*": POINTER(c_double),
    "options*": POINTER(Options),
    "metrics*": POINTER(Metrics),
    "fill*": POINTER(Fill),
    "sizes*": POINTER(Sizes),
    "read_options*": POINTER(ReadOptions),
    "picture*": POINTER(Picture),
}

_MATRIX = "index n, index* row_ptr, index* col_idx, double* values"
_POINTS = "int32_t dim, double* coords"
_MESH = "index elements, index* element_ptr, index* element_nodes, index nodes"
_METHOD = "int32_t method, bisector bisector, void* user"
_OPTIONS = "options* options"
_PART = f"{_OPTIONS}, index* part"
_PERM = f"{_OPTIONS}, index* perm, index* inverse"
_EIGENPAIRS = f"{_OPTIONS}, double* vectors, double* eigenvalues, double* residuals"
_PICTURE = f"{_OPTIONS}, picture* picture"
_GRAPH = "graph** graph"

# The parameters of each function. One that has an `index` takes `int32_t`, and has a twin that takes `int64_t`.
PARAMETERS = {
    "status_text": "status status",
    "last_error": "",
    "version": "",
    "features": "",
    "options_init": _OPTIONS,
    "part_kway": f"{_MATRIX}, index k, {_PART}",
    "part_recursive": f"{_MATRIX}, index k, {_PART}",
    "refine": f"{_MATRIX}, index k, {_PART}",
    "evaluate": f"{_MATRIX}, index k, index* part, {_OPTIONS}, metrics* metrics",
    "migration": "index n, index* before, index* after, double* weights, double* moved",
    "part_coordinate": f"{_MATRIX}, {_POINTS}, {_PART}",
    "part_inertial": f"{_MATRIX}, {_POINTS}, {_PART}",
    "part_randsphere": f"{_MATRIX}, {_POINTS}, {_PART}",
    "part_spectral": f"{_MATRIX}, {_PART}",
    "part_geospectral": f"{_MATRIX}, {_PART}",
    "fiedler_vector": f"{_MATRIX}, {_EIGENPAIRS}",
    "spectral_embedding": f"{_MATRIX}, int32_t count, {_EIGENPAIRS}",
    "recursive_bisection": f"{_MATRIX}, {_POINTS}, index k, {_METHOD}, {_PART}",
    "nested_dissection": f"{_MATRIX}, {_PERM}",
    "nested_dissection_with": (
        f"{_MATRIX}, {_POINTS}, {_METHOD}, {_PERM}, index* block_count, index* block_starts, index* block_parents"
    ),
    "minimum_degree": f"{_MATRIX}, {_PERM}",
    "cholesky_cost": f"{_MATRIX}, index* perm, {_OPTIONS}, fill* fill",
    "vertex_separator": f"{_MATRIX}, {_PART}, double* weight",
    "refine_separator": f"{_MATRIX}, {_PART}, double* weight",
    "curve_order": f"index n, {_POINTS}, int32_t curve, int32_t base, {_OPTIONS}, index* order",
    "graph_filling_order": f"{_MATRIX}, {_OPTIONS}, index* order",
    "split_order": f"index n, index* order, index k, int32_t base, {_PART}",
    "part_sfc": f"{_MATRIX}, {_POINTS}, index k, int32_t curve, {_PART}",
    "part_adaptive_sfc": f"{_MATRIX}, {_POINTS}, index k, {_PART}",
    "part_graph_filling": f"{_MATRIX}, index k, {_PART}",
    "part_mesh_dual": f"{_MESH}, int32_t common_nodes, index k, {_OPTIONS}, index* element_part, index* node_part",
    "part_mesh_nodal": f"{_MESH}, index k, {_OPTIONS}, index* element_part, index* node_part",
    "node_parts_from_elements": f"{_MESH}, index k, index* element_part, {_OPTIONS}, index* node_part",
    "element_parts_from_nodes": f"{_MESH}, index k, index* node_part, {_OPTIONS}, index* element_part",
    "graph_sizes": "graph* graph, sizes* sizes",
    "graph_copy": (
        f"graph* graph, int32_t base, {_OPTIONS}, index* row_ptr, index* col_idx, double* values, double* coords, "
        "double* vertex_weights, double* vertex_sizes"
    ),
    "graph_mesh_sizes": "graph* graph, int64_t* elements, int64_t* nodes, int64_t* entries",
    "graph_copy_mesh": "graph* graph, int32_t base, index* element_ptr, index* element_nodes",
    "graph_vertex_name": "graph* graph, int64_t vertex",
    "graph_notes": "graph* graph",
    "graph_free": "graph* graph",
    "grid_graph": f"int64_t rows, int64_t columns, double angle, {_GRAPH}",
    "grid_graph_3d": f"int64_t nx, int64_t ny, int64_t nz, {_GRAPH}",
    "mesh_with_holes": f"int64_t n, uint64_t seed, {_GRAPH}",
    "nearest_neighbor_graph": f"int64_t n, {_POINTS}, int32_t neighbors, {_OPTIONS}, {_GRAPH}",
    "graph_from_edges": f"index n, index edges, index* from, index* to, double* weights, int32_t base, {_GRAPH}",
    "mesh_dual_graph": f"{_MESH}, int32_t common_nodes, {_OPTIONS}, {_GRAPH}",
    "mesh_nodal_graph": f"{_MESH}, {_OPTIONS}, {_GRAPH}",
    "read_graph": f"char* path, read_options* options, {_GRAPH}",
    "read_coordinates": f"char* path, read_options* options, {_GRAPH}",
    "read_labels": "char* path, index n, int32_t base, index* part",
    "read_target_fractions": "char* path, int64_t k, int32_t constraints, double* fractions",
    "write_graph": f"{_MATRIX}, int32_t format, {_OPTIONS}, char* path",
    "write_vtk": f"{_MATRIX}, {_POINTS}, index* part, {_OPTIONS}, char* path",
    "write_coordinates": f"int64_t n, {_POINTS}, {_OPTIONS}, char* path",
    "write_labels": "index n, index* part, int32_t base, char* path",
    "write_positions": "index n, index* perm, int32_t base, char* path",
    "draw_graph": f"{_MATRIX}, {_POINTS}, index k, index* part, {_PICTURE}",
    "draw_curve": f"{_MATRIX}, {_POINTS}, index* order, {_PICTURE}",
    "spy": f"{_MATRIX}, index* perm, int32_t view, {_PICTURE}",
}

# What the functions return that return no status.
RESULTS = {
    "status_text": "char*",
    "last_error": "char*",
    "version": "char*",
    "features": "int32_t",
    "graph_vertex_name": "char*",
    "graph_notes": "char*",
    "graph_free": "void",
}


def _signatures() -> dict[str, tuple[str, list[list[str]]]]:
    signatures = {}
    for name, text in PARAMETERS.items():
        widths = {name: "int32_t", f"{name}_i64": "int64_t"} if "index" in text else {name: ""}
        for twin, index in widths.items():
            parameters = [parameter.split() for parameter in text.replace("index", index).split(",") if parameter]
            signatures[twin] = RESULTS.get(name, "status"), parameters
    return signatures


# For each function and twin: the type of its result, and the type and name of each parameter.
SIGNATURES = _signatures()
