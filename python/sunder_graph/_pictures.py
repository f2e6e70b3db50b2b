"""Pictures of graphs, curves and matrices."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._call import Call, call
from ._convert import choice, part_count, points, to_c
from ._matrix import Matrix, as_matrix
from ._options import Options, Settings
from ._types import GraphLike, PathLike, Unpack


class Figure:
    """A picture, which shows itself in a notebook.

    >>> figure = sg.spy(np.eye(3), title="Identity")
    >>> figure.png()[1:4], "Identity" in figure.svg()
    (b'PNG', True)
    >>> figure.save("identity.svg")
    """

    def __init__(
        self,
        name: str,
        matrix: Matrix,
        inputs: Sequence[Any],
        options: Options,
        title: str | None,
        path: PathLike | None,
    ) -> None:
        self._function, self._n, self._options = matrix.function(name), matrix.n, options
        # It may be drawn again in another format, and must not change with the arrays that it was made from.
        self._inputs = [each.copy() if isinstance(each, np.ndarray) else each for each in (*matrix.arguments, *inputs)]
        self._title = to_c("title", title.encode() if isinstance(title, str) else title, ctypes.c_char_p)
        self._encoded: dict[str, bytes] = {}
        # It is drawn now in either case, so that bad input is reported by this call.
        if path is None:
            self.png()
        else:
            self.save(path)

    def save(self, path: PathLike) -> None:
        """Writes a file whose name ends in .png or .svg."""
        picture = _abi.Picture(path=to_c("path", path, ctypes.c_char_p), title=self._title)
        call(self._function, *self._inputs, Settings(self._options, self._n), picture)

    def png(self) -> bytes:
        """Returns the content of a PNG file."""
        return self._encode("png")

    def svg(self) -> str:
        """Returns the content of an SVG file."""
        return self._encode("svg").decode()

    def _encode(self, format: str) -> bytes:
        if format not in self._encoded:
            running = Call()

            def receive(address: int, length: int, _user: object) -> None:
                self._encoded[format] = ctypes.string_at(address, length)

            sink = _abi.Sink(running.shielded(receive))
            picture = _abi.Picture(title=self._title, sink=sink, format=_abi.PICTURES[format])
            running.run(self._function, *self._inputs, Settings(self._options, self._n), picture)
        return self._encoded[format]

    def _repr_png_(self) -> bytes:
        return self.png()

    def __repr__(self) -> str:
        return f"<sunder_graph.Figure of {self._n} vertices>"


def draw_graph(
    A: GraphLike,
    coords: ArrayLike | None = None,
    part: ArrayLike | None = None,
    *,
    title: str | None = None,
    path: PathLike | None = None,
    **options: Unpack[Options],
) -> Figure:
    """Draws the graph, coloured by `part`, and saves it if `path`, a .png or .svg, is given.

    Points in three dimensions are projected. Without `coords`, the graph is laid out by its eigenvectors.

    >>> A, coords = sg.grid_graph(4, 8)
    >>> sg.draw_graph(A, coords, sg.part_kway(A, 2), path="parts.svg")
    <sunder_graph.Figure of 32 vertices>
    """
    matrix = as_matrix(A, weighted=False)
    labels = None if part is None else matrix.indices("part", part)
    k = 1 if labels is None else part_count(None, labels)
    return Figure("draw_graph", matrix, [*points(coords, matrix.n), k, labels], options, title, path)


def draw_curve(
    A: GraphLike,
    coords: ArrayLike | None,
    order: ArrayLike,
    *,
    title: str | None = None,
    path: PathLike | None = None,
    **options: Unpack[Options],
) -> Figure:
    """Draws the path through the vertices in `order`, over the graph. Otherwise as `draw_graph`.

    >>> A, coords = sg.grid_graph(4, 4)
    >>> sg.draw_curve(A, coords, sg.curve_order(coords), path="hilbert.svg")
    <sunder_graph.Figure of 16 vertices>
    """
    matrix = as_matrix(A, weighted=False)
    inputs = [*points(coords, matrix.n), matrix.indices("order", order)]
    return Figure("draw_curve", matrix, inputs, options, title, path)


def spy(
    A: GraphLike,
    perm: ArrayLike | None = None,
    view: Literal["matrix", "factor", "reordering"] = "matrix",
    *,
    title: str | None = None,
    path: PathLike | None = None,
    **options: Unpack[Options],
) -> Figure:
    """Plots the pattern of A + A' + I under `perm`, or its Cholesky "factor".

    The view "reordering" sets the matrix, the reordered matrix and that one's factor side by side.

    >>> A, _ = sg.grid_graph(4, 8)
    >>> sg.spy(A, sg.nested_dissection(A), "reordering", path="fill.svg")
    <sunder_graph.Figure of 32 vertices>
    """
    matrix = as_matrix(A, weighted=False)
    inputs = [None if perm is None else matrix.indices("perm", perm), choice("view", view, _abi.SPY_VIEWS)]
    return Figure("spy", matrix, inputs, options, title, path)
