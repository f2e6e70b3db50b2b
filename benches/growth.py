"""How an ordering's time for each entry grows when a graph of the same kind is ten times as large.

  benches/run growth [--size 60000] [KIND...]

The last column is the default's operations over `--method min-degree`'s, on the smaller graph.
"""

import argparse
import tempfile
from pathlib import Path

from graphs import cholesky_cost, write_metis
from kinds import KINDS, generate
from peers import Job, metis, sunder
from tables import THREADS, Table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("kinds", nargs="*", metavar="KIND", help="by default, all those without weights")
    parser.add_argument("--size", type=int, default=60_000)
    parser.add_argument("--repeats", type=int, default=2, help="the least time of this many runs counts")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.kinds if name not in KINDS]:
        parser.error(f"{unknown[0]!r} is none of {', '.join(KINDS)}")
    orderers = [sunder, lambda job: sunder(job, "--shallow"), metis]
    table = Table("Kind", "Default", "Shallow", "METIS", "Operations")
    for name in arguments.kinds or KINDS:
        case = generate(name, arguments.size, 1)
        if case.loads is not None or case.has_edge_weights:
            continue
        with tempfile.TemporaryDirectory() as folder:
            graphs = case.graph, generate(name, 10 * arguments.size, 1).graph
            jobs = [Job(graph, Path(folder) / f"{graph.nnz}.graph", 0, 1, THREADS, "") for graph in graphs]
            for job in jobs:
                write_metis(job.file, job.graph)
            growths = []
            for order in orderers:
                # The sizes take turns, so that both see the same load on the machine.
                rounds = [[order(job)[1] / job.graph.nnz for job in jobs] for _ in range(arguments.repeats)]
                small, large = map(min, zip(*rounds))
                growths.append(large / small)
            default, greedy = (cholesky_cost(case.graph, sunder(jobs[0], *flags)[0])[1]
                               for flags in ((), ("--method", "min-degree")))
        table.add(name, *growths, default / greedy)
    table.show()


if __name__ == "__main__":
    main()
