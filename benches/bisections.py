"""The strong preset's bisections at 5% imbalance against the best known cuts.

Each graph's folder must hold best-bisections.csv, with the columns graph and cut.
"""

import csv
from functools import partial

from graphs import edge_cut
from peers import run_sunder
from tables import Table, files_from_arguments, jobs_of, summary


def main() -> None:
    table = Table("Graph", "Cut / best known")
    for file in files_from_arguments(__doc__):
        with open(file.with_name("best-bisections.csv")) as rows:
            best = {row["graph"]: int(row["cut"]) for row in csv.DictReader(rows)}
        if file.stem in best:
            jobs = jobs_of(file, 2)
            runs = [run_sunder("partition", file, "-k", 2, "--imbalance", 0.05, "--preset", "strong", "--seed", job.seed)
                    for job in jobs]
            for name in ("Geometric mean", file.stem):
                table.add(name, summary(runs, partial(edge_cut, jobs[0].graph))[0] / best[file.stem])
    table.show()


if __name__ == "__main__":
    main()
