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

macro_rules! knob {
    ($name:literal, $default:expr) => {{
        static VALUE: std::sync::LazyLock<Option<f64>> =
            std::sync::LazyLock::new(|| std::env::var($name).ok().and_then(|v| v.parse().ok()));
        crate::Knob::or($default, *VALUE)
    }};
}
pub(crate) use knob;
pub(crate) trait Knob: Sized {
    fn or(self, v: Option<f64>) -> Self;
}
macro_rules! knobs { ($($t:ty),*) => {$(impl Knob for $t { #[inline] fn or(self, v: Option<f64>) -> Self { v.map_or(self, |v| v as $t) } })*} }
knobs!(usize, i32, i64, f32, f64, u32);
