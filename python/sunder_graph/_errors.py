"""The library's statuses as exceptions and warnings."""

from __future__ import annotations

import inspect
import warnings

from ._abi import ERRORS, WARNINGS


class SunderError(Exception):
    """The library refused a call. The message names the place and value at fault, and `status` is C's number."""

    status: int


class InputError(SunderError, ValueError):
    """An argument, the graph or a file's content is invalid or too large."""


class FileError(SunderError, OSError):
    """A file could not be read or written."""


class OutOfMemoryError(SunderError, MemoryError):
    """An allocation failed. What the call had allocated is free again."""


class SunderWarning(UserWarning):
    """The result is usable, but not all that was asked."""


class UnbalancedWarning(SunderWarning):
    """A part is heavier than `imbalance` allows, or lighter than `min_fraction` does."""


class EmptyPartsWarning(SunderWarning):
    """A part has no vertex."""


class DisconnectedWarning(SunderWarning):
    """Connected parts were asked for, but one is in pieces."""


class NotConvergedWarning(SunderWarning):
    """The eigensolver stopped before reaching its tolerance."""


_EXCEPTIONS: dict[int, type[SunderError]] = {
    **{ERRORS[name]: InputError for name in ("invalid_argument", "invalid_graph", "too_large", "parse")},
    ERRORS["io"]: FileError,
    ERRORS["out_of_memory"]: OutOfMemoryError,
}
_CATEGORIES = {
    WARNINGS["unbalanced"]: UnbalancedWarning,
    WARNINGS["empty_parts"]: EmptyPartsWarning,
    WARNINGS["disconnected"]: DisconnectedWarning,
    WARNINGS["not_converged"]: NotConvergedWarning,
}


def report(status: int, message: str) -> None:
    """Raises an error, or issues a warning at the line that called the package."""
    if status < 0:
        error = _EXCEPTIONS.get(status, SunderError)(message)
        error.status = status
        raise error
    if status > 0:
        level, frame = 1, inspect.currentframe()
        while frame is not None and frame.f_globals.get("__name__", "").startswith("sunder_graph."):
            level, frame = level + 1, frame.f_back
        warnings.warn(message, _CATEGORIES.get(status, SunderWarning), stacklevel=level)
