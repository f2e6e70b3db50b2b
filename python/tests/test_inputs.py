"""Every form of a graph gives one result, and a bad one a clear error."""

from __future__ import annotations

import tracemalloc
from typing import Any, Callable

import networkx
import numpy as np
import pytest
from scipy import sparse

import sunder_graph as sg

GRID, COORDS = sg.grid_graph(6, 9)
UPPER = sparse.csr_array(sparse.triu(GRID))
UPPER.data[:] = np.random.default_rng(0).integers(1, 20, UPPER.nnz)
A = sparse.csr_array(UPPER + UPPER.T)
HALVES = (np.repeat(A.data, 2) * np.tile([0.5, 0.5], A.nnz), np.repeat(A.indices, 2), 2 * A.indptr)

FORMS = {
    **{name: A.asformat(name) for name in ("csc", "coo", "lil", "dok", "dia")},
    **{np.dtype(dtype).name: A.astype(dtype) for dtype in (np.float32, np.uint8, np.int64)},
    "bsr": A.tobsr(blocksize=(1, 1)),
    "matrix": sparse.csr_matrix(A),
    "triangle": UPPER,
    "laplacian": 99 * sparse.eye(54) - A,
    "complex": 1j * A,
    "duplicates": sparse.csr_array(HALVES, shape=A.shape),
    "dense": A.toarray(),
    "half": A.toarray().astype(np.float16),
    "lists": A.toarray().tolist(),
    "arrays": (A.indptr, A.indices, A.data),
    "wide": (A.indptr.astype(np.int64), A.indices.astype(np.int64), A.data),
    "mixed": (A.indptr.astype(np.uint64), A.indices.astype(">i2"), A.data.tolist()),
    "strided": (A.indptr, np.repeat(A.indices, 2)[::2], np.repeat(A.data, 2)[::2]),
    "networkx": networkx.relabel_nodes(networkx.from_scipy_sparse_array(A), str),
    "directed": networkx.from_scipy_sparse_array(UPPER, create_using=networkx.DiGraph),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_agree(form: str) -> None:
    part = sg.part_kway(FORMS[form], 3)
    assert np.array_equal(part, sg.part_kway(A, 3))
    assert sg.evaluate(FORMS[form], part).cut_weight == UPPER.toarray()[part[:, None] != part].sum()


def test_patterns_agree() -> None:
    part = sg.part_kway((A.indptr, A.indices), 3)
    assert not np.array_equal(part, sg.part_kway(A, 3))
    for pattern in (GRID, GRID.astype(bool)):
        assert np.array_equal(sg.part_kway(pattern, 3), part)
    assert np.array_equal(sg.part_kway(A, 3, weighted=False, seed=None), part)


@pytest.mark.parametrize("index", [np.int32, np.int64])
def test_clean_rows_are_not_copied(index: Any) -> None:
    large, _ = sg.grid_graph(100, 100)
    large.indptr, large.indices = large.indptr.astype(index), large.indices.astype(index)
    part = np.zeros(10_000, index)
    tracemalloc.start()
    sg.evaluate(large, part)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < large.indptr.nbytes
    assert sg.part_kway(large, 1).dtype == index


def test_inputs_are_left_alone() -> None:
    part, doubled = np.arange(54, dtype=np.int32) % 2, FORMS["duplicates"]
    assert not np.array_equal(sg.refine(doubled, part), part)
    assert np.array_equal(part, np.arange(54) % 2)
    assert doubled.nnz == 2 * A.nnz


@pytest.mark.filterwarnings("ignore::sunder_graph.EmptyPartsWarning")
@pytest.mark.parametrize("empty", [([0], []), np.empty((0, 0)), networkx.Graph()])
def test_no_vertices(empty: Any) -> None:
    assert sg.part_kway(empty, 1).shape == sg.nested_dissection(empty).shape == (0,)


def test_forms_of_a_mesh_agree() -> None:
    quads = np.array([[v, v + 1, v + 6, v + 5] for v in range(20) if v % 5 < 4], np.uint32)
    pair = (4 * np.arange(17), quads.ravel())
    expected = sg.part_mesh_dual(quads, 4, common_nodes=2)
    assert sg.evaluate(sg.mesh_dual_graph(quads, common_nodes=2), expected.element_part).cut_edges == 8
    for mesh in (quads.tolist(), pair, sg.Mesh(pair[0], pair[1].astype(np.int64), 25)):
        assert all(map(np.array_equal, sg.part_mesh_dual(mesh, 4, common_nodes=2), expected))
    assert len(sg.part_mesh_nodal([[0, 1, 2], [1, 2, 3, 4]], 2, nodes=7).node_part) == 7


def kway(graph: Any = A, k: Any = 2, **options: Any) -> Callable[[], object]:
    return lambda: sg.part_kway(graph, k, **options)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (kway(np.ones((2, 3))), ValueError, "square"),
        (kway("wing.graph"), TypeError, "no matrix of numbers"),
        (kway((GRID, COORDS)), TypeError, "is a tuple"),
        (kway(([1, 2, 3], [2, 1])), ValueError, "indptr must start with 0"),
        (kway(([], [])), ValueError, "indptr must start with 0"),
        (kway(([0, 9, 2], [1, 0])), ValueError, "indptr reaches 9"),
        (kway(([0, 1, 2], [1.5, 0])), TypeError, "must hold integers"),
        (kway(([0, 1, 2], [1, 0], [1])), ValueError, "values has length 1"),
        (kway(([0, 1, 2], [7, 0])), sg.InputError, "7"),
        (kway(([0, 2, 1], [1, 0])), sg.InputError, "row_ptr"),
        (kway([[0, np.nan], [1, 0]]), sg.InputError, "NaN"),
        (kway(k=0), sg.InputError, "k"),
        (kway(k=2.5), TypeError, "k is 2.5"),
        (kway(k=2**32 + 2), ValueError, "k is 4294967298"),
        (kway(seed=-1), ValueError, "seed is -1"),
        (kway(sead=1), TypeError, "sead"),
        (kway(preset="best"), ValueError, "'strong'"),
        (kway(connected="no"), TypeError, "connected"),
        (kway(progress=True), TypeError, "progress"),
        (kway(imbalance="0.1"), TypeError, "imbalance"),
        (kway(imbalance=[0.1, 0.1]), ValueError, "imbalance has length 2"),
        (kway(vertex_weights=[1]), ValueError, "needs 54"),
        (kway(vertex_weights=np.ones((54, 0))), ValueError, "no columns"),
        (kway(vertex_sizes=[1]), ValueError, "needs 54"),
        (kway(fixed=np.full(54, 2**32)), ValueError, "fixed holds 4294967296"),
        (kway(target_fractions=[1]), ValueError, "needs 2"),
        (kway(target_fractions=np.ones((2, 2))), ValueError, "2 columns"),
        (lambda: sg.nested_dissection(A, target_fractions=[1, 1]), TypeError, "takes no target_fractions"),
        (lambda: sg.part_inertial(A, COORDS.T), ValueError, "coords has length 2"),
        (lambda: sg.evaluate(A, [0, 1]), ValueError, "part has length 2"),
        (lambda: sg.recursive_bisection(A, 2, "inertial"), sg.InputError, "coord"),
        (lambda: sg.part_mesh_dual([[0, 5]], 1, nodes=3), sg.InputError, "5"),
        (lambda: sg.write_labels("a\0b", [0]), ValueError, "zero byte"),
    ],
)
def test_bad_input(call: Callable[[], object], error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        call()
