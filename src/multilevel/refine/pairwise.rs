//! Refining every pair of neighbouring parts, disjoint pairs in parallel (Holtgrewe, Sanders and Schulz, 2010).
//!
//! What a pair does depends only on which vertices are in its two parts, and no other pair of its round changes
//! that. So the result is that of running the rounds one pair at a time.

use std::cmp::Reverse;

use super::Scales;
use super::boundary::{Boundary, Contact};
use crate::multilevel::state::State;
use crate::runtime::{Array, parallel};

/// A mesh in three dimensions has about this many pairs for each part. Any beyond, the shortest, are passed over.
const PAIRS_PER_PART: usize = 8;

/// Calls `improve` on the contacts of each pair with an `active` part, and stores the weights that it returns.
///
/// Returns the sum of its gains, and leaves active the parts that had one.
pub(crate) fn sweep<S: Scales + Send>(
    state: &mut State,
    boundary: &Boundary,
    active: &mut [bool],
    improve: impl Fn(&State, &[Contact]) -> (i64, S) + Sync,
) -> i64 {
    let (pairs, mut total) = (schedule(boundary, active), 0);
    active.fill(false);
    for round in pairs.chunk_by(|left, right| left.0 == right.0) {
        let results = parallel::map_items(round, |(_, contacts)| improve(state, contacts));
        for ((_, contacts), (gain, scales)) in round.iter().zip(results) {
            scales.store(&mut state.loads, contacts[0].parts);
            total += gain;
            contacts[0].parts.iter().for_each(|&part| active[part as usize] |= gain != 0);
        }
    }
    total
}

/// The pairs, each with its round, in the order of the rounds: a greedy edge colouring, longest boundaries first.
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
