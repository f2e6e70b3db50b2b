//! Bringing the parts within their bounds: the serial strategies, on an excerpt of the vertices that are cheap to move.

use super::excerpt::{self, Groups};
use super::placement::{Placement, Stage};
use super::wishes::{Wish, Wishes};
use crate::distributed::communicator::Reduction;
use crate::graph::VertexId;
use crate::partition::balance::{BY_ALL_MEANS, BY_MOVES, Strategy, balance};
use crate::runtime::{Array, mix};

/// Vertices fall into this many classes by their loss for each unit of weight, two to an octave.
const CLASSES: usize = 32;
/// A part offers this many times the vertices that it must lose, and a few more.
const CHOICE: f64 = 3.0;
const FEWEST_OFFERS: f64 = 16.0;
/// A try is repeated while it leaves less than this share of the excess, up to this many times.
const PROGRESS: f64 = 0.9;
const MOST_TRIES: u64 = 12;

/// A list of strategies cannot be shared between threads, so each asks for it.
type Strategies = fn() -> &'static [Strategy<'static>];

/// Which vertices to offer.
#[derive(Clone, Copy, PartialEq)]
enum Sample {
    /// The cheapest of each overloaded part.
    Overloaded,
    /// The cheapest of every part, so that weight can pass through those that are full.
    Cheapest,
    /// The very heavy, and others by lot, for weights that only an exchange can fit.
    Mixed,
}

/// One quick try at the limits. Collective.
pub(super) fn shed(stage: &Stage, placement: &mut Placement, wishes: &mut Wishes) {
    if placement.loads.iter().zip(&stage.goal.limits).any(|(load, limit)| load > limit) {
        mend(stage, placement, wishes, Sample::Overloaded, || &[Strategy::Scatter]);
    }
}

/// Nears the bounds by moves that leave each part in one piece, as far as an excerpt shows. Collective.
pub(super) fn rebalance_connected(stage: &Stage, placement: &mut Placement, wishes: &mut Wishes) {
    persist(stage, placement, wishes, Sample::Cheapest, || &[Strategy::DiffuseConnected]);
}

/// Meets the bounds if it can, with the last resorts too if it `is_strict`. Collective.
pub(super) fn rebalance(stage: &Stage, placement: &mut Placement, wishes: &mut Wishes, is_strict: bool) {
    let ways: [(_, Strategies); 4] = [
        (Sample::Cheapest, || BY_MOVES),
        (Sample::Cheapest, || BY_ALL_MEANS),
        (Sample::Mixed, || BY_ALL_MEANS),
        // A sample of very many parts has so many sharers that one may lack a vertex of the part that it must lighten.
        (Sample::Overloaded, || &[Strategy::Scatter]),
    ];
    for &(sample, strategies) in &ways[..if is_strict { ways.len() } else { 1 }] {
        persist(stage, placement, wishes, sample, strategies);
    }
    // Where the weights do not allow both, the limits go before the floors.
    if is_strict && !placement.is_balanced(stage.goal) && stage.goal.floors.iter().any(|&floor| floor > 0) {
        rebalance(&Stage { goal: &stage.goal.without_floors(), ..*stage }, placement, wishes, true);
    }
}

/// Mends one sample after another, while the parts are out of bounds and that helps.
fn persist(stage: &Stage, placement: &mut Placement, wishes: &mut Wishes, sample: Sample, strategies: Strategies) {
    for attempt in 0..MOST_TRIES {
        if placement.is_balanced(stage.goal) {
            return;
        }
        let before = stage.goal.excess(&placement.loads);
        mend(&Stage { seed: mix(!stage.seed, attempt), ..*stage }, placement, wishes, sample, strategies);
        if stage.goal.excess(&placement.loads) >= PROGRESS * before {
            return;
        }
    }
}

fn mend(stage: &Stage, placement: &mut Placement, wishes: &mut Wishes, sample: Sample, strategies: Strategies) {
    let members = choose(stage, wishes.refreshed(stage, placement), placement, sample);
    let size = members.iter().map(|&vertex| 1 + stage.shard.edges.degree(vertex as usize) as i64).sum();
    let ([count, size], plan) = (stage.cycle.ranks.sum([members.len() as i64, size]), stage.cycle.plan);
    // Lots fall unevenly, so the mean excerpt stays below half of the largest.
    let sharers = (count / plan.sample_size).max(1 + 2 * size / plan.largest_excerpt) as usize;
    let groups = Groups::new(stage.goal.parts, [(0..stage.goal.parts as u32).collect()], sharers);
    let moves = excerpt::rework(stage, placement, &groups, &members, &|instance, state, _| {
        balance(instance, state, strategies())
    });
    placement.apply(stage, &moves);
}

/// The own vertices of the sample, rising. Collective.
fn choose(stage: &Stage, wishes: &[Wish], placement: &Placement, sample: Sample) -> Array<VertexId> {
    let Stage { shard, goal, seed, cycle, .. } = *stage;
    let (n, loads, quotas) = (shard.vertex_count() as f64, &placement.loads, quotas(stage, placement, sample));
    let mean_weight = mean_edge_weight(stage);
    let class = |vertex: usize| {
        let weights = goal.entries(placement.labels[vertex] as usize).zip(shard.weights.of(vertex)).zip(&goal.scales);
        // What counts is the weight that its part has too much of, unless all parts offer.
        let counted = weights.filter(|&((at, _), _)| sample != Sample::Overloaded || loads[at] > goal.limits[at]);
        let share: f64 = counted.map(|((_, &weight), scale)| weight as f64 * scale).sum();
        let loss = (wishes[vertex].inside - wishes[vertex].connection).max(0) as f64 / mean_weight / (share * n);
        (share > 0.0).then(|| match sample {
            Sample::Mixed => usize::from(share * goal.parts as f64 * FEWEST_OFFERS < 1.0),
            // The exponent and the first bit after the point, from a loss of 2⁻⁶ on.
            _ => ((loss.to_bits() >> 51) as usize).saturating_sub(2 * (1023 - 6)).min(CLASSES - 1),
        })
    };
    let offering = (0..shard.owned()).filter(|&vertex| quotas[placement.labels[vertex] as usize] > 0.0);
    let entry =
        |vertex: usize| Some((vertex as VertexId, placement.labels[vertex] as usize * CLASSES + class(vertex)?));
    let entries: Array<(VertexId, usize)> = offering.filter_map(entry).collect();
    let mut counts = Array::<i64>::zeroed(goal.parts * CLASSES);
    entries.iter().for_each(|&(_, at)| counts[at] += 1);
    cycle.ranks.reduce(&mut counts, Reduction::Sum);

    // Each part's classes are taken whole, the cheapest first, and the last by lot.
    let mut chances = Array::with_capacity(counts.len());
    for (counts, &quota) in counts.chunks(CLASSES).zip(&quotas) {
        let mut left = quota;
        for &count in counts {
            chances.push(left / count as f64);
            left -= count as f64;
        }
    }
    let lot = |vertex: VertexId| (mix(seed, shard.halo.global(vertex as usize)) >> 11) as f64 / (1u64 << 53) as f64;
    entries.iter().filter(|&&(vertex, at)| lot(vertex) < chances[at]).map(|&(vertex, _)| vertex).collect()
}

/// How many vertices each part offers.
fn quotas(stage: &Stage, placement: &Placement, sample: Sample) -> Array<f64> {
    let (goal, loads) = (stage.goal, &placement.loads);
    let worst = |part: usize, share: &dyn Fn(usize) -> f64| goal.entries(part).map(share).fold(0.0, f64::max);
    let surplus = |part: usize| {
        placement.sizes[part] as f64 * worst(part, &|at| (loads[at] - goal.limits[at]) as f64 / loads[at].max(1) as f64)
    };
    let lack = |part: usize| {
        let share = worst(part, &|at| (goal.floors[at] - loads[at]) as f64 * goal.scales[at % goal.constraints]);
        share * stage.shard.vertex_count() as f64
    };
    let lacks: f64 = (0..goal.parts).map(lack).sum();
    let common = (CHOICE * lacks + stage.cycle.plan.sample_size as f64) / goal.parts as f64;
    let quota = |part: usize| match (sample, surplus(part)) {
        (Sample::Overloaded, 0.0) => 0.0,
        (Sample::Overloaded, surplus) => CHOICE * surplus + FEWEST_OFFERS,
        (_, surplus) => CHOICE * surplus + common.max(FEWEST_OFFERS),
    };
    (0..goal.parts).map(quota).collect()
}

fn mean_edge_weight(stage: &Stage) -> f64 {
    let Some(weights) = stage.shard.edges.edge_weights() else { return 1.0 };
    let [sum] = stage.cycle.ranks.sum([weights.iter().map(|&weight| i64::from(weight)).sum()]);
    (sum as f64 / stage.shard.entries.max(1) as f64).max(1.0)
}
