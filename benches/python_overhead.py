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
    """The seconds of `part_kway` before and after the C function, and during it, on one thread."""
    function, inside = library.sunder_part_kway, []

    def timed(*arguments: Any) -> int:
        start = time.process_time()
        status: int = function(*arguments)
        inside.append(time.process_time() - start)
        return status

    vars(library)["sunder_part_kway"] = timed
    start = time.process_time()
    sg.part_kway(A, 16, threads=1)
    total = time.process_time() - start
    vars(library)["sunder_part_kway"] = function
    return total - inside[0], inside[0]


def main() -> None:
    for path in sorted(Path(sys.argv[1]).glob("*.graph")):
        read = sg.read_graph(path, skip_coordinates=True).A
        # SciPy searches a matrix made of bare arrays for duplicates once, and remembers the answer.
        A = sparse.csr_array((read.data, read.indices, read.indptr), shape=read.shape)
        for turn in ("first", "second"):
            outside, inside = measure(A)
            times = f"{1000 * outside:.1f} ms outside, {1000 * inside:.0f} ms inside"
            print(f"{path.stem}, {turn} call: {times}: {outside / inside:.1%}")


if __name__ == "__main__":
    main()
