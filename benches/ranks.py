"""Measures libparmetis over MPI against serial METIS, through mpi_driver.c, with one thread on each rank.

  benches/run ranks GRAPH...
  benches/run ranks --tasks partition -k 16 --ranks 2,8 GRAPH...     (for memory alone)

Prints one row per run, then the geometric means. Quality and time are those of the first number of ranks. The others
show whether the result is the same, and the largest shows how the memory of the fullest rank falls.
"""

import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean, geometric_mean
from typing import Any

import numpy as np
from compare import judge
from graphs import graph_files, read_metis, write_metis
from peers import IMBALANCE, Job, metis

TASKS = ("partition", "order", "repartition")
# Open MPI's settings for more ranks than cores, as any user, in shared memory. The caller's own prevail.
ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1", "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none", "OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_mpi_yield_when_idle": "1", "SUNDER_NUM_THREADS": "1",
}
ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "ranks"


def build_library() -> Path:
    switches = [f"-DSUNDER_{name}" for name in ("LEAN=ON", "BUILD_MPI=ON", "BUILD_TESTS=OFF", "INSTALL=OFF")]
    subprocess.run(["cmake", "-S", ROOT, "-B", BUILD, *switches], stdout=sys.stderr, check=True)
    subprocess.run(["cmake", "--build", BUILD, "--target", "sunder_parmetis"], stdout=sys.stderr, check=True)
    return BUILD / "mpi" / "parmetis" / "libparmetis.so"


def build_driver() -> Path:
    BUILD.mkdir(parents=True, exist_ok=True)
    source, driver = ROOT / "benches" / "mpi_driver.c", BUILD / "mpi_driver"
    subprocess.run(["mpicc", "-O2", "-Wall", "-Wextra", source, "-o", driver, "-ldl"], check=True)
    return driver


@dataclass
class Bench:
    driver: Path
    library: Path
    ranks: list[int]
    repeats: int
    ratios: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    verdicts: dict[str, list[bool]] = field(default_factory=lambda: defaultdict(list))

    def launch(self, name: str, task: str, job: Job, ranks: int) -> tuple[dict[str, Any], np.ndarray]:
        """The driver's report, and each vertex's part or position."""
        with tempfile.NamedTemporaryFile() as out:
            command = ["mpirun", "-n", ranks, self.driver, self.library, task, job.file, job.k, out.name]
            line = subprocess.check_output(list(map(str, command)), env=ENVIRONMENT | os.environ, text=True)
            print(name, line.strip(), flush=True)
            return json.loads(line), np.loadtxt(out.name, dtype=np.int64, ndmin=1)

    def measure(self, name: str, task: str, jobs: list[Job]) -> None:
        """`jobs` are the same but for the seed, which only METIS is given."""
        job, (first, *others) = jobs[0], self.ranks
        runs = [self.launch(name, task, job, first) for _ in range(1 if task == "repartition" else self.repeats)]
        report, result = runs[0]
        if task == "repartition":
            self.judge_rebalancing(job, report)
        else:
            seconds = min(report["seconds"] for report, _ in runs)
            self.compare_with_metis(task, jobs, result, seconds)

        elsewhere = {ranks: self.launch(name, task, job, ranks) for ranks in others}
        if others:
            is_same = all(np.array_equal(result, other) for _, other in elsewhere.values())
            self.verdicts[f"{task}: the same on {sorted(self.ranks)} ranks"].append(is_same)
        most = max(self.ranks)
        # The kernel counts in pages, and MPI's own buffers weigh on small graphs.
        if most > first and report["peak_growth_mib"] >= 10:
            growth = elsewhere[most][0]["peak_growth_mib"] / report["peak_growth_mib"]
            self.ratios[f"{task}: growth in memory, {most} ranks against {first}, from 10 MiB up"].append(growth)

    def compare_with_metis(self, task: str, jobs: list[Job], result: np.ndarray, seconds: float) -> None:
        ours = judge(jobs[0], result if task == "partition" else np.argsort(result), seconds)
        theirs = [judge(job, *metis(job)) for job in jobs]
        quality, least = fmean(run.quality for run in theirs), min(run.seconds for run in theirs)
        print(f"  METIS {quality:.6g} in {least:.4f} s; ours {ours.quality:.6g} in {seconds:.4f} s", flush=True)
        what = f"cut, k = {jobs[0].k}" if task == "partition" else "Cholesky operations"
        self.ratios[f"{task}: {what}"].append(max(ours.quality, 1) / max(quality, 1))
        self.ratios[f"{task}: time on {self.ranks[0]} ranks"].append(seconds / least)
        if task == "partition":
            self.verdicts["partition: balanced, with no empty part"].append(ours.valid)

    def judge_rebalancing(self, job: Job, report: dict[str, Any]) -> None:
        self.ratios["repartition: share of vertices moved"].append(max(report["moved"], 1) / job.n)
        self.ratios["repartition: cut against a fresh partition"].append(
            max(report["cut"], 1) / max(report["fresh"]["cut"], 1))
        # The bound is on the target rounded up, which is no less than the unweighted one.
        limit = (1 + IMBALANCE) * (1 + 1 / math.floor(job.n / job.k))
        self.verdicts["repartition: balanced, with no empty part"].append(
            report["balance"] <= limit and report["empty_parts"] == 0)

    def show(self) -> None:
        print("\n| Measure | Geometric mean | Worst | Cases |\n|---|--:|--:|--:|")
        for name, ratios in sorted(self.ratios.items()):
            print(f"| {name} | {geometric_mean(ratios):.3f} | {max(ratios):.2f} | {len(ratios)} |")
        for name, verdicts in sorted(self.verdicts.items()):
            print(f"| {name} | {'yes' if all(verdicts) else 'NO'} | | {sum(verdicts)} of {len(verdicts)} |")


def numbers(text: str) -> list[int]:
    return [int(number) for number in text.split(",")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("graphs", nargs="+", type=Path, help="unweighted METIS files, plain or .gz, or folders of them")
    parser.add_argument("--tasks", default=",".join(TASKS), type=lambda text: text.split(","))
    parser.add_argument("-k", default="16,64", type=numbers)
    parser.add_argument("--ranks", default="2,1,3,8", type=numbers)
    parser.add_argument("--repeats", type=int, default=3, help="least time, and METIS's mean quality, over this many")
    parser.add_argument("--library", type=Path, help="another library with ParMETIS's 32-bit interface")
    args = parser.parse_args()
    if unknown := set(args.tasks) - set(TASKS):
        parser.error(f"{unknown.pop()!r} is none of {', '.join(TASKS)}")

    bench = Bench(build_driver(), args.library.resolve() if args.library else build_library(), args.ranks, args.repeats)
    for file in graph_files(args.graphs):
        name, graph = file.name.split(".graph")[0], read_metis(file)
        with tempfile.NamedTemporaryFile(suffix=".graph") as plain:
            write_metis(Path(plain.name), graph)
            for task in args.tasks:
                for k in [0] if task == "order" else args.k:
                    jobs = [Job(graph, Path(plain.name), k, seed + 1, 1, "") for seed in range(args.repeats)]
                    bench.measure(name, task, jobs)
    bench.show()


if __name__ == "__main__":
    main()
