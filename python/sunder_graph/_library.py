"""Finds and loads the shared library."""

from __future__ import annotations

import ctypes
import os
import sys
from pathlib import Path

from . import _abi

_FILE_NAME = {"darwin": "libsunder.dylib", "win32": "sunder.dll"}.get(sys.platform, "libsunder.so")


def _load() -> ctypes.CDLL:
    path = Path(os.environ.get("SUNDER_LIBRARY") or Path(__file__).parent).resolve()
    if path.is_dir():
        path /= _FILE_NAME
    try:
        loaded = ctypes.CDLL(str(path))
        for name, (result, parameters) in _abi.SIGNATURES.items():
            function = getattr(loaded, f"sunder_{name}")
            function.restype = _abi.TYPES[result]
            function.argtypes = [_abi.TYPES[kind] for kind, _ in parameters]
    except (OSError, AttributeError) as error:
        advice = "install the package with pip, or set SUNDER_LIBRARY to a library of this release"
        raise ImportError(f"{error}: {advice}") from error
    return loaded


library = _load()


def version() -> str:
    """Returns the version of the library that is loaded.

    >>> sg.version() == sg.__version__
    True
    """
    return str(library.sunder_version().decode())


def features() -> frozenset[str]:
    """Returns those of "io", "draw" and "arpack" that the library was built with.

    >>> "io" in sg.features()
    True
    """
    return frozenset(name for name, bit in _abi.FEATURES.items() if library.sunder_features() & bit)
