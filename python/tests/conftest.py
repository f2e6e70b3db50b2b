from __future__ import annotations

import os
import subprocess
from pathlib import Path
from typing import Callable

import pytest

import sunder_graph as sg


@pytest.fixture(scope="session")
def header() -> Path:
    return Path(__file__).parents[2] / "include" / "sunder.h"


@pytest.fixture
def run_c(header: Path, tmp_path: Path) -> Callable[[str], list[str]]:
    """Compiles a program against the header and the library that the package uses, and gives its lines of output."""
    library = Path(sg._library.library._name)

    def run(source: str) -> list[str]:
        (tmp_path / "main.c").write_text(source)
        flags = ["-Wall", "-Wextra", "-Werror", f"-I{header.parent}", f"-Wl,-rpath,{library.parent}"]
        subprocess.run([os.environ.get("CC", "cc"), *flags, "main.c", library, "-o", "main"], cwd=tmp_path, check=True)
        return subprocess.check_output([tmp_path / "main"], text=True).splitlines()

    return run


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
