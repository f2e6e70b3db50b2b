"""Puts the shared library and the `sunder` command into the wheel, building them with cargo."""

from __future__ import annotations

import json
import os
import platform
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY = {"darwin": "libsunder.dylib", "win32": "sunder.dll"}.get(sys.platform, "libsunder.so")
COMMAND = "sunder.exe" if sys.platform == "win32" else "sunder"


def build_with_cargo(root: str) -> Path:
    """Builds the library and the command, and returns their folder."""
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError("cargo was not found: building sunder-graph needs Rust 1.89 or later")
    profile = os.environ.get("SUNDER_CARGO_PROFILE") or "release"
    command = [cargo, "build", "--locked", "--profile", profile, "--message-format=json-render-diagnostics"]
    output = subprocess.run(command, cwd=root, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout
    # Cargo's configuration can move its output, so it is asked.
    messages = [json.loads(line) for line in output.splitlines() if line.startswith("{")]
    return next(Path(message["executable"]).parent for message in messages if message.get("executable"))


def platform_tag() -> str:
    if sys.platform == "darwin":
        # A universal Python names two architectures, and cargo builds for one.
        return f"macosx_11_0_{platform.machine()}"
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")


class CargoHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        prebuilt = os.environ.get("SUNDER_PREBUILT")
        folder = Path(prebuilt).resolve() if prebuilt else build_with_cargo(self.root)
        for name in (LIBRARY, COMMAND):
            if not (folder / name).is_file():
                raise FileNotFoundError(f"{folder} has no {name}")
        # The library is loaded by ctypes, so the wheel suits every Python of its platform.
        build_data["tag"] = f"py3-none-{platform_tag()}"
        build_data["pure_python"] = False
        build_data["shared_scripts"][str(folder / COMMAND)] = COMMAND
        if version == "editable":
            copy = Path(self.root, "python", "sunder_graph", LIBRARY)
            copy.unlink(missing_ok=True)  # Writing into it would crash a Python that has it loaded.
            shutil.copy(folder / LIBRARY, copy)
        else:
            build_data["force_include"][str(folder / LIBRARY)] = f"sunder_graph/{LIBRARY}"
