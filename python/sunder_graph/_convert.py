"""Python's numbers, text and arrays as C's.

The library cannot see an array's length, and ctypes and NumPy wrap integers around in silence. So lengths and ranges
are checked here; what the values mean is left to the library.
"""

from __future__ import annotations

import ctypes
import numbers
import operator
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._types import Floats

_RANGES = {
    ctypes.c_int32: range(-(2**31), 2**31),
    ctypes.c_int64: range(-(2**63), 2**63),
    ctypes.c_uint64: range(2**64),
}


def to_c(name: str, value: Any, kind: Any) -> Any:
    """`value` as an argument or field of the ctypes type `kind`. The caller keeps an array alive."""
    if kind in _RANGES:
        return integer(name, value, kind)
    if kind is ctypes.c_double:
        if not isinstance(value, numbers.Real):
            raise TypeError(f"{name} is {value!r}, but must be a real number")
        return float(value)
    if kind is ctypes.c_char_p and value is not None:
        return _text(name, value)
    if isinstance(value, np.ndarray):
        # ctypes refuses the pointer if the array's type is not the parameter's.
        return value.ctypes.data_as(ctypes.POINTER(np.ctypeslib.as_ctypes_type(value.dtype)))
    return value


def integer(name: str, value: Any, kind: Any = ctypes.c_int32) -> int:
    try:
        whole = operator.index(bool(value) if isinstance(value, np.bool_) else value)
    except TypeError:
        raise TypeError(f"{name} is {value!r}, but must be an integer") from None
    allowed = _RANGES[kind]
    if whole not in allowed:
        raise ValueError(f"{name} is {whole}, outside {allowed.start} to {allowed.stop - 1}")
    return whole


def count(name: str, value: Any) -> int:
    """A size that an array is about to be given."""
    whole = integer(name, value)
    if whole < 0:
        raise ValueError(f"{name} is {whole}, but must not be negative")
    return whole


def choice(name: str, value: object, choices: Mapping[str, int]) -> int:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} is {value!r}, but must be one of {', '.join(map(repr, choices))}")
    return choices[value]


def _text(name: str, value: Any) -> bytes:
    if not isinstance(value, (str, bytes, os.PathLike)):
        raise TypeError(f"{name} is {value!r}, but must be text or a path")
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise ValueError(f"{name} holds a zero byte")
    return encoded


def packed(array: NDArray[Any], dtype: DTypeLike) -> NDArray[Any]:
    """`array` in the memory layout of C, which is `array` itself if it has that already."""
    return np.require(array, dtype, ("C", "A"))


def _check_rows(name: str, array: NDArray[Any], rows: int | None, most_axes: int) -> None:
    if not 1 <= array.ndim <= most_axes:
        raise ValueError(f"{name} has shape {array.shape}, but must have {'one axis' if most_axes == 1 else 'rows'}")
    if rows is not None and len(array) != rows:
        raise ValueError(f"{name} has length {len(array)}, but needs {rows}")


def integers(name: str, values: ArrayLike, length: int | None = None, dtype: Any = np.int64) -> NDArray[Any]:
    array = np.asarray(values)
    _check_rows(name, array, length, most_axes=1)
    if array.size and array.dtype.kind not in "biu":
        raise TypeError(f"{name} holds {array.dtype}, but must hold integers")
    if array.size and not np.can_cast(array.dtype, dtype):
        limits = np.iinfo(dtype)
        for extreme in (int(array.min()), int(array.max())):
            if not limits.min <= extreme <= limits.max:
                raise ValueError(f"{name} holds {extreme}, outside {limits.min} to {limits.max}")
    return packed(array, dtype)


def reals(name: str, values: ArrayLike, length: int | None = None) -> Floats:
    return _reals(name, values, length, most_axes=1)


def table(name: str, values: ArrayLike, rows: int | None = None) -> Floats:
    """A matrix with a row for each vertex or part. A vector is one column."""
    array = _reals(name, values, rows, most_axes=2)
    return array[:, np.newaxis] if array.ndim == 1 else array


def _reals(name: str, values: ArrayLike, rows: int | None, most_axes: int) -> Floats:
    array = np.asarray(values)
    _check_rows(name, array, rows, most_axes)
    if array.dtype.kind not in "biufO":
        raise TypeError(f"{name} holds {array.dtype}, but must hold real numbers")
    return packed(array, np.float64)


def points(coords: ArrayLike | None, n: int) -> tuple[int, Floats | None]:
    """The arguments `dim` and `coords`."""
    if coords is None:
        return 0, None
    array = table("coords", coords, n)
    return array.shape[1], array


def part_count(k: int | None, part: NDArray[Any]) -> int:
    """`k`, or the fewest parts that hold the labels."""
    return int(part.max(initial=0)) + 1 if k is None else k
