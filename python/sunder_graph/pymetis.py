"""pymetis's interface over Sunder: write `from sunder_graph import pymetis` in place of `import pymetis`.

Arguments and results are pymetis's, and so are the bounds on a part's weight. The partitions and orderings are
Sunder's. Options that steer METIS's own algorithms are accepted and ignored.
"""

from __future__ import annotations

import warnings
from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, NamedTuple, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _meshes, _options, _ordering, _partition
from ._convert import integer, reals
from ._types import GraphLike, Indices

# The release of pymetis whose interface this is.
version_tuple = (2025, 2, 2)
version = ".".join(map(str, version_tuple))

OPType = IntEnum("OPType", "PMETIS KMETIS OMETIS", start=0)
PType = IntEnum("PType", "RB KWAY", start=0)
GType = IntEnum("GType", "DUAL NODAL", start=0)
CType = IntEnum("CType", "RM SHEM", start=0)
IPType = IntEnum("IPType", "GROW RANDOM EDGE NODE METISRB", start=0)
RType = IntEnum("RType", "FM GREEDY SEP2SIDED SEP1SIDED", start=0)
ObjType = IntEnum("ObjType", "CUT VOL NODE", start=0)
OptionKey = IntEnum(
    "OptionKey",
    "PTYPE OBJTYPE CTYPE IPTYPE RTYPE DBGLVL NITER NCUTS SEED NO2HOP MINCONN CONTIG COMPRESS CCORDER PFACTOR NSEPS "
    "UFACTOR NUMBERING HELP TPWGTS NCOMMON NOOUTPUT BALANCE GTYPE UBVEC",
    start=0,
)


class DebugLevel(IntEnum):
    INFO = 1
    TIME = 2
    COARSEN = 4
    REFINE = 8
    IPART = 16
    MOVEINFO = 32
    SEPINFO = 64
    CONNINFO = 128
    CONTIGINFO = 256
    MEMORY = 2048


_UNSET = -1
_OPTION_NAMES = frozenset(key.name.lower() for key in OptionKey)
# METIS's default tolerances, in thousandths.
_KWAY_UFACTOR, _RECURSIVE_UFACTOR, _RECURSIVE_CONSTRAINED_UFACTOR = 30, 1, 10


class Options:
    """METIS's options, as integers that are -1 until set.

    `seed`, `ufactor`, `objtype`, `contig`, `minconn`, `ncuts`, `nseps` and, for meshes, `ptype` take effect.

    >>> options = pymetis.Options(seed=7)
    >>> options.seed, options.contig
    (7, -1)
    """

    def __init__(self, **values: int) -> None:
        for name, value in values.items():
            setattr(self, name, value)

    def __getattr__(self, name: str) -> int:
        if name not in _OPTION_NAMES:
            raise AttributeError(f"METIS has no option {name!r}")
        return _UNSET

    def __setattr__(self, name: str, value: int) -> None:
        if name not in _OPTION_NAMES:
            raise AttributeError(f"METIS has no option {name!r}")
        if not isinstance(value, (int, np.integer)):
            raise TypeError(f"{name} is {value!r}, but must be an integer")
        vars(self)[name] = int(value)

    def set_defaults(self) -> None:
        vars(self).clear()


@dataclass(frozen=True)
class CSRAdjacency:
    """A graph in which vertex `i` has the neighbours `adjacent[adj_starts[i]:adj_starts[i + 1]]`."""

    adj_starts: ArrayLike
    adjacent: ArrayLike


class GraphPartition(NamedTuple):
    """The cut, or the volume if that was the objective, and each vertex's part."""

    edge_cuts: int
    vertex_part: Sequence[int]


class MeshPartition(NamedTuple):
    """The cut of the mesh's graph, and the part of each element and node."""

    edge_cuts: int
    element_part: Sequence[int]
    vertex_part: Sequence[int]


Adjacency = Union[CSRAdjacency, Sequence[Any], Mapping[int, Any], np.ndarray]


def part_graph(
    nparts: int,
    adjacency: Adjacency | None = None,
    xadj: ArrayLike | None = None,
    adjncy: ArrayLike | None = None,
    vweights: ArrayLike | None = None,
    eweights: ArrayLike | None = None,
    tpwgts: ArrayLike | None = None,
    recursive: bool | None = None,
    contiguous: bool | None = None,
    options: Options | None = None,
    warn_on_copies: bool = False,
) -> GraphPartition:
    """Cuts a graph into `nparts` parts, by recursive bisection if `recursive`, which is the default up to 8 parts.

    >>> cut, part = pymetis.part_graph(2, [[1], [0, 2], [1, 3], [2]])
    >>> cut, part[0] == part[1] != part[2] == part[3]
    (1, True)
    """
    starts, neighbors = _graph(adjacency, xadj, adjncy)
    options = _checked(options)
    if contiguous:
        if options.contig != _UNSET:
            raise RuntimeError("pass either `contiguous` or `options.contig`, not both")
        options.contig = 1
    if warn_on_copies and not all(_is_borrowed(each) for each in (starts, neighbors)):
        warnings.warn("the adjacency is copied; pass arrays of zero_copy_dtype()", BytesWarning, stacklevel=2)
    weights = _optional(vweights)
    if weights is not None:
        weights = _rows_of_weights(weights, len(starts) - 1)
    recursive = nparts <= 8 if recursive is None else recursive
    graph = (starts, neighbors, _optional(eweights))
    objective, part = _partition_graph(graph, nparts, _shares(tpwgts, nparts), recursive, options, weights)
    return GraphPartition(objective, _as_array(part))


def part_mesh(
    n_parts: int,
    connectivity: Sequence[Any] | np.ndarray,
    options: Options | None = None,
    tpwgts: ArrayLike | None = None,
    gtype: int | None = None,
    ncommon: int = 1,
) -> MeshPartition:
    """Cuts a mesh, given as each element's nodes, by its nodal graph or, with `GType.DUAL`, by its dual graph.

    >>> strip = [[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 5]]
    >>> pymetis.part_mesh(2, strip, gtype=pymetis.GType.DUAL, ncommon=2).edge_cuts
    1
    """
    options, mesh = _checked(options), _meshes.flatten(connectivity)
    k = max(n_parts, 1)
    shares = _shares(tpwgts, k)
    is_dual = gtype is not None and GType(gtype) == GType.DUAL
    graph = _meshes.mesh_dual_graph(mesh, common_nodes=ncommon) if is_dual else _meshes.mesh_nodal_graph(mesh)
    objective, part = _partition_graph(graph, k, shares, options.ptype == PType.RB, options, None)
    follow = _meshes.node_parts_from_elements if is_dual else _meshes.element_parts_from_nodes
    others = follow(mesh, part, k, target_fractions=shares)
    element_part, node_part = (part, others) if is_dual else (others, part)
    return MeshPartition(objective, _as_array(element_part), _as_array(node_part))


def nested_dissection(
    adjacency: Adjacency | None = None,
    xadj: ArrayLike | None = None,
    adjncy: ArrayLike | None = None,
    vweights: ArrayLike | None = None,
    options: Options | None = None,
) -> tuple[Sequence[int], Sequence[int]]:
    """Returns a fill-reducing ordering as `perm`, with `perm[new] = old`, and its inverse.

    >>> perm, iperm = pymetis.nested_dissection([[1], [0, 2], [1]])
    >>> [perm[new] for new in iperm]
    [0, 1, 2]
    """
    graph, options = _graph(adjacency, xadj, adjncy), _checked(options)
    # METIS's trees are bushy, and parallel solvers count on that.
    perm = _ordering.nested_dissection(
        graph, vertex_weights=_optional(vweights), seed=_seed(options), attempts=_value(options.nseps, 1), shallow=True
    )
    inverse = np.empty_like(perm)
    inverse[perm] = np.arange(len(perm))
    return _as_array(perm), _as_array(inverse)


def verify_nd(perm: Sequence[int], iperm: Sequence[int]) -> int:
    """Returns 0 if the two are permutations and each other's inverse, else 1.

    >>> pymetis.verify_nd([1, 2, 0], [2, 0, 1]), pymetis.verify_nd([1, 2, 0], [1, 2, 0])
    (0, 1)
    """
    n = len(perm)
    return int(len(iperm) != n or not all(0 <= old < n and iperm[old] == new for new, old in enumerate(perm)))


def zero_copy_dtype() -> np.dtype[np.int32]:
    """Returns the type of the indices that are used where they lie.

    >>> pymetis.zero_copy_dtype()
    dtype('int32')
    """
    return np.dtype(np.int32)


def _graph(adjacency: Adjacency | None, xadj: Any, adjncy: Any) -> tuple[Any, Any]:
    if adjacency is None:
        if xadj is None or adjncy is None:
            raise TypeError("pass either adjacency, or both xadj and adjncy")
        return xadj, adjncy
    if xadj is not None or adjncy is not None:
        raise TypeError("pass either adjacency, or xadj and adjncy, not both")
    if isinstance(adjacency, CSRAdjacency):
        return adjacency.adj_starts, adjacency.adjacent
    return _meshes.flatten([list(map(int, adjacency[vertex])) for vertex in range(len(adjacency))])


def _checked(options: Options | None) -> Options:
    """A copy of the options, so that the caller's never change."""
    options = Options() if options is None else Options(**{name: getattr(options, name) for name in _OPTION_NAMES})
    if options.numbering not in (_UNSET, 0):
        raise ValueError(f"options.numbering is {options.numbering}, but vertices must count from 0")
    return options


def _value(option: int, default: int) -> int:
    return default if option == _UNSET else option


def _seed(options: Options) -> int:
    return _value(options.seed, 0) % 2**64


def _optional(values: Any) -> Any:
    return None if values is None or len(values) == 0 else values


def _is_borrowed(values: Any) -> bool:
    return not isinstance(values, (list, tuple)) and np.asarray(values).dtype == zero_copy_dtype()


def _rows_of_weights(vweights: ArrayLike, n: int) -> np.ndarray:
    weights = reals("vweights", vweights)
    if n < 1 or len(weights) % n:
        raise ValueError(f"vweights has length {len(weights)}, but needs as many for each of {n} vertices")
    return weights.reshape(n, -1)


def _shares(tpwgts: ArrayLike | None, k: int) -> np.ndarray | None:
    if tpwgts is None or _optional(tpwgts) is None:
        return None
    shares = reals("tpwgts", tpwgts)
    if len(shares) != k:
        raise RuntimeError(f"tpwgts has length {len(shares)}, but there are {k} parts")
    return shares


def _partition_graph(
    graph: GraphLike, k: int, shares: np.ndarray | None, recursive: bool, options: Options, weights: np.ndarray | None
) -> tuple[int, Indices]:
    if not recursive:
        ufactor = _KWAY_UFACTOR
    elif weights is not None and weights.shape[1] > 1:
        ufactor = _RECURSIVE_CONSTRAINED_UFACTOR
    else:
        ufactor = _RECURSIVE_UFACTOR
    imbalance = _value(options.ufactor, ufactor) / 1000
    if imbalance < 0:
        raise ValueError(f"options.ufactor is {options.ufactor}, but must not be negative")
    by_volume = ObjType(_value(options.objtype, ObjType.CUT)) == ObjType.VOL
    keywords: _options.Options = {
        "seed": _seed(options),
        "imbalance": imbalance,
        # METIS bounds a part from below too, by its target divided by the tolerance.
        "min_fraction": 1 / (1 + imbalance),
        "vertex_weights": weights,
        "target_fractions": shares,
        "objective": "volume" if by_volume else "cut",
        "weighted": not by_volume,
        "attempts": _value(options.ncuts, 1),
        "connected": options.contig > 0,
        "minimize_neighbors": options.minconn > 0,
    }
    method = _partition.part_recursive if recursive else _partition.part_kway
    part = method(graph, integer("nparts", k), **keywords)
    metrics = _partition.evaluate(graph, part, k)
    return round(metrics.communication_volume if by_volume else metrics.cut_weight), part


def _as_array(values: Indices) -> Sequence[int]:
    return array("q", values.astype(np.int64).tobytes())
