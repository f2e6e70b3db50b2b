"""The docstrings' examples, and the scripts in examples/."""

from __future__ import annotations

import doctest
import inspect
import runpy
from pathlib import Path
from typing import Any

import meshio
import numpy as np
import pytest

import sunder_graph as sg

EXAMPLES = Path(__file__).parents[1] / "examples"
PUBLIC = {name: getattr(sg, name) for name in sg.__all__}
PUBLIC.update({f"pymetis.{name}": value for name, value in vars(sg.pymetis).items() if not name.startswith("_")})
WITH_EXAMPLES = {
    "sunder_graph": sg,
    **{name: PUBLIC[name] for name in ("Figure", "pymetis.Options")},
    **{
        name: value
        for name, value in PUBLIC.items()
        if inspect.isfunction(value) and (name in sg.__all__ or value.__module__ == sg.pymetis.__name__)
    },
}


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_docstring(name: str) -> None:
    names = {"sg": sg, "np": np, "Path": Path, "pymetis": sg.pymetis}
    test = doctest.DocTestParser().get_doctest(WITH_EXAMPLES[name].__doc__, names, name, None, 0)
    result = doctest.DocTestRunner().run(test)
    assert result.attempted > 0
    assert result.failed == 0


def example(name: str) -> dict[str, Any]:
    return runpy.run_path(str(EXAMPLES / name))


def test_splu() -> None:
    script = example("splu.py")
    A = script["poisson"](8)
    factors, b = script["OrderedLU"](A), np.arange(512.0)
    assert A @ factors.solve(b) == pytest.approx(b, abs=1e-8)
    assert factors.nnz < script["splu"](A).nnz


def test_mesh() -> None:
    script = example("mesh.py")
    mesh = script["plate"](8)
    script["add_parts"](mesh, 4)
    mesh.write("parts.vtu")
    *surface, boundary = meshio.read("parts.vtu").cell_data["part"]
    assert np.bincount(np.concatenate(surface)).tolist() == pytest.approx([24] * 4, abs=1)
    assert set(boundary) == {-1}


def test_batches() -> None:
    script = example("batches.py")
    edge_index, training = script["communities"](8, 25), np.arange(200) % 5 == 0
    batches = list(script["cluster_batches"](edge_index, training, clusters=8, clusters_per_batch=2))
    assert sorted(np.concatenate([nodes for nodes, _ in batches])) == list(range(200))
    kept = [tuple(edge) for nodes, edges in batches for edge in nodes[edges].T]
    assert set(kept) <= set(map(tuple, edge_index.T))
    assert len(kept) > 0.8 * edge_index.shape[1]
