//! Graphs and what belongs to their vertices: the validated CSR view, weights, coordinates and subgraphs; and the
//! graphs of grids, points and meshes.

mod components;
mod coordinates;
mod csr;
mod edge_weights;
mod index;
mod lookahead;
pub(crate) mod repair;
pub(crate) mod row_block;
mod scale;
mod sparse_matrix;
mod subgraph;
mod survey;
mod validate;
mod weighted;
mod weights;

pub(crate) use components::Components;
pub use coordinates::{Coordinates, Layout};
pub use csr::{Graph, MAX_ENTRIES, MAX_VERTICES};
pub(crate) use edge_weights::Octaves;
pub use index::Index;
pub(crate) use row_block::RowBlock;
pub(crate) use scale::{Scale, greatest_common_divisor};
pub(crate) use subgraph::{Groups, gather};
pub(crate) use survey::Survey;
pub(crate) use validate::{check_offsets, check_size};
pub(crate) use weighted::WeightedGraph;
pub use weights::MAX_CONSTRAINTS;
pub(crate) use weights::{VERTEX_WEIGHT_BUDGET, VertexWeights};

// Users find these here. Inside the library they are imported from their homes.
pub use crate::generate::{grid_graph, grid_graph_3d, mesh_with_holes, nearest_neighbor_graph};
pub use crate::mesh::Mesh;

/// A vertex's number, as arrays store it. Loops and arguments that index with one use `usize`.
pub(crate) type VertexId = u32;
/// The position of an edge among the rows of a graph, in which it stands twice.
pub(crate) type EdgeId = u32;
/// A part's number, from zero.
pub(crate) type PartId = u32;
/// The weight of an edge inside the multilevel methods: positive, and all of a graph's sum to an `i32`.
pub(crate) type EdgeWeight = u32;

/// Stands for "no vertex" or "no part" in an array of indices.
pub(crate) const NONE: u32 = u32::MAX;

/// The matrix with the given `[row, column]` entries, which are in range. It is not yet a graph.
#[cfg(feature = "io")]
pub(crate) fn matrix_of_entries(n: usize, entries: &[[u32; 2]], values: Option<&[f64]>) -> Graph<'static> {
    repair::rows_of_entries(n, entries.iter().copied(), values)
}
