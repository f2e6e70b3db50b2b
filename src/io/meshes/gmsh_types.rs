//! Gmsh's table of element types.

use super::kind::{Code, Kind};
use crate::mesh::Shape;

/// A shape and its number of edges, then its types by order: with a full lattice of nodes from order 0 on, and with
/// nodes on the edges alone from order 2 on.
type Family = (Shape, usize, &'static [u8], &'static [u8]);

const FAMILIES: [Family; 8] = [
    (Shape::Point, 0, &[15], &[]),
    (Shape::Line, 1, &[84, 1, 8, 26, 27, 28, 62, 63, 64, 65, 66], &[]),
    (Shape::Triangle, 3, &[85, 2, 9, 21, 23, 25, 42, 43, 44, 45, 46], &[9, 20, 22, 24, 52, 53, 54, 55, 56]),
    (Shape::Quadrangle, 4, &[86, 3, 10, 36, 37, 38, 47, 48, 49, 50, 51], &[16, 39, 40, 41, 57, 58, 59, 60, 61]),
    (Shape::Tetrahedron, 6, &[87, 4, 11, 29, 30, 31, 71, 72, 73, 74, 75], &[11, 137, 32, 33, 79, 80, 81, 82, 83]),
    (Shape::Pyramid, 8, &[132, 7, 14, 118, 119, 120, 121, 122, 123, 124], &[19, 125, 126, 127, 128, 129, 130, 131]),
    (Shape::Prism, 9, &[89, 6, 13, 90, 91, 106, 107, 108, 109, 110], &[18, 111, 112, 113, 114, 115, 116, 117]),
    (Shape::Hexahedron, 12, &[88, 5, 12, 92, 93, 94, 95, 96, 97, 98], &[17, 99, 100, 101, 102, 103, 104, 105]),
];

/// The types outside those families, and their nodes: simplices with a bubble, and the flat cell that joins a
/// quadrangle to two triangles.
const OTHERS: [(u8, Shape, usize); 3] =
    [(138, Shape::Triangle, 4), (139, Shape::Tetrahedron, 5), (140, Shape::Tetrahedron, 4)];

/// The kind of element that has this type, and its number of nodes.
pub(in crate::io) fn gmsh_type(code: u64) -> Option<(Kind, usize)> {
    let code = u8::try_from(code).ok()?;
    let kind = |shape, order: usize| Kind { shape, order: order as u8, code: Code::Gmsh(code) };
    let in_family = |&(shape, edges, full, hollow): &Family| {
        if let Some(order) = full.iter().position(|&own| own == code) {
            return Some((kind(shape, order), shape.lattice_size(order)?));
        }
        let order = hollow.iter().position(|&own| own == code)? + 2;
        Some((kind(shape, order), shape.lattice_size(1)? + edges * (order - 1)))
    };
    let other = || OTHERS.iter().find(|other| other.0 == code).map(|&(_, shape, nodes)| (kind(shape, 1), nodes));
    FAMILIES.iter().find_map(in_family).or_else(other)
}

/// The kind of `shape` that has so many `nodes`. Gmsh writes these into other formats as if they were linear.
pub(super) fn kind_with(shape: Shape, nodes: usize) -> Option<Kind> {
    let &(.., full, hollow) = FAMILIES.iter().find(|family| family.0 == shape)?;
    let mut kinds = full[1..].iter().chain(hollow).filter_map(|&code| gmsh_type(code.into()));
    kinds.find(|&(_, count)| count == nodes).map(|(kind, _)| kind)
}

/// The type of `shape` with a full lattice of nodes.
pub(super) fn full_type(shape: Shape, order: u8) -> Option<u8> {
    let (.., full, _) = FAMILIES.iter().find(|family| family.0 == shape)?;
    full.get(if shape == Shape::Point { 0 } else { usize::from(order) }).copied()
}
