//! Refinement by synchronous rounds of moves that ignore the limits, each followed by rebalancing: Jet (Gilbert,
//! Madduri, Boman and Rajamanickam, 2024).
//!
//! It gathers nothing but a sample, so it suits graphs in which most vertices are on the boundary.

use super::placement::{Move, Placement, Stage};
use super::rebalance::shed;
use super::wishes::{Wish, Wishes};
use crate::distributed::communicator::Reduction;
use crate::graph::{NONE, PartId};
use crate::runtime::{Array, mix, parallel};

/// In the first round a vertex asks to move if it loses less than this share of its edge weight to its own part.
const TEMPERATURE: f64 = 0.5;
/// By what share that would fall over all the rounds.
const COOLING: f64 = 0.8;
const TASK: usize = 2048;

/// Runs `rounds` rounds, and keeps the best partition seen. Collective.
pub(super) fn refine(stage: &Stage, placement: &mut Placement, wishes: &mut Wishes, rounds: usize) {
    let (ranks, owned) = (stage.cycle.ranks, stage.shard.owned());
    let mut best = (placement.faults(stage.goal), wishes.cost(stage, placement));
    let (mut best_labels, mut moves) = (Array::from_slice(&placement.labels[..owned]), Array::<Move>::new());
    for round in 0..rounds {
        let stage = &Stage { seed: mix(stage.seed, round as u64), ..*stage };
        let temperature = TEMPERATURE * (1.0 - COOLING * round as f64 / rounds as f64);
        let mut bids = bids(wishes.refreshed(stage, placement), temperature, stage.shard.halo.extent());
        // A vertex that has just moved sits out a round, so that neighbours do not keep swapping.
        moves.iter().for_each(|&(vertex, _)| bids[vertex as usize] = SILENT);
        stage.shard.halo.update(ranks, &mut bids);
        moves = confirmed_moves(stage, &placement.labels, &bids);
        spare_floors(stage, placement, &mut moves);
        placement.apply(stage, &moves);
        shed(stage, placement, wishes);
        let standing = (placement.faults(stage.goal), wishes.cost(stage, placement));
        if standing <= best {
            best = standing;
            best_labels.copy_from_slice(&placement.labels[..owned]);
        }
    }
    placement.apply(stage, &placement.moves_to(&best_labels));
}

/// A vertex's priority, which grows with its gain, and the part that it asks for.
type Bid = [u32; 2];
const SILENT: Bid = [0, NONE];

fn bids(wishes: &[Wish], temperature: f64, extent: usize) -> Array<Bid> {
    parallel::tabulate(extent, |vertex| match wishes.get(vertex) {
        Some(&Wish { part, connection, inside, .. })
            if part != NONE && (inside - connection) as f64 <= temperature * inside as f64 =>
        {
            [((connection - inside).clamp(-i64::from(i32::MAX), i32::MAX.into()) + (1 << 31)) as u32, part]
        }
        _ => SILENT,
    })
}

/// The bids that lose nothing if all those of a higher priority are granted.
fn confirmed_moves(stage: &Stage, labels: &[PartId], bids: &[Bid]) -> Array<Move> {
    let Stage { shard, homes, seed, .. } = *stage;
    let lot = |vertex: usize| mix(seed, shard.halo.global(vertex));
    let is_confirmed = |&vertex: &usize| {
        let ([priority, to], from, mut gain) = (bids[vertex], labels[vertex], 0);
        let mut count =
            |part: PartId, weight: u32| gain += i64::from(weight) * (i64::from(part == to) - i64::from(part == from));
        shard.edges.for_each_edge(vertex, |neighbor, weight| {
            let [other, wanted] = bids[neighbor];
            let goes_first = other > priority || (other == priority && lot(neighbor) > lot(vertex));
            count(if goes_first { wanted } else { labels[neighbor] }, weight);
        });
        homes.map(|homes| homes.pull(shard, vertex)).into_iter().for_each(|(home, pull)| count(home, pull));
        gain >= 0
    };
    let blocks = parallel::map_blocks(shard.owned(), TASK, |vertices| {
        let confirmed = vertices.filter(|&vertex| bids[vertex] != SILENT).filter(is_confirmed);
        confirmed.map(|vertex| (vertex as u32, bids[vertex][1])).collect::<Array<Move>>()
    });
    blocks.into_iter().flatten().collect()
}

/// Drops, by lot, about as many of the moves out of a part as would take it below a floor. Collective.
fn spare_floors(stage: &Stage, placement: &Placement, moves: &mut Array<Move>) {
    /// The lots are drawn for this share of what a part can spare, so that chance seldom takes more.
    const MARGIN: f64 = 0.7;
    let Stage { shard, goal, seed, .. } = *stage;
    let entries =
        |vertex: u32| goal.entries(placement.labels[vertex as usize] as usize).zip(shard.weights.of(vertex as usize));
    let mut leaving = Array::<i64>::zeroed(placement.loads.len());
    moves.iter().flat_map(|&(vertex, _)| entries(vertex)).for_each(|(at, weight)| leaving[at] += weight);
    stage.cycle.ranks.reduce(&mut leaving, Reduction::Sum);
    moves.retain(|&(vertex, _)| {
        let lot = mix(!seed, shard.halo.global(vertex as usize)) as f64 / u64::MAX as f64;
        entries(vertex).all(|(at, &weight)| {
            let spare = placement.loads[at] - goal.floors[at].max(1);
            weight == 0 || leaving[at] <= spare || lot * (leaving[at] as f64) < MARGIN * spare as f64
        })
    });
}
