"""The processor time that the Python package adds to a call, on each METIS file of a folder.

Usage: python benches/python_overhead.py FOLDER, with the package installed.
"""

from __future__ import annotations

import sys
import time
from pathlib import Path
from typing import Any

from scipy import sparse

import sunder_graph as sg
from sunder_graph._library import library


def measure(A: sparse.csr_array) -> tuple[float, float]:
    """The seconds of `part_kway` outside and inside the C function, on one thread."""
    function, inside = library.sunder_part_kway, []

    def timed(*arguments: Any) -> int:
        start = time.thread_time()
        status: int = function(*arguments)
        inside.append(time.thread_time() - start)
        return status

    # A new matrix, which SciPy has not yet found to be free of duplicates.
    fresh = sparse.csr_array((A.data, A.indices, A.indptr), shape=A.shape)
    vars(library)["sunder_part_kway"] = timed
    start = time.process_time()
    sg.part_kway(fresh, 16, threads=1)
    total = time.process_time() - start
    vars(library)["sunder_part_kway"] = function
    return total - inside[0], inside[0]


def main() -> None:
    for path in sorted(Path(sys.argv[1]).glob("*.graph")):
        outside, inside = measure(sg.read_graph(path, skip_coordinates=True).A)
        print(f"{path.stem}: {1000 * outside:.1f} ms outside, {1000 * inside:.0f} ms inside: {outside / inside:.1%}")


if __name__ == "__main__":
    main()
