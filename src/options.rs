//! The settings of a call.

use std::fmt;
use std::sync::Arc;

use crate::{Error, Result};

/// A callback that hears what fraction of a call is done, and returns `false` to cancel it.
///
/// It runs on the calling thread: once as the call starts, then about every ten milliseconds. A panic in it
/// cancels the call too. The fraction never falls, but is an estimate: it may stay at zero, and need not reach one.
#[derive(Clone)]
pub struct Progress(Arc<dyn Fn(f64) -> bool + Send + Sync>);

impl Progress {
    /// Wraps `callback`.
    pub fn new(callback: impl Fn(f64) -> bool + Send + Sync + 'static) -> Self {
        Self(Arc::new(callback))
    }

    /// Whether the call goes on.
    pub(crate) fn report(&self, fraction: f64) -> bool {
        self.0(fraction)
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Progress")
    }
}

/// How much time to spend on quality.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preset {
    /// About METIS's quality, in the least time.
    Fast,
    /// Better than METIS, and sooner.
    #[default]
    Default,
    /// The best quality, in several times METIS's time.
    Strong,
}

/// What the multilevel partitioner minimises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The weight of the edges between parts.
    #[default]
    Cut,
    /// The sum, over vertices, of the vertex's size times the number of other parts that it touches.
    Volume,
}

/// Where a geometric or spectral method cuts its vertices' values. No rule leaves a side empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Split {
    /// At the target weight, breaking ties so as to keep the cut small.
    #[default]
    Exact,
    /// At the median, with equal values kept together, as GraphLab.jl does. Ties unbalance it.
    Median,
    /// At zero: the sign of the Fiedler vector, or the side of the centre of mass.
    Zero,
}

/// Which eigensolver the spectral methods use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Eigensolver {
    /// LOBPCG, started and preconditioned by aggregation multigrid.
    #[default]
    Multilevel,
    /// ARPACK's implicitly restarted Lanczos. Needs the `arpack` feature.
    Arpack,
}

/// The settings of a call. Each function reads the ones that concern it.
///
/// Only [`part_kway`](crate::part_kway), [`part_recursive`](crate::part_recursive), [`refine`](crate::refine) and the
/// mesh partitioners honour `fixed`, `groups`, `objective`, `connected`, `minimize_neighbors` and several
/// `constraints`. Any other function that cuts or orders a graph, or splits an order, refuses them unless they have
/// their defaults.
///
/// ```
/// let mut options = sunder::Options::default();
/// options.preset = sunder::Preset::Strong;
/// options.imbalance = 0.01;
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options<'a> {
    /// How much time the multilevel methods spend on quality.
    pub preset: Preset,
    /// No part may weigh more than (1 + `imbalance`) × ceil(its target weight). Zero is legal; 0.03 by default.
    pub imbalance: f64,
    /// Multilevel partitioning: no part may weigh less than floor(`min_fraction` × its target weight), in any of the
    /// weights. From 0 to 1; 0.5 by default.
    pub min_fraction: f64,
    /// The same input and seed give the same result, on any number of threads.
    pub seed: u64,
    /// The most threads to use; see [`thread_count`](crate::thread_count) for the default, zero.
    pub threads: usize,
    /// Hears of progress, and can cancel.
    pub progress: Option<&'a Progress>,

    /// `constraints` weights for each vertex, vertex after vertex; finite and not negative. `None` means one each.
    pub vertex_weights: Option<&'a [f64]>,
    /// How many weights each vertex has. Each is balanced; only the multilevel partitioners take more than one.
    pub constraints: usize,
    /// An imbalance for each constraint, in place of `imbalance`.
    pub constraint_imbalances: Option<&'a [f64]>,
    /// A fraction for each constraint, in place of `min_fraction`.
    pub constraint_min_fractions: Option<&'a [f64]>,
    /// Each part's share of each constraint, at `[part * constraints + constraint]`. Shares are positive and
    /// relative: they need not sum to one. `None` means equal parts.
    pub target_fractions: Option<&'a [f64]>,

    /// Multilevel partitioning: what to minimise.
    pub objective: Objective,
    /// What each vertex costs to send, for the communication volume. `None` means one each.
    pub vertex_sizes: Option<&'a [f64]>,
    /// Multilevel partitioning: the part that each vertex must be in, or a negative number where it is free.
    pub fixed: Option<&'a [i32]>,
    /// Multilevel partitioning: a number for each vertex. Those with the same one stay in one part, unless it is
    /// negative. The numbers need not be consecutive.
    pub groups: Option<&'a [i32]>,
    /// Multilevel partitioning: make each part connected within each component of the graph.
    pub connected: bool,
    /// Multilevel partitioning: give up a little cut so that parts have fewer neighbouring parts.
    pub minimize_neighbors: bool,
    /// Multilevel methods: compute this many partitions, curves, or separators at each step, and keep the best.
    pub attempts: usize,

    /// Geometric and spectral methods: where to cut.
    pub split: Split,
    /// Geometric, spectral and curve partitions: improve the result with [`refine`](crate::refine). Not for
    /// [`split_order`](crate::split_order), which has no graph.
    pub polish: bool,
    /// Random spheres and geospectral: how many circles and lines to try. 30 by default.
    pub trials: usize,
    /// Geospectral: how many nontrivial eigenvectors to embed with. Two by default.
    pub eigenvectors: usize,
    /// Spectral methods: which eigensolver to use.
    pub eigensolver: Eigensolver,
    /// Spectral methods: stop at a residual ‖Lx − λx‖ of `tolerance` × λ. Zero picks one that suits the function.
    pub tolerance: f64,
    /// Spectral methods: give up, with a warning, after this many iterations. Zero picks the solver's own limit.
    pub max_iterations: usize,
    /// Recursive bisection: leave whole a subgraph with fewer vertices, so that parts may be empty. Zero by default.
    pub min_points: usize,
    /// Nested dissection: order a subgraph of at most this many vertices by minimum degree (GraphLab.jl's `minsep`).
    /// Zero picks the preset's size, or five with a bisector.
    pub leaf_size: usize,
    /// Nested dissection: give up a few operations for a short critical path, which a parallel solver needs.
    pub shallow: bool,
    /// Graph-filling curves: how many children each node of the hierarchy has, 2 to 7. Zero picks the default.
    pub arity: usize,
    /// Dual graphs: join only elements that share at least `common_nodes` nodes, and not also those that share all but
    /// one node of either.
    pub exact_common_nodes: bool,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            preset: Preset::Default,
            imbalance: 0.03,
            min_fraction: 0.5,
            seed: 0,
            threads: 0,
            progress: None,
            vertex_weights: None,
            constraints: 1,
            constraint_imbalances: None,
            constraint_min_fractions: None,
            target_fractions: None,
            objective: Objective::Cut,
            vertex_sizes: None,
            fixed: None,
            groups: None,
            connected: false,
            minimize_neighbors: false,
            attempts: 1,
            split: Split::Exact,
            polish: false,
            trials: 30,
            eigenvectors: 2,
            eigensolver: Eigensolver::Multilevel,
            tolerance: 0.0,
            max_iterations: 0,
            min_points: 0,
            leaf_size: 0,
            shallow: false,
            arity: 0,
            exact_common_nodes: false,
        }
    }
}

impl Options<'_> {
    /// Refuses the settings that only the multilevel partitioners can honour, so that `method` never ignores one.
    pub(crate) fn refuse_multilevel_constraints(&self, method: &str) -> Result<()> {
        let asked = [
            (self.constraints != 1, "constraints other than 1"),
            (self.fixed.is_some(), "fixed vertices"),
            (self.groups.is_some(), "groups"),
            (self.connected, "connected parts"),
            (self.minimize_neighbors, "minimize_neighbors"),
            (self.objective != Objective::Cut, "the volume objective"),
        ];
        match asked.iter().find(|(is_set, _)| *is_set) {
            Some((_, name)) => Err(Error::argument(format!(
                "{method} cannot honour {name}: use the multilevel partitioner (kway or recursive), or refine"
            ))),
            None => Ok(()),
        }
    }
}

/// Refuses an array of the wrong length, or with an entry that is negative or not finite.
pub(crate) fn check_amounts(name: &str, amounts: &[f64], length: usize) -> Result<()> {
    Error::check_length(name, amounts.len(), length)?;
    match amounts.iter().position(|amount| !(0.0..=f64::MAX).contains(amount)) {
        Some(index) => {
            Err(Error::argument(format!("{name}[{index}] is {}, but must be finite and not negative", amounts[index])))
        }
        None => Ok(()),
    }
}
