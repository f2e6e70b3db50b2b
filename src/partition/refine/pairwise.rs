//! Refining every pair of neighbouring parts, disjoint pairs in parallel (Holtgrewe, Sanders and Schulz, 2010).
//!
//! What a pair does depends only on which vertices are in its two parts, and no pair that runs beside it changes
//! that. So the result is that of running the pairs one at a time.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicBool, AtomicI64, Ordering::Relaxed};

use super::Scales;
use crate::partition::Goal;
use crate::partition::boundary::{Boundary, Contact};
use crate::partition::state::State;
use crate::runtime::{Array, parallel};

/// A mesh in three dimensions has about this many pairs for each part. Any beyond, the shortest, are passed over.
const PAIRS_PER_PART: usize = 6;

/// Calls `improve` with the contacts and weights of each pair that has an `active` part. It returns its gain and the
/// new weights, and must not read those in the state, which are stale until the sweep ends.
///
/// Returns the sum of the gains, and leaves active the parts that had one.
pub(crate) fn sweep<S: Scales>(
    goal: &Goal,
    state: &mut State,
    boundary: &Boundary,
    active: &mut [bool],
    improve: impl Fn(&State, &[Contact], S) -> (i64, S) + Sync,
) -> i64 {
    let pairs = schedule(boundary, active);
    let needs: Array<[u32; 2]> = pairs.iter().map(|(_, contacts)| contacts[0].parts).collect();
    let loads: Array<AtomicI64> = state.loads.iter().map(|&load| load.into()).collect();
    let (total, has_gained) = (AtomicI64::new(0), Array::<AtomicBool>::zeroed(goal.parts));
    parallel::in_turn(&needs, goal.parts, |pair| {
        let parts = needs[pair];
        let (gain, scales) = improve(state, pairs[pair].1, S::new(goal, parts, |at| loads[at].load(Relaxed)));
        scales.store(parts, |at, load| loads[at].store(load, Relaxed));
        if gain != 0 {
            total.fetch_add(gain, Relaxed);
            parts.iter().for_each(|&part| has_gained[part as usize].store(true, Relaxed));
        }
    });
    state.loads = loads.into_iter().map(AtomicI64::into_inner).collect();
    active.iter_mut().zip(has_gained).for_each(|(is_active, has_gained)| *is_active = has_gained.into_inner());
    total.into_inner()
}

/// The pairs, each with its round, in the order of the rounds: a greedy edge colouring, longest boundaries first.
/// The pairs of a round are disjoint, so in this order few have to wait.
fn schedule<'a>(boundary: &'a Boundary, active: &[bool]) -> Array<(u32, &'a [Contact])> {
    let pairs = boundary.pairs().into_iter().map(|pair| (0, &boundary.contacts[pair]));
    let mut pairs: Array<_> =
        pairs.filter(|(_, contacts)| contacts[0].parts.iter().any(|&part| active[part as usize])).collect();
    pairs.sort_unstable_by_key(|(_, contacts)| (Reverse(contacts.len()), contacts[0].parts));
    pairs.truncate(PAIRS_PER_PART * active.len());
    // Each part's rounds among the first 64 as bits, and the first of the later rounds from which it is free.
    let mut busy = Array::filled(active.len(), (0u64, u64::BITS));
    for (round, contacts) in pairs.iter_mut() {
        let [first, second] = contacts[0].parts.map(|part| busy[part as usize]);
        *round = (first.0 | second.0).trailing_ones();
        if *round == u64::BITS {
            *round = first.1.max(second.1);
        }
        for part in contacts[0].parts {
            let (early, late) = &mut busy[part as usize];
            *early |= 1u64.checked_shl(*round).unwrap_or(0);
            *late = (*late).max(*round + 1);
        }
    }
    pairs.sort_unstable_by_key(|&(round, contacts)| (round, Reverse(contacts.len()), contacts[0].parts));
    pairs
}
