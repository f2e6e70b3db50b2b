"""Batches for graph learning, after Cluster-GCN (Chiang and others, 2019).

The graph is cut into clusters once, and each batch is the subgraph of a few. A batch keeps most of its nodes' edges,
where a random sample of nodes keeps few. Edges are a 2 by m `edge_index`, as in PyTorch Geometric.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import sparse

import sunder_graph as sg


def cluster_batches(
    edge_index: np.ndarray, training: np.ndarray, clusters: int, clusters_per_batch: int, epochs: int = 1
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Yields each batch's nodes, and its edges as indices into them. `training` marks the labelled nodes."""
    n = len(training)
    A = sparse.csr_array((np.ones(edge_index.shape[1]), tuple(edge_index)), shape=(n, n))
    # With a second weight, each cluster gets its share of the labelled nodes too.
    part = sg.part_kway(A, clusters, vertex_weights=np.c_[np.ones(n), training], imbalance=[0.03, 0.2])
    members = np.split(np.argsort(part, kind="stable"), np.cumsum(np.bincount(part, minlength=clusters))[:-1])
    random = np.random.default_rng(0)
    for _ in range(epochs):
        shuffled = random.permutation(clusters)
        for first in range(0, clusters, clusters_per_batch):
            nodes = np.concatenate([members[cluster] for cluster in shuffled[first : first + clusters_per_batch]])
            yield nodes, np.array(A[nodes][:, nodes].nonzero())


def communities(count: int, size: int) -> np.ndarray:
    """The edges of a random graph, nine in ten of which stay within a community."""
    random, n = np.random.default_rng(0), count * size
    sources = np.repeat(np.arange(n), 5)
    near, far = sources // size * size + random.integers(size, size=5 * n), random.integers(n, size=5 * n)
    graph = sg.graph_from_edges(n, sources, np.where(random.random(5 * n) < 0.9, near, far))
    return random.permutation(n)[np.array(graph.nonzero())]


def main() -> None:
    edge_index, training = communities(40, 100), np.arange(4000) % 10 == 0
    kept = 0
    for nodes, edges in cluster_batches(edge_index, training, clusters=40, clusters_per_batch=4):
        print(f"{len(nodes)} nodes, {training[nodes].sum()} labelled, {edges.shape[1]} edges")
        kept += edges.shape[1]
    print(f"The batches keep {kept / edge_index.shape[1]:.0%} of the edges; ten random ones would keep 10%.")


if __name__ == "__main__":
    main()
