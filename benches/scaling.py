"""Time and peak memory for each edge, beside gpmetis and ndmetis. Give it one kind of graph at several sizes."""

import json
import subprocess
from pathlib import Path
from statistics import median

from peers import sunder_command
from tables import THREADS, files_from_arguments

# Each task's arguments, and how often it runs on each file: the shorter it is, the more its time varies.
TASKS = {
    "partition, k = 64": (["partition", "-k", "64"], 5),
    "order": (["order"], 3),
    "spectral bisection": (["partition", "-k", "2", "--method", "spectral"], 3),
    "Hilbert curve": (["curve", "--method", "hilbert"], 15),
    "graph-filling curve": (["curve"], 3),
}
PEERS = {"gpmetis, k = 64": ("gpmetis", ["64"]), "ndmetis": ("ndmetis", [])}
MOST_VERTICES_FOR_PEERS = 2_000_000


def run(command: list[str]) -> tuple[str, int]:
    """What `command` prints, and its peak resident memory in bytes."""
    result = subprocess.run(["/usr/bin/time", "--format=%M", *command], capture_output=True, text=True, check=True)
    return result.stdout, 1024 * int(result.stderr.split()[-1])


def size_of(file: Path) -> tuple[int, int]:
    """The vertices and edges of a METIS file."""
    with open(file) as lines:
        vertices, edges = map(int, next(line for line in lines if not line.startswith("%")).split()[:2])
    return vertices, edges


def show(task: str, file: Path, seconds: list[float], peak: int) -> None:
    vertices, edges = size_of(file)
    times = [f"{summary(seconds) / edges * 1e9:.1f}" if seconds else "" for summary in (min, median)]
    print(f"| {task} | {file.stem} | {vertices} | {' | '.join(times)} | {peak / edges:.1f} |", flush=True)


def main() -> None:
    files = files_from_arguments(__doc__)
    print("| Task | Graph | Vertices | Least ns per edge | Median ns per edge | Bytes per edge |")
    print("|---|---|--:|--:|--:|--:|")
    for task, (arguments, count) in TASKS.items():
        command = [str(sunder_command()), *arguments, "--json", "--threads", str(THREADS)]
        # The files take turns, so that all see the same load on the machine.
        rounds = [[run([*command, str(file)]) for file in files] for _ in range(count)]
        for file, runs in zip(files, zip(*rounds)):
            show(task, file, [json.loads(output)["seconds"] for output, _ in runs], max(peak for _, peak in runs))
    for task, (program, arguments) in PEERS.items():
        for file in files:
            if size_of(file)[0] <= MOST_VERTICES_FOR_PEERS:
                show(task, file, [], run([program, "-nooutput", str(file), *arguments])[1])


if __name__ == "__main__":
    main()
