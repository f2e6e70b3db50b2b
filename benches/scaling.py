"""Time and peak memory for each edge, beside gpmetis and ndmetis. Give it one kind of graph at several sizes."""

import json
import subprocess
from pathlib import Path

from peers import sunder_command
from tables import THREADS, files_from_arguments

TASKS = {
    "partition, k = 64": ["partition", "-k", "64"],
    "order": ["order"],
    "spectral bisection": ["partition", "-k", "2", "--method", "spectral"],
    "Hilbert curve": ["curve", "--method", "hilbert"],
    "graph-filling curve": ["curve"],
}
PEERS = {"gpmetis, k = 64": ("gpmetis", ["64"]), "ndmetis": ("ndmetis", [])}


def run(command: list[str]) -> tuple[str, int]:
    """What `command` prints, and its peak resident memory in bytes."""
    result = subprocess.run(["/usr/bin/time", "--format=%M", *command], capture_output=True, text=True, check=True)
    return result.stdout, 1024 * int(result.stderr.split()[-1])


def measure(file: Path) -> None:
    with open(file) as lines:
        vertices, edges = map(int, next(line for line in lines if not line.startswith("%")).split()[:2])
    is_small = vertices < 2_000_000
    for name, arguments in TASKS.items():
        command = [str(sunder_command()), *arguments, str(file), "--json", "--threads", str(THREADS)]
        runs = [run(command) for _ in range(3 if is_small else 1)]
        seconds, peak = min(json.loads(output)["seconds"] for output, _ in runs), max(peak for _, peak in runs)
        print(f"| {file.stem} | {vertices} | {name} | {seconds / edges * 1e9:.0f} | {peak / edges:.1f} |", flush=True)
    for name, (program, arguments) in PEERS.items() if is_small else ():
        _, peak = run([program, "-nooutput", str(file), *arguments])
        print(f"| {file.stem} | {vertices} | {name} | | {peak / edges:.1f} |", flush=True)


def main() -> None:
    files = files_from_arguments(__doc__)
    print("| Graph | Vertices | Task | Nanoseconds per edge | Bytes per edge |\n|---|--:|---|--:|--:|")
    for file in files:
        measure(file)


if __name__ == "__main__":
    main()
