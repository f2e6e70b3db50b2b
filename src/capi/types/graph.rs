//! The handle on a graph that the library made, and its sizes.

use std::ffi::CString;

use crate::mesh::Mesh;
use crate::runtime::Array;
use crate::{Coordinates, Graph};

/// An immutable graph, with whatever coordinates, weights, sizes and elements its source had.
pub struct sunder_graph {
    pub(crate) graph: Graph<'static>,
    pub(crate) coordinates: Option<Coordinates<'static>>,
    pub(crate) vertex_weights: Option<Vec<f64>>,
    pub(crate) constraints: usize,
    pub(crate) vertex_sizes: Option<Vec<f64>>,
    pub(crate) mesh: Option<Mesh<'static>>,
    pub(crate) names: Names,
    pub(crate) notes: CString,
}

/// The names of all vertices or of none, each closed by a zero byte.
#[derive(Default)]
pub(crate) struct Names {
    pub(crate) text: Array<u8>,
    pub(crate) starts: Array<usize>,
}

/// What a `sunder_graph` holds.
#[repr(C)]
pub struct sunder_sizes {
    /// The number of vertices.
    pub n: i64,
    /// The length of `col_idx`: twice the number of edges.
    pub entries: i64,
    /// The dimension of its coordinates, or zero if it has none.
    pub dim: i32,
    /// How many weights each vertex has, or zero if it has none.
    pub constraints: i32,
    /// One if it has edge weights, else zero.
    pub has_values: i32,
    /// One if it has vertex sizes, else zero.
    pub has_vertex_sizes: i32,
    /// Room for more. The library zeroes it.
    pub reserved: [i64; 4],
}

impl sunder_graph {
    pub(crate) fn new(graph: Graph<'static>, coordinates: Option<Coordinates<'static>>) -> Self {
        Self {
            graph,
            coordinates,
            vertex_weights: None,
            constraints: 1,
            vertex_sizes: None,
            mesh: None,
            names: Names::default(),
            notes: CString::default(),
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.coordinates.as_ref().map_or(0, Coordinates::dimension)
    }
}
