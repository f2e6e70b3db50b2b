//! What an element is.

use crate::mesh::Shape;

/// An element's type in the format whose order its nodes are in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::io) enum Code {
    Gmsh(u8),
    Vtk(u8),
    /// Only the corners are in an order that we know.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::io) struct Kind {
    pub shape: Shape,
    /// One less than the most nodes along an edge.
    pub order: u8,
    pub code: Code,
}

impl Kind {
    /// An element of corners alone.
    pub fn linear(shape: Shape) -> Self {
        Self { shape, order: 1, code: Code::Other }
    }

    /// The shape that the corners among `nodes` span, and those corners.
    pub fn corners(self, nodes: &[u32]) -> (Shape, &[u32]) {
        let shape = match (self.shape, nodes.len()) {
            (_, 1) => Shape::Point,
            (Shape::Polygon, _) if self.order == 2 => {
                return Self::linear(Shape::Polygon).corners(&nodes[..nodes.len() / 2]);
            }
            (Shape::Polygon, 3) => Shape::Triangle,
            (Shape::Polygon, 4) => Shape::Quadrangle,
            (shape, _) => shape,
        };
        (shape, &nodes[..shape.lattice_size(1).unwrap_or(nodes.len())])
    }
}
