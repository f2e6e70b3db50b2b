//! Coarsening a graph where it lies, to the same coarse graph however it is dealt.
//!
//! A step names a leader for each vertex, and then [`contract`]s each leader's cluster on the leader's rank. Where
//! neighbours have nearby numbers the serial method finds the clusters, in [`tiles`]. Elsewhere they are [`stars`].

mod contract;
mod stars;
mod tiles;
mod two_hop;

use bytemuck::Pod;

use super::ranks::Ranks;
use super::shard::Shard;
use crate::graph::VertexId;
use crate::runtime::{Array, parallel, phase};

/// The mass of the mean vertex. Masses are integers, so that their sums are exact.
const MEAN_MASS: u32 = 64;
/// Keeps a vertex that weighs nothing from attracting every cluster.
const LEAST_MASS: u32 = 3;
const MOST_MASS: u32 = 1 << 15;
/// A step that keeps more than this share of the vertices looks further for clusters.
const SLOW_STEP: f64 = 0.6;

/// What may be clustered together.
#[derive(Clone, Copy)]
pub(crate) struct Rules<'a> {
    /// One for each own vertex. Only vertices of one group may share a cluster.
    pub groups: Option<&'a [u32]>,
    /// How many vertices a cluster should have.
    pub size: usize,
    /// No cluster outweighs the mean vertex of a graph with this many by more than half, nor twice `size` of this one's.
    pub resolution: u64,
    /// Whether a few vertices hold many of the edges.
    pub is_skewed: bool,
    /// Whether clusters must be connected. Where that would stall the coarsening, it overrules weights and groups.
    pub is_connected: bool,
    pub seed: u64,
}

/// A coarse graph. Its vertices are numbered in the order of their leaders.
pub(crate) struct Level {
    pub shard: Shard<'static>,
    /// The local number here of each vertex one level finer, ghosts included.
    pub parents: Array<VertexId>,
}

impl Level {
    /// For each own vertex and ghost one level finer, its parent's entry in `values`, which has the ghosts' too.
    pub fn project<T: Pod + Send + Sync>(&self, values: &[T]) -> Array<T> {
        parallel::tabulate(self.parents.len(), |vertex| values[self.parents[vertex] as usize])
    }

    /// For each own vertex, its members' `values` combined. Each rank gives those of its own vertices one level finer.
    /// `combine` must be commutative and associative, and leave a value alone beside zero. Collective.
    pub fn restrict<T: Pod>(&self, ranks: &Ranks, values: &[T], combine: impl Fn(T, T) -> T) -> Array<T> {
        contract::restrict(ranks, &self.shard.halo, &self.parents, values.iter().copied(), combine)
    }
}

/// What the ways of clustering share.
struct Step<'a> {
    ranks: &'a Ranks<'a>,
    fine: &'a Shard<'a>,
    rules: Rules<'a>,
    /// Of the own vertices.
    masses: Array<u32>,
    max_mass: u32,
}

/// The next coarser graph. It may be no smaller. Collective.
pub(crate) fn step(ranks: &Ranks, fine: &Shard, rules: &Rules) -> Level {
    let n = fine.vertex_count() as f64;
    let heaviest = (1.5 * n / rules.resolution as f64).clamp(2.0, 2.0 * rules.size as f64);
    let max_mass = ((heaviest * f64::from(MEAN_MASS)) as u32).min(MOST_MASS);
    let step = Step { ranks, fine, rules: *rules, masses: masses(ranks, fine), max_mass };
    let is_slow = |leaders: &[u64]| {
        let count = leaders.iter().zip(fine.halo.first..).filter(|&(&leader, own)| leader == own).count();
        ranks.sum([count as i64])[0] as f64 > SLOW_STEP * n
    };
    let leaders = phase("cluster", || {
        if let Some(leaders) = tiles::cluster(&step).filter(|leaders| !is_slow(leaders)) {
            return leaders;
        }
        let mut stars = stars::Stars::grown(&step);
        if is_slow(&stars.leaders) {
            if rules.is_connected {
                stars.join_at_any_cost(&step);
            }
            two_hop::cluster(&step, &stars.lone_vertices(), &mut stars.leaders);
        }
        stars.leaders
    });
    drop(step);
    phase("contract", || contract::contract(ranks, fine, leaders))
}

/// One number for each own vertex's weights: its largest share of any constraint.
fn masses(ranks: &Ranks, fine: &Shard) -> Array<u32> {
    let whole = fine.vertex_count() as f64 * f64::from(MEAN_MASS);
    let scales: Array<f64> = fine.totals(ranks).iter().map(|&total| whole / total.max(1) as f64).collect();
    let mut masses = parallel::tabulate(fine.owned(), |vertex| {
        let shares =
            fine.weights.of(vertex).iter().zip(&scales).map(|(&weight, scale)| (weight as f64 * scale + 0.5) as u32);
        shares.fold(LEAST_MASS, u32::max).min(MOST_MASS)
    });
    if scales.len() > 1 {
        let [sum] = ranks.sum([masses.iter().map(|&mass| i64::from(mass)).sum()]);
        let scale = (whole / sum as f64).min(1.0);
        masses.iter_mut().for_each(|mass| *mass = ((f64::from(*mass) * scale) as u32).max(LEAST_MASS));
    }
    masses
}
