"""Files and pictures."""

from __future__ import annotations

import sysconfig
from pathlib import Path
from subprocess import check_call
from xml.etree import ElementTree

import meshio
import numpy as np
import pytest
from scipy import io, sparse

import sunder_graph as sg

A, COORDS = sg.grid_graph(5, 7)
A = sparse.csr_array(A.multiply(np.add.outer(np.arange(35), np.arange(35))))


def test_scipy_reads_ours_and_we_read_scipys() -> None:
    sg.write_graph(Path("ours é.mtx"), A)
    assert np.array_equal(io.mmread("ours é.mtx").toarray(), A.toarray())
    sparse.save_npz("theirs.npz", A)
    assert (sg.read_graph("theirs.npz", use_values=True, format="npz").A != A).nnz == 0
    assert set(sg.read_graph("theirs.npz").A.data) == {1}


def test_weights_sizes_and_coordinates_come_back() -> None:
    weights, sizes = np.arange(70).reshape(35, 2), np.arange(35) + 2
    sg.write_graph("grid.graph", A, vertex_weights=weights, vertex_sizes=sizes)
    sg.write_coordinates("elsewhere.xyz", COORDS)
    graph = sg.read_graph("grid.graph", coordinates_path=Path("elsewhere.xyz"))
    for read, written in ((graph.vertex_weights, weights), (graph.vertex_sizes, sizes), (graph.coords, COORDS)):
        assert read is not None
        assert np.array_equal(read, written)
    assert (graph.names, graph.mesh) == (None, None)


def test_a_mesh_keeps_its_elements() -> None:
    triangles = [[0, 1, 7], [1, 8, 7], [1, 2, 8]]
    meshio.write_points_cells("strip.vtu", np.c_[COORDS, np.zeros(35)], [("triangle", triangles)])
    mesh = sg.read_graph("strip.vtu").mesh
    assert mesh is not None
    assert (mesh.element_nodes.reshape(3, 3).tolist(), mesh.nodes) == (triangles, 35)


def test_header_is_yes_no_or_detected() -> None:
    Path("edges.csv").write_text("a,b\nb,c\nc,d\n")
    assert sg.read_graph("edges.csv", header=False).names == ["a", "b", "c", "d"]
    assert sg.read_graph("edges.csv", header=True).names == ["b", "c", "d"]


def test_a_broken_file_is_named() -> None:
    Path("broken.graph").write_text("2 1\n2\nx\n")
    with pytest.raises(sg.InputError, match=r"broken\.graph"):
        sg.read_graph("broken.graph")


def test_the_installed_command_agrees() -> None:
    sg.write_graph("grid.graph", A)
    check_call([Path(sysconfig.get_path("scripts"), "sunder"), "partition", "grid.graph", "-k", "3", "-o", "parts"])
    assert np.array_equal(sg.read_labels("parts", 35), sg.part_kway(A, 3))


def test_a_figure_outlives_its_arrays_and_keeps_text_as_text() -> None:
    part, title = sg.part_kway(A, 3).astype(np.int32), "<b> & é"
    figure = sg.draw_graph(A, COORDS, part, title=title, path="first.svg")
    part[:] = 0
    assert figure.svg() == Path("first.svg").read_text(encoding="utf-8")
    assert title in ElementTree.fromstring(figure.svg()).itertext()
    with pytest.raises(sg.SunderError, match="svg"):
        figure.save("parts.gif")
