//! The shapes of elements. Gmsh, VTK and Medit all list an element's corners first, and in the same pattern.

/// An element without the nodes between its corners.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Point,
    Line,
    Triangle,
    Quadrangle,
    /// Any number of corners, in order around it.
    Polygon,
    Tetrahedron,
    Pyramid,
    Prism,
    Hexahedron,
    /// Any number of corners, with a list of faces of its own.
    Polyhedron,
}

impl Shape {
    pub fn dimension(self) -> u8 {
        match self {
            Self::Point => 0,
            Self::Line => 1,
            Self::Triangle | Self::Quadrangle | Self::Polygon => 2,
            _ => 3,
        }
    }

    /// How many nodes an element of this shape has when `order + 1` lie along each edge, and the lattice that they
    /// span is filled. `None` when the shape does not tell.
    pub fn lattice_size(self, order: usize) -> Option<usize> {
        let side = order + 1;
        let triangle = side * (side + 1) / 2;
        Some(match self {
            Self::Point => 1,
            Self::Line => side,
            Self::Triangle => triangle,
            Self::Quadrangle => side * side,
            Self::Tetrahedron => triangle * (side + 2) / 3,
            Self::Pyramid => triangle * (2 * side + 1) / 3,
            Self::Prism => triangle * side,
            Self::Hexahedron => side * side * side,
            Self::Polygon | Self::Polyhedron => return None,
        })
    }

    /// The corners of each face of a solid of fixed shape, in order around the face.
    #[cfg(feature = "draw")]
    pub fn faces(self) -> &'static [&'static [u8]] {
        match self {
            Self::Tetrahedron => &[&[0, 2, 1], &[0, 1, 3], &[1, 2, 3], &[2, 0, 3]],
            Self::Pyramid => &[&[0, 3, 2, 1], &[0, 1, 4], &[1, 2, 4], &[2, 3, 4], &[3, 0, 4]],
            Self::Prism => &[&[0, 2, 1], &[3, 4, 5], &[0, 1, 4, 3], &[1, 2, 5, 4], &[2, 0, 3, 5]],
            Self::Hexahedron => {
                &[&[0, 3, 2, 1], &[4, 5, 6, 7], &[0, 1, 5, 4], &[1, 2, 6, 5], &[2, 3, 7, 6], &[3, 0, 4, 7]]
            }
            _ => &[],
        }
    }
}
