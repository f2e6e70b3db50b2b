"""How many times as fast the default preset is on several threads as on one, beside what its work and span allow.

  benches/run speedup LARGE                        (doubling the threads, up to this machine's cores)
  benches/run speedup --threads 2,48,96 LARGE

The columns under "model" come from `--profile`: p cores take work/p + span (Brent, 1974). That ignores memory bandwidth.
Many threads do somewhat more work than one, so the model is set against the time measured on one, not against that work.

`--copies` also runs as many one-thread commands at once as there are threads. They share nothing but the machine, so
their speed-up shows what its caches, memory and other tenants allow. They need that many times the memory.
"""

import argparse
import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import fmean
from typing import Any

from graphs import graph_files
from peers import sunder_command
from tables import Table

TASKS = {f"k = {k:,}": ["partition", "-k", str(k)] for k in (2, 64, 1024)} | {"order": ["order"]}
MODELLED_CORES = (8, 32, 128)


def report(file: Path, task: list[str], *flags: str) -> Any:
    command = [str(sunder_command()), *task, str(file), "--json", *flags]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def seconds_for_each(file: Path, task: list[str], copies: int) -> float:
    """The machine's time for each of so many one-thread `copies` that run at once."""
    with ThreadPoolExecutor(copies) as pool:
        return fmean(pool.map(lambda _: report(file, task, "--threads", "1")["seconds"], range(copies))) / copies


def main() -> None:
    cores = len(os.sched_getaffinity(0))
    doublings = sorted({min(2**power, cores) for power in range(1, cores.bit_length() + 1)} - {1})
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("graphs", nargs="+", type=Path, help="METIS files, or folders of them")
    parser.add_argument("--threads", default=",".join(map(str, doublings or [2])))
    parser.add_argument("--repeats", type=int, default=3, help="the least time, and the least span, of this many runs counts")
    parser.add_argument("--copies", action="store_true", help="also measure independent copies, as many as threads")
    arguments = parser.parse_args()
    counts = ["1", *arguments.threads.split(",")]
    crowds = [int(count) for count in counts[1:] if arguments.copies]
    headings = [f"Measured, {count} threads" for count in counts[1:]] + [f"Measured, {crowd} copies" for crowd in crowds]
    table = Table("Task", *headings, "Work ÷ span", *(f"Model, {count} cores" for count in MODELLED_CORES))
    for name, task in TASKS.items():
        for file in graph_files(arguments.graphs):
            # The counts take turns, so that all see the same load on the machine.
            rounds, profiles = [], []
            for _ in range(arguments.repeats):
                teams = [report(file, task, "--threads", count)["seconds"] for count in counts]
                rounds.append(teams + [seconds_for_each(file, task, crowd) for crowd in crowds])
                profiles.append(report(file, task, "--profile"))
            one, *several = map(min, zip(*rounds))
            profile = min(profiles, key=lambda profile: profile["span_seconds"])
            work, span = profile["work_seconds"], profile["span_seconds"]
            row = [*(one / seconds for seconds in several), work / span]
            row += [one / (work / count + span) for count in MODELLED_CORES]
            table.add(f"{name}: {file.stem}", *row)
            table.add(name, *row)
        table.rows[name] = table.rows.pop(name)
    table.show()


if __name__ == "__main__":
    main()
