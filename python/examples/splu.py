"""A faster `splu`, for a matrix whose pattern is about symmetric and whose diagonal makes good pivots.

Usage: python splu.py [FILE]. It solves on the file's graph, or on a cube.
"""

from __future__ import annotations

import sys
import time

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

import sunder_graph as sg


class OrderedLU:
    """SuperLU's factors of `A` under nested dissection."""

    def __init__(self, A: sparse.csc_matrix) -> None:
        self.perm = sg.nested_dissection(A)
        # SuperLU must keep the order: it is to choose none of its own, and to pivot only where it has to.
        reordered = A[self.perm][:, self.perm]
        self.lu = splu(reordered, permc_spec="NATURAL", diag_pivot_thresh=0.01, options={"SymmetricMode": True})
        self.nnz = self.lu.nnz

    def solve(self, b: np.ndarray) -> np.ndarray:
        permuted = self.lu.solve(b[self.perm])
        x = np.empty_like(permuted)
        x[self.perm] = permuted
        return x


def shifted_laplacian(graph: sparse.csr_array) -> sparse.csc_matrix:
    return sparse.csc_matrix(sparse.diags(graph @ np.ones(graph.shape[0]) + 1) - graph)


def poisson(side: int) -> sparse.csc_matrix:
    return shifted_laplacian(sg.grid_graph_3d(side, side, side)[0])


def main() -> None:
    A = shifted_laplacian(sg.read_graph(sys.argv[1]).A) if len(sys.argv) > 1 else poisson(25)
    b = np.random.default_rng(0).random(A.shape[0])
    for name, factor in (("splu", splu), ("ordered first", OrderedLU)):
        start = time.perf_counter()
        factors = factor(A)
        seconds = time.perf_counter() - start
        residual = np.linalg.norm(A @ factors.solve(b) - b)
        print(f"{name:>13}: {seconds:.2f} s, {factors.nnz:,} nonzeros, residual {residual:.0e}")


if __name__ == "__main__":
    main()
