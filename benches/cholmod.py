"""CHOLMOD's time to analyse and factorise each graph's Laplacian plus the identity, on our libmetis against METIS.

The BLAS is the system's, on one thread. SUNDER_METIS may name a libmetis.so.5 that is already built.
"""

import os
import subprocess
import tempfile
from pathlib import Path

import scipy.io
import scipy.sparse as sp
from graphs import read_metis
from survey import build_library
from tables import THREADS, Table, files_from_arguments

REPEATS = 5


def seconds(driver: Path, matrix: Path, preload: str) -> list[float]:
    settings = {"LD_PRELOAD": preload, "SUNDER_NUM_THREADS": str(THREADS), "OMP_NUM_THREADS": "1", "OMP_THREAD_LIMIT": "1"}
    with open(matrix) as text:
        analysis, factorisation = map(float, subprocess.check_output([driver], stdin=text, env=os.environ | settings).split())
    return [analysis, factorisation, analysis + factorisation]


def main() -> None:
    files = files_from_arguments(__doc__)
    library = os.environ.get("SUNDER_METIS") or str(build_library())
    table = Table("Graph", "Analyse", "Factorise", "Both")
    with tempfile.TemporaryDirectory() as folder:
        driver, matrix = Path(folder, "driver"), Path(folder, "matrix.mtx")
        source = Path(__file__).with_name("cholmod_driver.c")
        subprocess.check_call(["cc", "-O2", "-I/usr/include/suitesparse", str(source), "-o", str(driver), "-lcholmod"])
        for file in files:
            graph = read_metis(file).astype(float)
            scipy.io.mmwrite(matrix, sp.diags_array(graph.sum(axis=1) + 1) - graph, symmetry="symmetric")
            rounds = [[seconds(driver, matrix, preload) for preload in (library, "")] for _ in range(REPEATS)]
            ours, theirs = (tuple(map(min, zip(*runs))) for runs in zip(*rounds))
            for name in (file.stem, "Geometric mean"):
                table.add_ratios(name, ours, theirs)
    table.rows["Geometric mean"] = table.rows.pop("Geometric mean")
    table.show()


if __name__ == "__main__":
    main()
