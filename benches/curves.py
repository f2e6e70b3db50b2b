"""Curves against METIS: one graph-filling order cut for many k, and what ordering and splitting cost."""

import ctypes as C
import tempfile
from dataclasses import replace

import numpy as np
from graphs import edge_cut, pointer
from peers import Job, metis, run_sunder, sunder, sunder_command, timed
from tables import Table, files_from_arguments, jobs_of

PARTS = (3, 5, 7, 12, 24, 50, 100)
SPLIT_PARTS = 64


class Options(C.Structure):
    """The start of `sunder_options`, up to the vertex weights, and room for the rest."""

    _fields_ = [("before", C.c_byte * 56), ("vertex_weights", C.c_void_p), ("after", C.c_byte * 512)]


def split_seconds(order: np.ndarray) -> float:
    """The least time of splitting `order` under new random weights."""
    library = C.CDLL(str(sunder_command().with_name("libsunder.so")))
    order, part, options = order.astype(np.int32), np.ones(len(order), np.int32), Options()
    library.sunder_options_init(C.byref(options))
    times = []
    for seed in range(5):
        weights = np.random.default_rng(seed).uniform(1, 2, len(order))
        options.vertex_weights = pointer(weights)
        arguments = len(order), pointer(order), SPLIT_PARTS, 0, C.byref(options), pointer(part)
        status, seconds = timed(library.sunder_split_order, *arguments)
        if status != 0:
            raise RuntimeError(f"sunder_split_order gave status {status}")
        times.append(seconds)
    return min(times)


def curve(job: Job, method: str) -> tuple[np.ndarray, float]:
    return run_sunder("curve", job.file, "--method", method, "--seed", job.seed, "--threads", job.threads)


def main() -> None:
    table = Table("Graph", "Cut", "Cut, polished", "Building / METIS's ordering", "Splitting / METIS's k-way")
    hilbert = Table("Graph", "Hilbert order / METIS's k-way")
    for file in files_from_arguments(__doc__):
        jobs = jobs_of(file, 0)
        curves = [curve(job, "graph-filling") for job in jobs]
        building = min(seconds for _, seconds in curves) / min(metis(job)[1] for job in jobs)
        k_way = min(metis(replace(job, k=SPLIT_PARTS))[1] for job in jobs)
        splitting = split_seconds(np.argsort(curves[0][0])) / k_way
        with tempfile.NamedTemporaryFile() as positions:
            np.savetxt(positions.name, curves[0][0], fmt="%d")
            for job in (replace(jobs[0], k=k) for k in PARTS):
                parts = [sunder(job, "--curve", positions.name, *flags)[0] for flags in ([], ["--polish"])]
                theirs = edge_cut(job.graph, metis(job)[0])
                for name in (file.stem, "Geometric mean"):
                    table.add(name, *(edge_cut(job.graph, part) / theirs for part in parts), building, splitting)
        if file.with_suffix(".xyz").exists():
            hilbert.add(file.stem, min(curve(job, "hilbert")[1] for job in jobs) / k_way)
    table.rows["Geometric mean"] = table.rows.pop("Geometric mean")
    table.show()
    hilbert.show()


if __name__ == "__main__":
    main()
