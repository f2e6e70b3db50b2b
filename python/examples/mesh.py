"""Partitions any mesh that meshio reads, and writes it with its parts to parts.vtu, for ParaView.

Usage: python mesh.py [FILE [K]]. Without a file it makes a plate of triangles and quadrilaterals.
"""

from __future__ import annotations

import sys

import meshio
import numpy as np

import sunder_graph as sg


def add_parts(mesh: meshio.Mesh, k: int) -> None:
    """Adds the field "part" to the nodes and cells. Cells of a lower dimension, which mark boundaries, get -1."""
    dimension = max(block.dim for block in mesh.cells)
    blocks = [block.data for block in mesh.cells if block.dim == dimension]
    sizes = np.concatenate([np.full(len(block), block.shape[1]) for block in blocks])
    elements = (np.r_[0, np.cumsum(sizes)], np.concatenate([block.ravel() for block in blocks]))
    # Elements that share a face share at least as many nodes as the mesh has dimensions.
    element_part, node_part = sg.part_mesh_dual(elements, k, common_nodes=dimension, nodes=len(mesh.points))
    by_block = iter(np.split(element_part, np.cumsum([len(block) for block in blocks])))
    mesh.cell_data["part"] = [
        next(by_block) if each.dim == dimension else np.full(len(each), -1) for each in mesh.cells
    ]
    mesh.point_data["part"] = node_part


def plate(side: int) -> meshio.Mesh:
    """A square of `side` by `side` quadrilaterals, half of them cut into triangles, and the lines of one edge."""
    nodes = np.arange((side + 1) ** 2).reshape(side + 1, side + 1)
    quads = np.stack([nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, 1:], nodes[1:, :-1]], axis=-1).reshape(-1, 4)
    whole, cut = np.array_split(quads, 2)
    cells = [("quad", whole), ("triangle", np.r_[cut[:, :3], cut[:, [0, 2, 3]]]), ("line", quads[:side, :2])]
    y, x = np.divmod(nodes.ravel(), side + 1)
    return meshio.Mesh(np.c_[x, y, np.zeros(len(x))], cells)


def main() -> None:
    mesh = meshio.read(sys.argv[1]) if len(sys.argv) > 1 else plate(60)
    add_parts(mesh, int(sys.argv[2]) if len(sys.argv) > 2 else 8)
    mesh.write("parts.vtu")
    labels = np.concatenate(mesh.cell_data["part"])
    print("Wrote parts.vtu. Elements in each part:", np.bincount(labels[labels >= 0]))


if __name__ == "__main__":
    main()
