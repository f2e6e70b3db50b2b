//! The connected pieces that the parts of a distributed partition fall into.
//!
//! Each rank finds those of its own vertices. They are then merged across ranks by hooking and pointer jumping
//! (Shiloach and Vishkin, 1982), in a number of rounds that does not grow with the graph's diameter as a search's does.

use crate::distributed::communicator::Reduction;
use crate::distributed::distribution::{Distribution, GlobalId};
use crate::distributed::graph::DistributedGraph;
use crate::distributed::mail::Mail;
use crate::distributed::number_set::NumberSet;
use crate::distributed::ranks::Ranks;
use crate::graph::{Components, gather};
use crate::runtime::Array;

/// How many pieces each of `parts` has, given the `labels` of the own vertices and ghosts. Collective.
pub(super) fn count(ranks: &Ranks, graph: &DistributedGraph, labels: &[u32], parts: usize) -> Array<i64> {
    let DistributedGraph { halo, rows } = graph;
    let fragments = Components::within_parts(rows, labels);
    let distribution = Distribution::of_counts(ranks, fragments.count);
    let own = distribution.range(ranks.rank());
    let mut contacts = Array::new();
    for (vertex, &fragment) in fragments.labels.iter().enumerate() {
        let joins = |&&other: &&u32| other as usize >= halo.owned && labels[other as usize] == labels[vertex];
        contacts.extend(rows.neighbors(vertex).iter().filter(joins).map(|&ghost| [fragment, ghost]));
    }

    // Each fragment points to itself or to a lower one, and between rounds to a root.
    let mut roots: Array<GlobalId> = own.clone().collect();
    loop {
        let of_vertices = halo.extended(ranks, &gather(&roots, &fragments.labels));
        let ends = |&[fragment, ghost]: &[u32; 2]| [roots[fragment as usize], of_vertices[ghost as usize]];
        contacts.retain(|contact| ends(contact)[0] != ends(contact)[1]);
        if !ranks.any(!contacts.is_empty()) {
            break;
        }
        let mut hooks: Array<[GlobalId; 2]> = contacts.iter().map(ends).filter(|[root, other]| other < root).collect();
        hooks.sort_unstable();
        let lowest = hooks.chunk_by(|left, right| left[0] == right[0]).map(|hooks| hooks[0]);
        let hooks = Mail::sorted(ranks.size(), lowest.map(|hook| (distribution.owner(hook[0]), hook)));
        for [root, other] in ranks.exchange(&hooks).items {
            let parent = &mut roots[(root - own.start) as usize];
            *parent = other.min(*parent);
        }
        while jump(ranks, &distribution, &mut roots) {}
    }

    let (mut counts, mut next) = (Array::<i64>::zeroed(parts), 0);
    for (&fragment, &part) in fragments.labels.iter().zip(labels) {
        if fragment as usize == next {
            counts[part as usize] += i64::from(roots[next] == own.start + next as GlobalId);
            next += 1;
        }
    }
    ranks.reduce(&mut counts, Reduction::Sum);
    counts
}

/// Replaces each of this rank's `parents` by its parent, and tells whether any changed on any rank. Collective.
fn jump(ranks: &Ranks, distribution: &Distribution, parents: &mut [GlobalId]) -> bool {
    let (first, wanted) = (distribution.range(ranks.rank()).start, NumberSet::of(parents.iter().copied()));
    let outward = distribution.route(wanted.members());
    let inward = ranks.reverse(&outward);
    let asked = ranks.send(&outward, wanted.members(), &inward);
    let answers: Array<GlobalId> = asked.iter().map(|&fragment| parents[(fragment - first) as usize]).collect();
    let grandparents = ranks.send(&inward, &answers, &outward);
    parents.iter_mut().for_each(|parent| *parent = grandparents[wanted.place(*parent)]);
    ranks.any(*grandparents != *wanted.members())
}
