//! An element as Gmsh or VTK lists it. The two agree on the corners, but not on the nodes between them.

use super::gmsh_types::full_type;
use super::kind::{Code, Kind};
use super::vtk_types::{LAGRANGE_CURVE, LAGRANGE_TRIANGLE, linear_type};
use crate::mesh::Shape;

const HEXAHEDRON: [u8; 27] =
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15, 22, 23, 21, 24, 20, 25, 26];
const PRISM: [u8; 18] = [0, 1, 2, 3, 4, 5, 6, 9, 7, 12, 14, 13, 8, 10, 11, 15, 17, 16];
const PYRAMID: [u8; 13] = [0, 1, 2, 3, 4, 5, 8, 10, 6, 7, 9, 11, 12];

/// The second-order types of Gmsh and VTK that match, and where Gmsh has each of VTK's nodes.
const TWINS: [(u8, u8, &[u8]); 11] = [
    (8, 21, &[0, 1, 2]),
    (9, 22, &[0, 1, 2, 3, 4, 5]),
    (16, 23, &[0, 1, 2, 3, 4, 5, 6, 7]),
    (10, 28, &[0, 1, 2, 3, 4, 5, 6, 7, 8]),
    (11, 24, &[0, 1, 2, 3, 4, 5, 6, 7, 9, 8]),
    (17, 25, HEXAHEDRON.split_at(20).0),
    (12, 29, &HEXAHEDRON),
    (18, 26, PRISM.split_at(15).0),
    (13, 32, &PRISM),
    (19, 27, &PYRAMID),
    // VTK has no pyramid with a node in the middle of its base alone.
    (14, 27, &PYRAMID),
];

/// Lists `nodes` in `listed` as VTK does, and gives their type. A cell that VTK lacks keeps its corners.
pub(super) fn to_vtk(kind: Kind, nodes: &[u32], listed: &mut Vec<u32>) -> u8 {
    listed.clear();
    let same_order = match kind.code {
        Code::Vtk(code) => Some(code),
        Code::Gmsh(code) if kind.order > 1 => {
            if let Some(&(_, twin, places)) = TWINS.iter().find(|twin| twin.0 == code) {
                listed.extend(places.iter().map(|&place| nodes[usize::from(place)]));
                return twin;
            }
            match kind.shape {
                Shape::Line => Some(LAGRANGE_CURVE),
                Shape::Triangle if full_type(kind.shape, kind.order) == Some(code) => Some(LAGRANGE_TRIANGLE),
                _ => None,
            }
        }
        _ => None,
    };
    let (shape, corners) = kind.corners(nodes);
    match (same_order, shape) {
        (Some(_), _) => listed.extend_from_slice(nodes),
        (None, Shape::Prism) => listed.extend(mirrored_prism(corners)),
        (None, _) => listed.extend_from_slice(corners),
    }
    same_order.unwrap_or_else(|| linear_type(shape))
}

/// In the VTK files of Gmsh and meshio, the triangles of a linear prism run the other way round.
pub(super) fn mirrored_prism(corners: &[u32]) -> [u32; 6] {
    [0, 2, 1, 3, 5, 4].map(|place| corners[place])
}

/// The same for Gmsh, which has nothing for a polygon or a polyhedron.
pub(super) fn to_gmsh(kind: Kind, nodes: &[u32], listed: &mut Vec<u32>) -> Option<u8> {
    listed.clear();
    let same_order = match kind.code {
        Code::Gmsh(code) => Some(code),
        Code::Vtk(LAGRANGE_CURVE | LAGRANGE_TRIANGLE) => full_type(kind.shape, kind.order)
            .filter(|_| kind.shape.lattice_size(kind.order.into()) == Some(nodes.len())),
        Code::Vtk(code) => {
            if let Some(&(twin, _, places)) = TWINS.iter().find(|twin| twin.1 == code) {
                listed.resize(places.len(), 0);
                places.iter().zip(nodes).for_each(|(&place, &node)| listed[usize::from(place)] = node);
                return Some(twin);
            }
            None
        }
        Code::Other => None,
    };
    let (shape, corners) = kind.corners(nodes);
    listed.extend_from_slice(if same_order.is_some() { nodes } else { corners });
    same_order.or_else(|| full_type(shape, 1))
}
