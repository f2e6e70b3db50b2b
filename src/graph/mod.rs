//! Graphs and what belongs to their vertices: the validated CSR view, weights, coordinates and subgraphs.

mod components;
mod coordinates;
mod csr;
mod index;
mod repair;
mod row_block;
mod sparse_matrix;
mod subgraph;
mod validate;
mod weights;

pub(crate) use components::Components;
pub use coordinates::{Coordinates, Layout};
pub use csr::{Graph, MAX_ENTRIES, MAX_VERTICES};
pub use index::Index;
pub(crate) use row_block::RowBlock;
pub(crate) use subgraph::{Groups, gather};
pub(crate) use validate::check_size;
pub use validate::with_threads;
pub use weights::MAX_CONSTRAINTS;
pub(crate) use weights::VertexWeights;

/// Stands for "no vertex" or "no part" in an array of indices.
pub(crate) const NONE: u32 = u32::MAX;
