//! Parallel, deterministic graph partitioning and sparse-matrix ordering.

// Each module imports only from those in the groups above it.
mod error;
mod options;
mod runtime;

pub mod graph;

mod balance;
mod bisector;
mod coarsen;
mod metrics;

mod geometric;

mod spectral;

mod multilevel;

mod mesh;
mod recursive;

mod ordering;

mod curve;

#[cfg(feature = "draw")]
pub mod draw;
#[cfg(feature = "io")]
pub mod io;

#[allow(unsafe_code)]
pub mod capi;

pub use balance::Partition;
pub use bisector::{Bisection, Bisector, Subproblem};
pub use curve::*;
pub use error::{Error, ErrorKind, Result, Warning};
pub use geometric::*;
pub use graph::{Coordinates, Graph, Layout, with_threads};
pub use mesh::*;
pub use metrics::*;
pub use multilevel::*;
pub use options::{Eigensolver, Objective, Options, Preset, Split};
pub use ordering::*;
pub use recursive::*;
pub use runtime::{Progress, thread_count};
pub use spectral::*;
