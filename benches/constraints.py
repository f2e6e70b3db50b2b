"""Connected parts, the volume, fewer neighbours and several weights, against METIS asked for the same, at k = 16 and 64.

METIS refuses to make connected parts of a disconnected graph, so those graphs are only checked for that row.
"""

import tempfile
from collections import Counter
from functools import partial

import numpy as np
import scipy.sparse as sp
from graphs import edge_cut
from peers import IMBALANCE, Job, metis, sunder
from scipy.sparse.csgraph import connected_components
from tables import Table, files_from_arguments, jobs_of, summary

METIS_OBJECTIVE, METIS_FEWER_NEIGHBORS, METIS_CONNECTED = 1, 10, 11


def volume(graph: sp.csr_array, part: np.ndarray) -> int:
    vertices, parts = np.repeat(np.arange(len(part)), np.diff(graph.indptr)), part[graph.indices]
    crossing = parts != part[vertices]
    return len(np.unique(vertices[crossing] * (part.max() + 1) + parts[crossing]))


def most_neighbors(graph: sp.csr_array, part: np.ndarray) -> int:
    edges = graph.tocoo()
    arcs = np.unique(np.c_[part[edges.row], part[edges.col]][part[edges.row] != part[edges.col]], axis=0)
    return int(np.bincount(arcs[:, 0], minlength=1).max())


def is_connected(graph: sp.csr_array, part: np.ndarray) -> bool:
    """Whether each part is in one piece within each component."""
    edges = graph.tocoo()
    inside = part[edges.row] == part[edges.col]
    pieces, _ = connected_components(sp.coo_array((edges.data[inside], (edges.row[inside], edges.col[inside])), graph.shape))
    return bool(pieces == len(set(zip(connected_components(graph)[1], part))))


def is_balanced(weights: np.ndarray, k: int, part: np.ndarray) -> bool:
    return all(np.bincount(part, column).max() <= (1 + IMBALANCE) * np.ceil(column.sum() / k) for column in weights.T)


def weightings(job: Job) -> dict[str, np.ndarray]:
    """Weights that are easy to balance together, and ones that pull in different directions."""
    random = np.random.default_rng(1)
    noise = random.integers(1, 11, (job.n, 3))
    regions = random.integers(0, 20, (16, 3))[metis(Job(job.graph, job.file, 16, 0, 1, ""))[0]]
    degrees = np.c_[np.ones(job.n), np.diff(job.graph.indptr)]
    kinds = {"Two weights: one and the degree": degrees, "Three weights, random": noise,
             "Two weights, by region": regions[:, :2], "Three weights, by region": regions}
    return {name: np.ascontiguousarray(weights, np.int32) for name, weights in kinds.items()}


def main() -> None:
    table = Table("Request", "Cut, volume or count", "Time")
    faults: Counter[str] = Counter()
    for jobs in (jobs_of(file, k) for file in files_from_arguments(__doc__) for k in (16, 64)):
        graph, k = jobs[0].graph, jobs[0].k
        cut = partial(edge_cut, graph)
        ours = [sunder(job, "--connected") for job in jobs]
        faults["runs with a disconnected part"] += sum(not is_connected(graph, part) for part, _ in ours)
        if connected_components(graph)[0] == 1:
            theirs = [metis(job, {METIS_CONNECTED: 1}) for job in jobs]
            table.add_ratios("Connected parts", summary(ours, cut), summary(theirs, cut))

        ours = [sunder(job, "--objective", "volume") for job in jobs]
        theirs = [metis(job, {METIS_OBJECTIVE: 1}) for job in jobs]
        table.add_ratios("Communication volume", *(summary(runs, partial(volume, graph)) for runs in (ours, theirs)))

        ours = [sunder(job, "--minimize-neighbors") for job in jobs]
        theirs = [metis(job, {METIS_FEWER_NEIGHBORS: 1}) for job in jobs]
        for name, measure in {"cut": cut, "those of the busiest part": partial(most_neighbors, graph)}.items():
            table.add_ratios(f"Fewer neighbours: {name}", summary(ours, measure), summary(theirs, measure))

        for name, weights in weightings(jobs[0]).items():
            with tempfile.NamedTemporaryFile(suffix=".txt") as file:
                np.savetxt(file.name, weights, fmt="%d")
                ours = [sunder(job, "--vertex-weights", file.name) for job in jobs]
            theirs = [metis(job, weights=weights) for job in jobs]
            table.add_ratios(name, summary(ours, cut), summary(theirs, cut))
            for (mine, _), (other, _) in zip(ours, theirs):
                is_met = {"Sunder": is_balanced(weights, k, mine), "METIS": is_balanced(weights, k, other)}
                faults.update({f"runs where {tool} misses a weight": int(not met) for tool, met in is_met.items()})
                faults["runs where Sunder alone misses a weight"] += is_met["METIS"] and not is_met["Sunder"]
    table.show()
    for fault, count in faults.items():
        print(f"{fault}: {count}")


if __name__ == "__main__":
    main()
