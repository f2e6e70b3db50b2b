//! The options as C lays them out, with their constants and defaults.

use std::ffi::c_void;
use std::mem::offset_of;
use std::ptr::{null, null_mut};

use crate::Options;

/// The usual trade between time and quality.
pub const SUNDER_PRESET_DEFAULT: i32 = 0;
/// The least time.
pub const SUNDER_PRESET_FAST: i32 = 1;
/// The best quality, in several times as long.
pub const SUNDER_PRESET_STRONG: i32 = 2;

/// x0 y0 x1 y1 ...: an n by dim matrix in C.
pub const SUNDER_LAYOUT_BY_VERTEX: i32 = 0;
/// x0 x1 ... y0 y1 ...: an n by dim matrix in Fortran or Julia.
pub const SUNDER_LAYOUT_BY_AXIS: i32 = 1;

/// Minimise the weight of the edges between parts.
pub const SUNDER_OBJECTIVE_CUT: i32 = 0;
/// Minimise the sum, over vertices, of the vertex's size times the number of other parts that it touches.
pub const SUNDER_OBJECTIVE_VOLUME: i32 = 1;

/// Cut at the target weight, breaking ties so as to keep the cut small.
pub const SUNDER_SPLIT_EXACT: i32 = 0;
/// Cut at the median and keep equal values together, as GraphLab.jl does. Ties unbalance it.
pub const SUNDER_SPLIT_MEDIAN: i32 = 1;
/// Cut at zero: by the sign of the Fiedler vector, or the side of the centre of mass.
pub const SUNDER_SPLIT_ZERO: i32 = 2;

/// LOBPCG, started and preconditioned by aggregation multigrid.
pub const SUNDER_EIGENSOLVER_MULTILEVEL: i32 = 0;
/// ARPACK's implicitly restarted Lanczos. Needs `SUNDER_FEATURE_ARPACK`.
pub const SUNDER_EIGENSOLVER_ARPACK: i32 = 1;

/// Hears what fraction of a call is done, as it starts and then about every 10 ms. Returns non-zero to cancel it.
/// The fraction never falls, but is an estimate: it may stay at zero, and need not reach one. Functions that write
/// files or draw may report seldom or never.
pub type sunder_progress = Option<unsafe extern "C" fn(fraction: f64, user: *mut c_void) -> i32>;

/// The settings of a call, the same for both widths. Each function reads those that concern it. Defaults are zero
/// or NULL unless given here, and every array is optional.
///
/// Only `sunder_part_kway`, `sunder_part_recursive`, `sunder_refine` and the mesh partitioners honour `fixed`,
/// `groups`, `objective`, `connected`, `minimize_neighbors` and several `constraints`. Any other function that cuts
/// or orders a graph, or splits an order, refuses them unless they have their defaults.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct sunder_options {
    /// Set by `sunder_options_init`, so that a struct which has not been through it is refused.
    pub signature: u32,
    /// A `SUNDER_PRESET_`: how much time the multilevel methods spend on quality.
    pub preset: i32,
    /// How far a part may exceed its target weight, as a fraction of it. Zero is legal. Default 0.03.
    pub imbalance: f64,
    /// Another seed gives another result of like quality.
    pub seed: u64,
    /// The most threads to use. Zero means SUNDER_NUM_THREADS, else OMP_NUM_THREADS, else the cores that the
    /// process may use, shared out among the MPI ranks of the node. None is started for 1, or for a small input.
    pub threads: i32,
    /// A `SUNDER_LAYOUT_`: the order of coordinates and embeddings, in and out.
    pub layout: i32,
    /// Spectral methods: stop at a residual |Lx - lambda x| of this times lambda. Zero suits the function.
    pub tolerance: f64,
    /// Hears of progress, and can cancel.
    pub progress: sunder_progress,
    /// Handed to `progress`.
    pub progress_user: *mut c_void,
    /// `constraints` weights for each vertex in turn, finite and not negative. NULL means one each.
    pub vertex_weights: *const f64,
    /// An imbalance for each constraint, in place of `imbalance`.
    pub constraint_imbalances: *const f64,
    /// `constraints` positive shares for each of the k parts in turn; they need not sum to one. NULL means equal.
    pub target_fractions: *const f64,
    /// What each vertex costs to send, for the communication volume. NULL means one each.
    pub vertex_sizes: *const f64,
    /// Multilevel partitioning: the part that each vertex must be in, or a number below the base where it is free.
    pub fixed: *const i32,
    /// How many weights each vertex has, up to 64. Only multilevel partitioning balances several. Default 1.
    pub constraints: i32,
    /// Multilevel partitioning: a `SUNDER_OBJECTIVE_`.
    pub objective: i32,
    /// Multilevel partitioning: if non-zero, make each part connected within each component of the graph.
    pub connected: i32,
    /// Multilevel partitioning: if non-zero, give up a little cut so that parts have fewer neighbouring parts.
    pub minimize_neighbors: i32,
    /// Multilevel methods: compute this many partitions, curves, or separators at each step, and keep the best.
    /// Default 1; zero counts as one.
    pub attempts: i32,
    /// Geometric and spectral methods: a `SUNDER_SPLIT_`. No rule leaves a side empty.
    pub split: i32,
    /// Geometric, spectral and curve partitions: if non-zero, improve the result as `sunder_refine` does. Not for
    /// `sunder_split_order`, which has no graph.
    pub polish: i32,
    /// Random spheres and geospectral: how many circles and lines to try. Default 30.
    pub trials: i32,
    /// Geospectral: how many nontrivial eigenvectors to embed with. Default 2.
    pub eigenvectors: i32,
    /// Spectral methods: a `SUNDER_EIGENSOLVER_`.
    pub eigensolver: i32,
    /// Spectral methods: give up, with a warning, after this many iterations. Zero is the solver's own limit.
    pub max_iterations: i32,
    /// Recursive bisection: leave whole a subgraph with fewer vertices, so that parts may be empty.
    pub min_points: i32,
    /// Nested dissection: order a subgraph of at most this many vertices by minimum degree. Zero is the preset's
    /// size, or five with a bisector.
    pub leaf_size: i32,
    /// Graph-filling curves: how many children each node of the hierarchy has, 2 to 7. Zero picks one.
    pub arity: i32,
    /// Multilevel partitioning: the least that a part may weigh, as a fraction of its target, from 0 to 1.
    /// Default 0.5. Other methods keep no such floor.
    pub min_fraction: f64,
    /// A fraction for each constraint, in place of `min_fraction`.
    pub constraint_min_fractions: *const f64,
    /// Multilevel partitioning: a number for each vertex. Those with the same one stay in one part, unless it is
    /// negative. The numbers need not be consecutive, and zero is a group in either base.
    pub groups: *const i32,
    /// Dual graphs: if non-zero, join only elements that share at least `common_nodes` nodes, and not also those
    /// that share all but one node of either.
    pub exact_common_nodes: i32,
    /// Nested dissection: if non-zero, give up a few operations for a short critical path, as a parallel solver needs.
    pub shallow: i32,
    /// Room for later options. Must be zero.
    pub reserved: [i32; 50],
}

/// How many words at the start of the header's `reserved` have become options.
pub(crate) const WORDS_TAKEN: usize =
    (offset_of!(sunder_options, reserved) - offset_of!(sunder_options, min_fraction)) / size_of::<i32>();

#[cfg(target_pointer_width = "64")]
const _: () = assert!(size_of::<sunder_options>() == 384);

/// "SNDR" in ASCII.
pub(crate) const SIGNATURE: u32 = 0x534e_4452;

impl Default for sunder_options {
    fn default() -> Self {
        let defaults = Options::default();
        Self {
            signature: SIGNATURE,
            preset: SUNDER_PRESET_DEFAULT,
            imbalance: defaults.imbalance,
            seed: defaults.seed,
            threads: defaults.threads as i32,
            layout: SUNDER_LAYOUT_BY_VERTEX,
            tolerance: defaults.tolerance,
            progress: None,
            progress_user: null_mut(),
            vertex_weights: null(),
            constraint_imbalances: null(),
            target_fractions: null(),
            vertex_sizes: null(),
            fixed: null(),
            constraints: defaults.constraints as i32,
            objective: SUNDER_OBJECTIVE_CUT,
            connected: defaults.connected.into(),
            minimize_neighbors: defaults.minimize_neighbors.into(),
            attempts: defaults.attempts as i32,
            split: SUNDER_SPLIT_EXACT,
            polish: defaults.polish.into(),
            trials: defaults.trials as i32,
            eigenvectors: defaults.eigenvectors as i32,
            eigensolver: SUNDER_EIGENSOLVER_MULTILEVEL,
            max_iterations: defaults.max_iterations as i32,
            min_points: defaults.min_points as i32,
            leaf_size: defaults.leaf_size as i32,
            arity: defaults.arity as i32,
            min_fraction: defaults.min_fraction,
            constraint_min_fractions: null(),
            groups: null(),
            exact_common_nodes: defaults.exact_common_nodes.into(),
            shallow: defaults.shallow.into(),
            reserved: [0; 50],
        }
    }
}
