"""Results equal C's, and what NumPy computes."""

from __future__ import annotations

from pathlib import Path
from typing import Callable

import numpy as np
import pytest
from scipy import sparse

import sunder_graph as sg


def test_results_equal_those_of_c(run_c: Callable[[str], list[str]]) -> None:
    A, coords = sg.mesh_with_holes(300, seed=1)
    A.data[:] = 1 + np.arange(A.nnz) % 5
    vertices = np.arange(len(coords))
    results = [
        sg.part_kway(A, 7),
        sg.part_recursive(A, 7),
        sg.part_coordinate(A, coords),
        sg.part_inertial(A, np.asfortranarray(coords)),
        sg.part_randsphere(A, coords),
        sg.part_spectral(A),
        sg.part_geospectral(A),
        sg.recursive_bisection(A, 5, "inertial", coords),
        sg.nested_dissection(A),
        sg.minimum_degree(A),
        sg.vertex_separator(A),
        sg.curve_order(coords, "sierpinski"),
        sg.graph_filling_order(A),
        sg.part_graph_filling(A, 3),
        sg.part_adaptive_sfc(A, coords, 3),
        sg.part_sfc(A, coords, 3, "morton"),
        sg.refine(A, sg.part_sfc(A, coords, 3, "morton")),
        sg.part_kway(
            A,
            3,
            seed=5,
            preset="fast",
            objective="volume",
            imbalance=[0.1, 0.2],
            min_fraction=[0.7, 0.6],
            vertex_weights=np.array([np.ones_like(vertices), vertices % 3]).T,
            vertex_sizes=1 + vertices % 4,
            target_fractions=[[1, 2], [1, 2], [2, 3]],
            fixed=np.where(vertices < 3, vertices, -1),
            groups=np.where(vertices % 50 == 9, 0, -1),
        ),
    ]
    lines = run_c(Path(__file__).with_name("agreement.c").read_text())
    assert [result.tolist() for result in results] == [list(map(int, line.split())) for line in lines]


def test_fill_is_that_of_a_factorisation() -> None:
    A, _ = sg.grid_graph(9, 11)
    perm = sg.nested_dissection(A, shallow=True)
    factor = np.linalg.cholesky((4.1 * np.eye(99) - A.toarray())[perm][:, perm])
    counts = np.count_nonzero(factor, axis=0)
    fill = sg.cholesky_cost(A, perm)
    assert (fill.nonzeros, fill.operations) == (counts.sum(), (counts**2).sum())


def test_eigenvectors_are_columns() -> None:
    A, _ = sg.grid_graph(5, 8)
    laplacian = np.diag(A.toarray().sum(axis=0)) - A.toarray()
    vectors, eigenvalues, _ = sg.spectral_embedding(A, 3, tolerance=1e-8)
    assert eigenvalues == pytest.approx(np.linalg.eigvalsh(laplacian)[1:4])
    assert laplacian @ vectors == pytest.approx(vectors * eigenvalues, abs=1e-6)


def test_no_edge_joins_blocks_of_which_neither_is_above_the_other() -> None:
    A, _ = sg.grid_graph(12, 12)
    perm, starts, parents = sg.nested_dissection_with(A, leaf_size=10)
    block = np.repeat(np.arange(len(parents)), np.diff(starts))
    assert len(parents) > 7
    for row, column in zip(*sparse.triu(A[perm][:, perm]).nonzero()):
        ancestor = block[row]
        while ancestor not in (block[column], -1):
            ancestor = parents[ancestor]
        assert ancestor == block[column]
