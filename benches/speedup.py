"""How many times as fast the default preset is on several threads as on one, beside what its work and span allow.

  benches/run speedup LARGE                        (doubling the threads, up to this machine's cores)
  benches/run speedup --threads 2,48,96 LARGE

The columns under "model" come from `--profile`: p cores take work/p + span (Brent, 1974). That ignores memory bandwidth.
Many threads do somewhat more work than one, so the model is set against the time measured on one, not against that work.
"""

import argparse
import json
import os
import subprocess
from pathlib import Path
from typing import Any

from graphs import graph_files
from peers import sunder_command
from tables import Table

TASKS = {f"k = {k:,}": ["partition", "-k", str(k)] for k in (2, 64, 1024)} | {"order": ["order"]}
MODELLED_CORES = (8, 32, 128)


def report(file: Path, task: list[str], *flags: str) -> Any:
    command = [str(sunder_command()), *task, str(file), "--json", *flags]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def main() -> None:
    cores = len(os.sched_getaffinity(0))
    doublings = sorted({min(2**power, cores) for power in range(1, cores.bit_length() + 1)} - {1})
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("graphs", nargs="+", type=Path, help="METIS files, or folders of them")
    parser.add_argument("--threads", default=",".join(map(str, doublings or [2])))
    parser.add_argument("--repeats", type=int, default=3, help="the least time, and the least span, of this many runs counts")
    arguments = parser.parse_args()
    counts = ["1", *arguments.threads.split(",")]
    headings = [f"Measured, {count} threads" for count in counts[1:]]
    table = Table("Task", *headings, "Work ÷ span", *(f"Model, {count} cores" for count in MODELLED_CORES))
    for name, task in TASKS.items():
        for file in graph_files(arguments.graphs):
            # The counts take turns, so that all see the same load on the machine.
            rounds, profiles = [], []
            for _ in range(arguments.repeats):
                rounds.append([report(file, task, "--threads", count)["seconds"] for count in counts])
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
