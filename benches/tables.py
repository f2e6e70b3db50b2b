"""What the benchmarks share: their arguments, repeated runs, and Markdown tables of ratios."""

import argparse
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from statistics import fmean, geometric_mean

import numpy as np
from graphs import graph_files, read_metis
from peers import Job, Timed

SEEDS = (1, 2, 3)
THREADS = 2


def files_from_arguments(description: str | None) -> list[Path]:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("graphs", nargs="+", type=Path, help="unweighted METIS files, or folders of them")
    return graph_files(parser.parse_args().graphs)


def jobs_of(file: Path, k: int, variant: str = "") -> list[Job]:
    """A job for each seed."""
    graph = read_metis(file)
    return [Job(graph, file, k, seed, THREADS, variant) for seed in SEEDS]


def summary(runs: list[Timed], quality: Callable[[np.ndarray], float]) -> tuple[float, float]:
    """The mean quality and the least time."""
    return fmean(quality(result) for result, _ in runs), min(seconds for _, seconds in runs)


class Table:
    """Rows of ratios; a row added several times shows the geometric means."""

    def __init__(self, *headings: str) -> None:
        self.headings = headings
        self.rows: dict[str, list[tuple[float, ...]]] = defaultdict(list)

    def add(self, name: str, *ratios: float) -> None:
        self.rows[name].append(ratios)

    def add_ratios(self, name: str, ours: tuple[float, ...], theirs: tuple[float, ...]) -> None:
        self.add(name, *(mine / other for mine, other in zip(ours, theirs)))

    def show(self) -> None:
        print("|", " | ".join(self.headings), "|")
        print("|---|" + "--:|" * (len(self.headings) - 1))
        for name, rows in self.rows.items():
            print("|", name, "|", " | ".join(f"{geometric_mean(column):.3f}" for column in zip(*rows)), "|")
        print()
