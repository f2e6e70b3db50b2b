//! Fewer neighbouring parts: a slight contact between two parts is handed to a third (after Karypis and Kumar, 1998).
//!
//! It lowers the 6-norm of the parts' numbers of neighbours. In each round all contacts look for a handover side by
//! side, and those that found one are then made in turn, the best first.

mod handover;
mod part_graph;

use std::cmp::Reverse;

use handover::{Handover, Search};
use part_graph::PartGraph;

use crate::kernels::Tally;
use crate::partition::boundary::Boundary;
use crate::partition::state::{Instance, State};
use crate::runtime::{checkpoint, parallel};

/// The share by which the cut may grow in all.
const CUT_BUDGET: f64 = 0.04;
/// For each round, by how many percent the norm must fall for each percent that the cut grows. The first rounds ask
/// more, so that the budget goes to the bargains.
const PRICES: [f64; 6] = [8.0, 2.0, 1.0, 1.0, 1.0, 1.0];

/// Removes contacts while that pays. With `may_detach`, a part may take vertices that it has no edge to.
pub(crate) fn reduce_neighbors(instance: Instance, state: &mut State, may_detach: bool) {
    let most_cut = state.cut + (state.cut as f64 * CUT_BUDGET).ceil() as i64;
    let mut boundary = Boundary::of(instance, state);
    let mut parts = PartGraph::of(instance, state, &boundary);
    let tallies = parallel::ScratchPool::<Tally>::default();
    for price in PRICES {
        let (search, pairs) = (Search::new(instance, state, &parts, price, most_cut, may_detach), boundary.pairs());
        let contacts = |pair: usize| &boundary.contacts[pairs[pair].clone()];
        let task = parallel::items_in_task(parallel::task_size(), pairs.len(), boundary.cost);
        let found = parallel::tabulate_in(task, pairs.len(), |pair| {
            let handover = tallies.with(|tally| search.best(state, &parts, contacts(pair), tally))?;
            Some((handover.merit, handover.cost))
        });
        let mut order = parallel::filter(pairs.len(), |pair| found[pair].is_some());
        // Floats that are not negative order as their bits do.
        order.sort_unstable_by_key(|&pair| (Reverse(found[pair as usize].map(|(merit, _)| merit.to_bits())), pair));
        let mut has_moved = false;
        for pair in order.into_iter().map(|pair| pair as usize) {
            checkpoint();
            if found[pair].is_some_and(|(_, cost)| state.cut + cost <= most_cut)
                && let Some(Handover { group, to, .. }) =
                    tallies.with(|tally| search.best(state, &parts, contacts(pair), tally))
            {
                parts.follow(&group.links, group.part, to);
                group.members.iter().for_each(|&member| state.relocate(instance.graph, member as usize, to));
                has_moved = true;
            }
        }
        if state.cut == most_cut || (!has_moved && price == PRICES[PRICES.len() - 1]) {
            break;
        }
        if has_moved {
            boundary = Boundary::of(instance, state);
            debug_assert!(parts == PartGraph::of(instance, state, &boundary));
        }
    }
}
