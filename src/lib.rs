//! Parallel, deterministic graph partitioning and sparse-matrix ordering.
//!
//! Make a [`Graph`] from a solver's matrix as it stands, then call a method with [`Options`]:
//!
//! ```
//! let (graph, _points) = sunder::graph::grid_graph(30, 40, 0.0)?;
//! let options = sunder::Options::default();
//!
//! let partition = sunder::part_kway(&graph, 4, &options)?;
//! assert!(sunder::evaluate(&graph, 4, &partition.labels, &options)?.balance <= 1.03);
//!
//! let ordering = sunder::nested_dissection(&graph, &options)?;
//! let fill = |permutation| sunder::cholesky_cost(&graph, permutation, &options).map(|cost| cost.nonzeros);
//! assert!(fill(Some(&ordering.permutation))? < fill(None)? / 2);
//! # Ok::<(), sunder::Error>(())
//! ```
//!
//! | To | Call |
//! |---|---|
//! | Partition | [`part_kway`], [`refine`], [`part_mesh_dual`]; [`recursive_bisection`] over any [`Bisector`] |
//! | Order for factorisation | [`nested_dissection`], [`minimum_degree`] |
//! | Order once and repartition often | [`graph_filling_order`] or [`curve_order`], then [`split_order`] |
//! | Measure | [`evaluate`], [`cholesky_cost`]; [`profile`] for where the time goes |
//!
//! The same input and seed give the same result on any number of threads. Bad input, exhausted memory and
//! cancellation come back as an [`Error`]; a usable result that falls short carries a [`Warning`].

// Each module imports only from those above it.
mod error;

mod options;

mod runtime;

pub mod graph;

mod kernels;

mod generate;

mod mesh;

mod metrics;

mod multilevel;

pub mod bisectors;

mod partition;

mod ordering;

mod curve;

pub mod distributed;

#[cfg(feature = "io")]
pub mod io;

#[cfg(feature = "draw")]
pub mod draw;

// Public for the linker and cbindgen alone: it is no part of the Rust API.
#[allow(unsafe_code)]
#[doc(hidden)]
pub mod capi;

pub use bisectors::interface::{Bisection, Bisector, Subproblem};
pub use bisectors::spectral::{Embedding, fiedler_vector, spectral_embedding};
pub use curve::{
    Curve, curve_order, graph_filling_order, part_adaptive_sfc, part_graph_filling, part_sfc, split_order,
};
pub use error::{Error, ErrorKind, Result, Warning};
pub use graph::{Coordinates, Graph, Layout};
pub use metrics::{Fill, Metrics, Partition, cholesky_cost, evaluate, invert_permutation, migration};
pub use options::{Eigensolver, Objective, Options, Preset, Progress, Split};
pub use ordering::{
    Ordering, Separator, minimum_degree, nested_dissection, nested_dissection_with, refine_separator, vertex_separator,
};
pub use partition::mesh::{
    MeshPartition, element_parts_from_nodes, node_parts_from_elements, part_mesh_dual, part_mesh_nodal,
};
pub use partition::recursive::{
    part_coordinate, part_geospectral, part_inertial, part_randsphere, part_spectral, recursive_bisection,
};
pub use partition::{part_kway, part_recursive, refine};
pub use runtime::{Profile, profile, thread_count, with_threads};
/// The version of sprs whose matrices convert to and from a [`Graph`].
pub use sprs;
