//! Refining every pair of neighbouring parts, disjoint pairs in parallel (Holtgrewe, Sanders and Schulz, 2010).
//!
//! What a pair does depends only on which vertices are in its two parts, and no pair that runs beside it changes
//! that. So the result is that of running the pairs one at a time.

use std::sync::atomic::{AtomicBool, AtomicI64, Ordering::Relaxed};

use super::Scales;
use crate::graph::PartId;
use crate::kernels::sort_by_gain;
use crate::partition::Goal;
use crate::partition::boundary::{Boundary, Contact};
use crate::partition::state::State;
use crate::runtime::{Array, parallel};

/// A mesh in three dimensions has about this many pairs for each part. Any beyond, the shortest, are passed over.
const PAIRS_PER_PART: usize = 6;
/// A pair takes about as long as its boundary is. The schedule tells lengths apart in this many steps.
const LENGTH_STEPS: f32 = 6.0;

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
    let needs: Array<[u32; 2]> = pairs.iter().map(|pair| pair.parts).collect();
    let loads: Array<AtomicI64> = state.loads.iter().map(|&load| load.into()).collect();
    let (total, has_gained) = (AtomicI64::new(0), Array::<AtomicBool>::zeroed(goal.parts));
    parallel::in_turn(&needs, goal.parts, |pair| {
        let parts = needs[pair];
        let (gain, scales) = improve(state, pairs[pair].contacts, S::new(goal, parts, |at| loads[at].load(Relaxed)));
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

/// Two parts that touch.
#[derive(Clone, Copy)]
struct Pair<'a> {
    parts: [PartId; 2],
    contacts: &'a [Contact],
}

/// The contacts of each pair with an `active` part, the longest boundaries as early as their parts allow.
fn schedule<'a>(boundary: &'a Boundary, active: &[bool]) -> Array<Pair<'a>> {
    let ranges = boundary.pairs();
    let mut pairs = parallel::tabulate_in(parallel::task_size() / 8, ranges.len(), |at| {
        let contacts = &boundary.contacts[ranges[at].clone()];
        Pair { parts: contacts[0].parts, contacts }
    });
    pairs.retain(|pair| pair.parts.iter().any(|&part| active[part as usize]));
    let mut pairs = sort_by_gain(&pairs, |pair| pair.contacts.len().min(i32::MAX as usize) as i32);
    pairs.truncate(PAIRS_PER_PART * active.len());
    let rounds_per_contact = LENGTH_STEPS / pairs.first().map_or(1, |pair| pair.contacts.len()) as f32;
    let rounds = |pair: &Pair| 1 + (pair.contacts.len() as f32 * rounds_per_contact) as u32;
    parallel::in_rounds(&pairs, active.len(), |pair| pair.parts, rounds)
}
