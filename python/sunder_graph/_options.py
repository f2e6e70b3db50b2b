"""Keywords as a `sunder_options`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable, Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._convert import choice, integer, integers, reals, table, to_c
from ._library import library


class Options(TypedDict, total=False):
    """The keywords that the functions share. Each reads those that concern it, and `None` means the default.

    Any function:
        seed (0): The same input and seed give the same result, on any number of threads.
        threads (0): The most to use. 0 is SUNDER_NUM_THREADS, else OMP_NUM_THREADS, else the cores.
        progress: Hears the fraction done, about every 10 ms. It cancels the call by raising.
        weighted (True): Whether the magnitudes in `A` are edge weights.

    Balance:
        imbalance (0.03): How far a part may exceed its target, as a fraction of it; or one for each weight.
        vertex_weights: A weight for each vertex, or a row of up to 64 that are each balanced.
        target_fractions: A positive share for each part, or a row with one for each weight.

    Multilevel methods:
        preset ("default"): "fast", "default" or "strong".
        attempts (1): Keep the best of so many partitions, curves or separators.
        min_fraction (0.5): The least that a part may weigh, as a fraction of its target; or one for each weight.
        objective ("cut"): "cut", or "volume" for the communication volume.
        vertex_sizes: What each vertex costs to send, for the volume.
        fixed: The part that each vertex must be in, or -1 where it is free.
        groups: A number for each vertex. Those with the same one stay together, unless it is negative.
        connected (False): Make each part connected.
        minimize_neighbors (False): Give up a little cut so that parts touch fewer others.
        exact_common_nodes (False): In a dual graph, do not also join elements that share all but one node of either.

    Geometric and spectral methods, and curves:
        split ("exact"): Cut at the target weight, at the "median" with ties together, or at "zero".
        polish (False): Improve the result as `refine` does.
        trials (30): How many random circles and lines to try.
        eigenvectors (2): How many `part_geospectral` embeds with.
        eigensolver ("multilevel"): Or "arpack", if `features()` has it.
        tolerance, max_iterations (0): When the eigensolver stops. 0 suits the function.
        min_points (0): Recursive bisection leaves whole a subgraph with fewer vertices.
        arity (0): The children of each node of a graph-filling curve, 2 to 7. 0 picks one.

    Nested dissection:
        leaf_size (0): Order a subgraph of at most this size by minimum degree. 0 is the preset's size.
        shallow (False): Give up a few operations for a short critical path.
    """

    seed: int | None
    threads: int | None
    progress: Callable[[float], object] | None
    weighted: bool | None
    imbalance: ArrayLike | None
    vertex_weights: ArrayLike | None
    target_fractions: ArrayLike | None
    preset: Literal["fast", "default", "strong"] | None
    attempts: int | None
    min_fraction: ArrayLike | None
    objective: Literal["cut", "volume"] | None
    vertex_sizes: ArrayLike | None
    fixed: ArrayLike | None
    groups: ArrayLike | None
    connected: bool | None
    minimize_neighbors: bool | None
    exact_common_nodes: bool | None
    split: Literal["exact", "median", "zero"] | None
    polish: bool | None
    trials: int | None
    eigenvectors: int | None
    eigensolver: Literal["multilevel", "arpack"] | None
    tolerance: float | None
    max_iterations: int | None
    min_points: int | None
    arity: int | None
    leaf_size: int | None
    shallow: bool | None


_FIELDS: dict[str, Any] = {field[0]: field[1] for field in _abi.Options._fields_}
_CHOICES = {
    "preset": _abi.PRESETS,
    "objective": _abi.OBJECTIVES,
    "split": _abi.SPLITS,
    "eigensolver": _abi.EIGENSOLVERS,
}
_PER_WEIGHT = {"imbalance": "constraint_imbalances", "min_fraction": "constraint_min_fractions"}


def given_keywords(keywords: Mapping[str, Any], known: Any) -> dict[str, Any]:
    """The keywords that are not `None`, all of which the TypedDict `known` must have."""
    for name in keywords:
        if name not in known.__annotations__:
            raise TypeError(f"unexpected keyword {name!r}; see help(sunder_graph.{known.__name__})")
    return {name: value for name, value in keywords.items() if value is not None}


def is_weighted(options: Options) -> bool:
    weighted = options.get("weighted")
    return weighted is None or bool(integer("weighted", weighted))


class Settings:
    """The options of a call on `n` vertices and `k` parts. Arrays are refused where their length is not known."""

    def __init__(self, options: Options, n: int | None = None, k: int | None = None) -> None:
        given = given_keywords(options, Options)
        given.pop("weighted", None)
        self.progress: Callable[[float], object] | None = given.pop("progress", None)
        if self.progress is not None and not callable(self.progress):
            raise TypeError(f"progress is {self.progress!r}, but must be a function")
        # The struct holds only the addresses of its arrays.
        self._kept: list[Any] = []
        self.struct = _abi.Options()
        library.sunder_options_init(self.struct)
        if "vertex_weights" in given:
            weights = table("vertex_weights", given.pop("vertex_weights"), _length("vertex_weights", n))
            self._set("vertex_weights", weights)
            self._set("constraints", weights.shape[1])
            if weights.shape[1] == 0:
                raise ValueError("vertex_weights has no columns")
        for name, value in given.items():
            if name in _CHOICES:
                self._set(name, choice(name, value, _CHOICES[name]))
            elif name in _PER_WEIGHT and np.ndim(value) > 0:
                self._set(_PER_WEIGHT[name], reals(name, value, self.struct.constraints))
            elif name == "target_fractions":
                self._set(name, self._fractions(value, integer("k", _length(name, k))))
            elif name == "vertex_sizes":
                self._set(name, reals(name, value, _length(name, n)))
            elif name in ("fixed", "groups"):
                self._set(name, integers(name, value, _length(name, n), np.int32))
            else:
                self._set(name, value)

    def _set(self, name: str, value: Any) -> None:
        self._kept.append(value)
        setattr(self.struct, name, to_c(name, value, _FIELDS[name]))

    def _fractions(self, values: ArrayLike, k: int) -> ArrayLike:
        fractions, weights = table("target_fractions", values, k), self.struct.constraints
        columns = fractions.shape[1]
        if columns not in (1, weights):
            raise ValueError(f"target_fractions has {columns} columns, but a vertex has {weights} weights")
        return np.repeat(fractions, weights // columns, axis=1)


def _length(name: str, length: int | None) -> int:
    if length is None:
        raise TypeError(f"this function takes no {name}")
    return length
