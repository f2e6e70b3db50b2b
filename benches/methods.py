"""The cut and time of every partitioning method against METIS, at k = 2 and 64, on the graphs that have coordinates."""

from functools import partial

from graphs import edge_cut
from peers import metis, sunder
from tables import Table, files_from_arguments, jobs_of, summary

METHODS = ["kway", "recursive", "coordinate", "inertial", "sphere", "spectral", "geospectral", "inertial --polish",
           "hilbert", "morton", "adaptive", "graph-filling"]


def main() -> None:
    table = Table("Method", "Cut, k = 2", "Time, k = 2", "Cut, k = 64", "Time, k = 64")
    for file in (file for file in files_from_arguments(__doc__) if file.with_suffix(".xyz").exists()):
        tasks = [jobs_of(file, k) for k in (2, 64)]
        cut = partial(edge_cut, tasks[0][0].graph)
        theirs = tuple(figure for jobs in tasks for figure in summary([metis(job) for job in jobs], cut))
        for method in METHODS:
            runs = [[sunder(job, "--method", *method.split()) for job in jobs] for jobs in tasks]
            table.add_ratios(f"`{method}`", tuple(figure for of_k in runs for figure in summary(of_k, cut)), theirs)
    table.show()


if __name__ == "__main__":
    main()
