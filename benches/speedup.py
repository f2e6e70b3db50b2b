"""How many times as fast the default partitioner is on two threads as on one, for k = 2, 16 and 64."""

from dataclasses import replace

from peers import sunder
from tables import Table, files_from_arguments, jobs_of


def main() -> None:
    table = Table("Graph", "Speed-up")
    for file in files_from_arguments(__doc__):
        jobs = jobs_of(file, 2)
        for k in (2, 16, 64):
            # The two take turns, so that both see the same load on the machine.
            times = [[sunder(replace(job, k=k, threads=threads))[1] for threads in (1, 2)] for job in jobs * 2]
            one, two = map(min, zip(*times))
            for name in (file.stem, "Geometric mean"):
                table.add(name, one / two)
    table.rows["Geometric mean"] = table.rows.pop("Geometric mean")
    table.show()


if __name__ == "__main__":
    main()
