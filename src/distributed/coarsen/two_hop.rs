//! Clustering lone vertices that share their closest neighbour, or have no edges, although no edge joins them.
//!
//! Without this, the leaves of a full hub would stall the coarsening (LaSalle et al., 2015).

use super::Step;
use crate::distributed::distribution::GlobalId;
use crate::distributed::mail::Mail;
use crate::runtime::Array;

/// Vertices without edges meet the others in their stretch of this many numbers.
const MEETING_STRETCH: u64 = 4096;

/// Gives new `leaders` to some of the `lone` own vertices. Collective.
pub(super) fn cluster(step: &Step, lone: &[usize], leaders: &mut [GlobalId]) {
    let Step { ranks, fine, rules, masses, max_mass } = step;
    let (halo, origin) = (&*fine.halo, fine.halo.distribution.origin());
    let request = |&vertex: &usize| {
        let own = halo.global(vertex);
        let mut closest = (0, 0, own - (own - origin) % MEETING_STRETCH);
        fine.edges.for_each_edge(vertex, |neighbor, weight| closest = closest.max((weight, 1, halo.global(neighbor))));
        let (_, has_edges, place) = closest;
        let kind = u64::from(rules.groups.map_or(0, |groups| groups[vertex])) << 1 | has_edges;
        (halo.distribution.owner(place), [place, kind, own, masses[vertex].into()])
    };
    let may_join = |&&vertex: &&usize| !rules.is_connected || fine.edges.degree(vertex) == 0;
    let requests = Mail::sorted(ranks.size(), lone.iter().filter(may_join).map(request));
    let received = ranks.exchange(&requests);

    let mut order: Array<usize> = (0..received.items.len()).collect();
    order.sort_unstable_by_key(|&at| received.items[at]);
    let mut answers = Array::<GlobalId>::zeroed(order.len());
    for meeting in order.chunk_by(|&left, &right| received.items[left][..2] == received.items[right][..2]) {
        let (mut leader, mut gathered) = (0, u64::from(*max_mass));
        for &at in meeting {
            let [_, _, vertex, mass] = received.items[at];
            if gathered + mass > u64::from(*max_mass) {
                (leader, gathered) = (vertex, 0);
            }
            (answers[at], gathered) = (leader, gathered + mass);
        }
    }
    for (&[_, _, vertex, _], leader) in
        requests.items.iter().zip(ranks.send(&received.route, &answers, &requests.route))
    {
        leaders[(vertex - halo.first) as usize] = leader;
    }
}
