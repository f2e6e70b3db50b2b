//! Bringing the parts within their bounds. [`balance`] runs a list of strategies, none of which calls another.

mod bulk;
mod connectivity;
mod empty_parts;
mod exchange;
mod fault;
mod moves;
mod packing;
mod part_map;
mod rooms;
mod trade;

pub(crate) use fault::Fault;
use packing::Packing;

use super::Goal;
use super::state::{Instance, State};
use crate::runtime::phase;

#[derive(Clone, Copy)]
pub(crate) enum Strategy<'a> {
    /// Gives each empty part a vertex. It alone runs on a balanced partition too.
    FillEmptyParts,
    /// For one weight: shares out the vertices that outweigh the slack, whatever that does to the light ones.
    ShareBulk,
    /// Passes weight from part to neighbouring part.
    Diffuse,
    /// The same, without breaking a part into pieces.
    DiffuseConnected,
    /// Moves vertices to any part, even one that they have no edge to.
    Scatter,
    /// One quick round of that, for a caller who knows each vertex's best gain, whatever the room.
    Evict(&'a (dyn Fn(usize) -> i32 + Sync)),
    /// For one weight: swaps a heavy vertex for a lighter one.
    Exchange,
    /// For several: swaps or gives away vertices while that evens out the excess.
    Trade,
    /// For one weight: packs the vertices afresh, and mends that by these strategies. The outcome may be discarded.
    Repack(Packing, &'a [Strategy<'a>]),
}

/// What moving one vertex at a time can do.
pub(crate) const BY_MOVES: &[Strategy] = &[Strategy::ShareBulk, Strategy::Diffuse, Strategy::Scatter];

/// That, and then the last resorts for awkward weights.
pub(crate) const BY_ALL_MEANS: &[Strategy] = {
    use Strategy::{Diffuse, Exchange, FillEmptyParts, Repack, Scatter, ShareBulk, Trade};
    const MEND: &[Strategy] = &[FillEmptyParts, Exchange];
    &[
        ShareBulk,
        Diffuse,
        Scatter,
        Trade,
        Exchange,
        Repack(Packing::KeepParts, MEND),
        Repack(Packing::Emptiest, MEND),
        Repack(Packing::Tightest, MEND),
    ]
};

/// Whether the caller of [`Strategy::Evict`] should first feed the starved parts from their neighbours, side by side, and
/// leave it only the last few. With fewer parts each has much to take, and one vertex at a time chooses better.
pub(crate) fn is_fed_first(goal: &Goal) -> bool {
    goal.constraints == 1 && goal.parts >= 32
}

/// Runs `strategies` in order, until the partition is balanced.
pub(crate) fn balance(instance: Instance, state: &mut State, strategies: &[Strategy]) {
    for &strategy in strategies {
        let is_needed = match strategy {
            Strategy::FillEmptyParts => empty_parts::are_possible(instance.goal, state),
            _ => !state.is_balanced(instance.goal),
        };
        if is_needed {
            phase("balance", || run(strategy, instance, state));
            debug_assert!(state.is_consistent(instance));
        }
    }
}

fn run(strategy: Strategy, instance: Instance, state: &mut State) {
    let has_one_weight = instance.goal.constraints == 1;
    match strategy {
        Strategy::FillEmptyParts => empty_parts::fill(instance, state),
        Strategy::ShareBulk if has_one_weight && !instance.graph.weights.is_unit() => bulk::share_out(instance, state),
        Strategy::Diffuse => moves::diffuse(instance, state, &mut |_, _| true),
        Strategy::DiffuseConnected => {
            let mut guard = connectivity::Guard::new(instance.graph.vertex_count());
            moves::diffuse(instance, state, &mut |state, vertex| guard.may_leave(&instance.graph.edges, state, vertex));
        }
        Strategy::Scatter => moves::scatter(instance, state),
        Strategy::Evict(best_gain) => moves::evict(instance, state, best_gain),
        Strategy::Exchange if has_one_weight => exchange::exchange(instance, state),
        Strategy::Trade if !has_one_weight => trade::trade(instance, state),
        Strategy::Repack(packing, mend) if has_one_weight && packing.suits(instance) => {
            let mut packed = packing.pack(instance, state);
            balance(instance, &mut packed, mend);
            if packing.prefers(instance.goal, &packed, state) {
                *state = packed;
            }
        }
        Strategy::ShareBulk | Strategy::Exchange | Strategy::Trade | Strategy::Repack(..) => {}
    }
}
