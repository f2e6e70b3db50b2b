//! VTK's table of cell types.

use super::gmsh_types::kind_with;
use super::kind::{Code, Kind};
use crate::mesh::Shape;

pub(super) const POLY_VERTEX: u8 = 2;
pub(super) const POLY_LINE: u8 = 4;
pub(super) const TRIANGLE_STRIP: u8 = 6;
pub(super) const POLYGON: u8 = 7;
pub(super) const PIXEL: u8 = 8;
pub(super) const VOXEL: u8 = 11;
pub(super) const WEDGE: u8 = 13;
pub(super) const PENTAGONAL_PRISM: u8 = 15;
pub(super) const HEXAGONAL_PRISM: u8 = 16;
pub(super) const QUADRATIC_POLYGON: u8 = 36;
pub(super) const POLYHEDRON: u8 = 42;
pub(super) const LAGRANGE_CURVE: u8 = 68;
pub(super) const LAGRANGE_TRIANGLE: u8 = 69;
const LAGRANGE_HEXAHEDRON: u8 = 72;
const BEZIER_HEXAHEDRON: u8 = 79;

/// The type, shape, order and number of nodes of the cells of fixed size. Each shape's linear cell is its first.
const FIXED: [(u8, Shape, u8, usize); 24] = [
    (1, Shape::Point, 1, 1),
    (3, Shape::Line, 1, 2),
    (5, Shape::Triangle, 1, 3),
    (9, Shape::Quadrangle, 1, 4),
    (10, Shape::Tetrahedron, 1, 4),
    (12, Shape::Hexahedron, 1, 8),
    (13, Shape::Prism, 1, 6),
    (14, Shape::Pyramid, 1, 5),
    (21, Shape::Line, 2, 3),
    (22, Shape::Triangle, 2, 6),
    (23, Shape::Quadrangle, 2, 8),
    (24, Shape::Tetrahedron, 2, 10),
    (25, Shape::Hexahedron, 2, 20),
    (26, Shape::Prism, 2, 15),
    (27, Shape::Pyramid, 2, 13),
    (28, Shape::Quadrangle, 2, 9),
    (29, Shape::Hexahedron, 2, 27),
    (30, Shape::Quadrangle, 2, 6),
    (31, Shape::Prism, 2, 12),
    (32, Shape::Prism, 2, 18),
    (33, Shape::Hexahedron, 2, 24),
    (34, Shape::Triangle, 2, 7),
    (35, Shape::Line, 3, 4),
    (37, Shape::Pyramid, 2, 19),
];

/// The shapes of the Lagrange cells, and after them of the Bézier cells, whose number of nodes tells their order.
const ANY_ORDER: [Shape; 7] = [
    Shape::Line,
    Shape::Triangle,
    Shape::Quadrangle,
    Shape::Tetrahedron,
    Shape::Hexahedron,
    Shape::Prism,
    Shape::Pyramid,
];

/// The kind of a cell of this type with so many `nodes`, or why there is none.
pub(super) fn vtk_type(code: u8, nodes: usize) -> Result<Kind, String> {
    let found = match code {
        POLYGON => (nodes >= 3).then_some((Shape::Polygon, 1)),
        QUADRATIC_POLYGON => (nodes >= 6 && nodes.is_multiple_of(2)).then_some((Shape::Polygon, 2)),
        POLYHEDRON => (nodes >= 4).then_some((Shape::Polyhedron, 1)),
        LAGRANGE_CURVE..=81 => {
            let shape = ANY_ORDER[usize::from(code - LAGRANGE_CURVE) % ANY_ORDER.len()];
            let has_face_centres =
                matches!((shape, nodes), (Shape::Triangle, 7) | (Shape::Tetrahedron, 15) | (Shape::Prism, 21));
            let order = (1..=u8::MAX).find(|&order| shape.lattice_size(order.into()) == Some(nodes));
            order.or(has_face_centres.then_some(2)).map(|order| (shape, order))
        }
        _ => match FIXED.iter().find(|row| row.0 == code) {
            None => return Err(format!("its type, {code}, is not supported")),
            Some(&(_, shape, order, count)) if count == nodes => Some((shape, order)),
            Some(&(_, shape, 1, _)) => return kind_with(shape, nodes).ok_or_else(|| misfit(code, nodes)),
            Some(_) => None,
        },
    };
    let (shape, order) = found.ok_or_else(|| misfit(code, nodes))?;
    Ok(Kind { shape, order, code: Code::Vtk(code) })
}

/// Legacy files before version 5 and XML files before 2.1 list the last two edges of a hexahedron of any order the
/// other way round. This turns either order into the other.
pub(super) fn swap_last_edges(code: u8, nodes: &mut [u32]) {
    if matches!(code, LAGRANGE_HEXAHEDRON | BEZIER_HEXAHEDRON)
        && let Ok(kind) = vtk_type(code, nodes.len())
    {
        let inner = usize::from(kind.order) - 1;
        nodes[8 + 10 * inner..][..2 * inner].rotate_left(inner);
    }
}

pub(super) fn misfit(code: u8, nodes: usize) -> String {
    format!("it has {nodes} points, which do not fit its type, {code}")
}

/// The type of the cell that has the corners of `shape` alone.
pub(super) fn linear_type(shape: Shape) -> u8 {
    let any_size = if shape == Shape::Polygon { POLYGON } else { POLYHEDRON };
    FIXED.iter().find(|row| row.1 == shape).map_or(any_size, |row| row.0)
}
