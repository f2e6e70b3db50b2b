//! The faces of a mesh that can be seen from outside it.

use crate::graph::NONE;
use crate::io::PlacedMesh;
use crate::runtime::{self, Array};

/// Polygons, each of which is an element or a face of one.
#[derive(Default)]
pub(super) struct Surface {
    /// Each polygon's element, and where its corners start and end.
    polygons: Array<(u32, [usize; 2])>,
    corners: Array<u32>,
}

impl Surface {
    /// Every element of a mesh of polygons; of a solid, the faces that no two elements share.
    pub fn of(mesh: &PlacedMesh) -> Self {
        let is_inner = if mesh.dimension() == 3 { shared_faces(mesh) } else { Array::new() };
        let (mut surface, mut is_inner) = (Self::default(), is_inner.into_iter());
        mesh.for_each_face(|element, corners| {
            if is_inner.next() != Some(true) {
                let start = surface.corners.len();
                surface.corners.extend_from_slice(corners);
                surface.polygons.push((element as u32, [start, surface.corners.len()]));
            }
        });
        surface
    }

    /// Each polygon's element and corners.
    pub fn polygons(&self) -> impl ExactSizeIterator<Item = (usize, &[u32])> {
        self.polygons.iter().map(|&(element, [start, end])| (element as usize, &self.corners[start..end]))
    }

    pub fn corner_count(&self) -> usize {
        self.corners.len()
    }
}

/// For each face of each element in turn, whether another element has it too.
fn shared_faces(mesh: &PlacedMesh) -> Array<bool> {
    let (mut faces, mut sorted) = (Array::new(), Array::new());
    mesh.for_each_face(|_, corners| {
        sorted.clear();
        sorted.extend_from_slice(corners);
        sorted.sort_unstable();
        sorted.dedup();
        let lowest: [u32; 4] = std::array::from_fn(|at| sorted.get(at).copied().unwrap_or(NONE));
        faces.push((lowest, faces.len()));
    });
    runtime::checkpoint();
    faces.sort_unstable_by_key(|&(lowest, _)| lowest);
    let mut is_shared = Array::filled(faces.len(), false);
    for twins in faces.chunk_by(|first, second| first.0 == second.0).filter(|twins| twins.len() == 2) {
        twins.iter().for_each(|&(_, face)| is_shared[face] = true);
    }
    is_shared
}
