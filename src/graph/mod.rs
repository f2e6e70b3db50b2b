//! Graphs and what belongs to their vertices: the validated CSR view, weights, coordinates and subgraphs; and the
//! graphs of grids, points and meshes.

mod components;
mod coordinates;
mod csr;
mod delaunay;
mod grid;
mod index;
mod mesh;
mod nearest;
mod plate;
mod repair;
mod row_block;
mod sparse_matrix;
mod subgraph;
mod survey;
mod validate;
mod weights;

pub(crate) use components::Components;
pub use coordinates::{Coordinates, Layout};
pub use csr::{Graph, MAX_ENTRIES, MAX_VERTICES};
pub use grid::{grid_graph, grid_graph_3d};
pub use index::Index;
pub use mesh::Mesh;
pub use nearest::nearest_neighbor_graph;
pub use plate::mesh_with_holes;
pub(crate) use row_block::RowBlock;
pub(crate) use subgraph::{Groups, gather};
pub(crate) use survey::Survey;
pub(crate) use validate::{check_offsets, check_size};
pub use weights::MAX_CONSTRAINTS;
pub(crate) use weights::VertexWeights;

/// Stands for "no vertex" or "no part" in an array of indices.
pub(crate) const NONE: u32 = u32::MAX;

/// The matrix with the given `[row, column]` entries, which are in range. It is not yet a graph.
#[cfg(feature = "io")]
pub(crate) fn matrix_of_entries(n: usize, entries: &[[u32; 2]], values: Option<&[f64]>) -> Graph<'static> {
    repair::rows_of_entries(n, entries.iter().copied(), values)
}
