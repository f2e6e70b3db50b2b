"""The stand-in for pymetis, beside the real one."""

from __future__ import annotations

import inspect
from typing import Any

import numpy as np
import pymetis as real
import pytest

import sunder_graph as sg
from sunder_graph import pymetis as ours

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")
both = pytest.mark.parametrize("module", [real, ours], ids=["real", "ours"])
# The last release for Python 3.9 has less, and returns lists.
current = pytest.mark.skipif(real.version_tuple < ours.version_tuple, reason="pymetis is older than the stand-in")

A, _ = sg.grid_graph(12, 16)
ROWS, COLUMNS = A.nonzero()
LISTS = [row.tolist() for row in np.split(A.indices, A.indptr[1:-1])]
QUADS = [[v, v + 1, v + 10, v + 9] for v in range(72) if v % 9 < 8]


@current
def test_names_and_constants() -> None:
    assert set(real.__all__) <= set(dir(ours))
    for name in real.__all__:
        theirs, mine = getattr(real, name), getattr(ours, name)
        if inspect.isfunction(theirs):
            defaults = [[(p.name, p.default) for p in inspect.signature(f).parameters.values()] for f in (theirs, mine)]
            assert defaults[0] == defaults[1]
        elif inspect.isclass(theirs):
            assert all(getattr(mine, key) == getattr(theirs, key) for key in dir(theirs) if key.isupper())


@current
def test_results_have_the_same_types() -> None:
    def kinds(module: Any) -> list[Any]:
        results = module.part_graph(2, LISTS), module.part_mesh(2, QUADS), module.nested_dissection(LISTS)
        return [(getattr(result, "_fields", None), [type(each) for each in result]) for result in results]

    assert kinds(ours) == kinds(real)


@both
@pytest.mark.parametrize("k", [1, 4, 12])
def test_part_graph(module: Any, k: int) -> None:
    cut, part = module.part_graph(k, adjacency=LISTS)
    labels = np.array(part)
    assert cut == np.sum(labels[ROWS] != labels[COLUMNS]) // 2 <= 1.1 * real.part_graph(k, LISTS)[0]
    assert np.bincount(labels).tolist() == pytest.approx([192 / k] * k, abs=1)
    assert module.part_graph(k, dict(enumerate(LISTS))) == module.part_graph(k, xadj=A.indptr, adjncy=A.indices)


@both
@current
def test_weights_and_shares(module: Any) -> None:
    edges, vertices = 1 + (ROWS + COLUMNS) % 7, 1 + np.arange(192) % 3
    graph = module.CSRAdjacency(A.indptr, A.indices)
    options = module.Options(seed=3, contig=1, ufactor=50)
    cut, part = module.part_graph(
        2, graph, vweights=vertices, eweights=edges, tpwgts=[0.25, 0.75], recursive=False, options=options
    )
    labels = np.array(part)
    assert cut == edges[labels[ROWS] != labels[COLUMNS]].sum() // 2
    assert np.bincount(labels, vertices).tolist() == pytest.approx([96, 288], rel=0.06)
    assert sg.evaluate(A, labels).disconnected_parts == 0


@both
@current
def test_volume(module: Any) -> None:
    options = module.Options(objtype=module.ObjType.VOL)
    volume, part = module.part_graph(4, LISTS, recursive=False, options=options)
    assert volume == sum(len({part[u] for u in row} - {part[v]}) for v, row in enumerate(LISTS))


@both
@pytest.mark.parametrize("dual", [False, True])
def test_part_mesh(module: Any, dual: bool) -> None:
    cut, elements, nodes = module.part_mesh(4, QUADS, None, None, module.GType.DUAL if dual else None, 2)
    graph = sg.mesh_dual_graph(QUADS, common_nodes=2) if dual else sg.mesh_nodal_graph(QUADS)
    if module is ours or not dual:  # pymetis reports 0 for any dual graph.
        assert cut == sg.evaluate(graph, elements if dual else nodes).cut_edges
    assert (len(elements), len(nodes), set(elements)) == (64, 81, {0, 1, 2, 3})
    assert all(elements[e] in [nodes[v] for v in quad] for e, quad in enumerate(QUADS))


@both
def test_nested_dissection(module: Any) -> None:
    perm, iperm = module.nested_dissection(LISTS)
    assert np.array_equal(np.argsort(perm), iperm)
    assert sg.cholesky_cost(A, perm).nonzeros < 0.8 * sg.cholesky_cost(A, iperm).nonzeros


@both
@current
def test_errors(module: Any) -> None:
    with pytest.raises(AttributeError):
        module.Options(colour=1)
    with pytest.raises(TypeError):
        module.Options(seed=0.5)
    with pytest.raises(TypeError):
        module.part_graph(2, LISTS, xadj=A.indptr)
    with pytest.raises(ValueError, match="numbering"):
        module.part_graph(2, LISTS, options=module.Options(numbering=1))
    with pytest.raises(RuntimeError):
        module.part_graph(2, LISTS, tpwgts=[1.0])
    with pytest.raises(RuntimeError):
        module.part_graph(2, LISTS, contiguous=True, options=module.Options(contig=1))
