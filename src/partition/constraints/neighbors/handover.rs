//! Choosing who takes over the vertices by which two parts touch. Nothing is moved to find out.

use std::cmp::Reverse;

use super::part_graph::{Links, PartGraph, weight_to};
use crate::graph::{PartId, VertexId};
use crate::kernels::Tally;
use crate::partition::boundary::Contact;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

/// How many of the parts that a group has edges to are tried, and how many of a part's neighbours may stand in for it.
const TRIED_PARTS: usize = 4;
const DEPUTIES: usize = 6;
/// A round's groups on either side have at most this many times the size of the graph, however many parts hubs touch.
const PASSES: f64 = 3.0;
/// Looking at a group takes as long as reading this many entries besides its own.
const ENTRIES_PER_GROUP: usize = 16;

/// The vertices of one part that touch another.
pub(super) struct Group {
    pub part: PartId,
    /// In rising order.
    pub members: Array<VertexId>,
    /// Their edges to all other vertices.
    pub links: Links,
    weights: Array<i64>,
}

/// A group, and the part that would take it.
pub(super) struct Handover {
    pub group: Group,
    pub to: PartId,
    /// By how much the cut would grow, and what is gained for each unit of that.
    pub cost: i64,
    pub merit: f64,
}

/// The terms of one round.
pub(super) struct Search<'a> {
    instance: Instance<'a>,
    /// How much cut a unit of crowding is worth, and how many entries of the graph it is worth reading.
    worth: f64,
    effort: f64,
    most_cut: i64,
    /// For each part, those of its neighbours with room that have the fewest of their own.
    deputies: Array<Array<PartId>>,
}

impl<'a> Search<'a> {
    pub fn new(
        instance: Instance<'a>,
        state: &State,
        parts: &PartGraph,
        price: f64,
        most_cut: i64,
        may_detach: bool,
    ) -> Self {
        let (goal, share) = (instance.goal, parts.share_of_norm());
        let has_room = |part: &PartId| goal.entries(*part as usize).all(|at| state.loads[at] < goal.limits[at]);
        let deputies = parallel::tabulate_in(parallel::grain(goal.parts, 16), goal.parts, |part| {
            let neighbors = if may_detach { parts.row(part as PartId) } else { &[] };
            let mut idle: Array<_> = neighbors.iter().map(|link| link.0).filter(has_room).collect();
            idle.sort_unstable_by_key(|&part| (parts.row(part).len(), part));
            idle.iter().copied().take(DEPUTIES).collect()
        });
        // What the contacts could each take off the norm sums to at most one.
        let (worth, effort) = (share * state.cut as f64 / price, PASSES * share * instance.graph.edges.size() as f64);
        Self { instance, worth, effort, most_cut, deputies }
    }

    /// The best handover of either side of the `contacts` of two parts, if one pays.
    pub fn best(&self, state: &State, parts: &PartGraph, contacts: &[Contact], tally: &mut Tally) -> Option<Handover> {
        let [lower, higher] = contacts[0].parts;
        if weight_to(parts.row(lower), higher) == 0 {
            return None;
        }
        let hope = parts.relief(lower, -1) + parts.relief(higher, -1);
        let of_side = |[part, other]: [PartId; 2]| {
            let group = self.group(state, contacts, part, hope, tally)?;
            let takers = self.takers(state, parts, &group, other);
            let offers = takers.into_iter().filter_map(|to| self.offer(state, parts, &group, to, hope));
            let (to, cost, merit) = offers.reduce(|best, next| if next.2 > best.2 { next } else { best })?;
            Some(Handover { group, to, cost, merit })
        };
        let sides = [[lower, higher], [higher, lower]].into_iter().filter_map(of_side);
        sides.reduce(|best, next| if next.merit > best.merit { next } else { best })
    }

    /// Those of the `contacts` that are in `part`, unless that cannot spare them or they are too many for this `hope`.
    fn group(&self, state: &State, contacts: &[Contact], part: PartId, hope: f64, tally: &mut Tally) -> Option<Group> {
        let Instance { graph, goal, .. } = self.instance;
        let members = contacts.iter().map(|contact| contact.vertex as usize).filter(|&at| state.labels.get(at) == part);
        let entries: usize = members.clone().map(|member| graph.edges.degree(member)).sum();
        let is_affordable = entries > 0 && (entries + ENTRIES_PER_GROUP) as f64 <= hope * self.effort;
        if !is_affordable || !members.clone().all(|member| self.instance.is_free(member)) {
            return None;
        }
        let sum = |constraint: usize| members.clone().map(|member| graph.weights.of(member)[constraint]).sum();
        let weights: Array<i64> = (0..goal.constraints).map(sum).collect();
        let leaves_some = goal.entries(part as usize).zip(&weights).any(|(at, &weight)| state.loads[at] > weight);
        (leaves_some && state.can_spare(goal, part as usize, &weights)).then(|| {
            let members: Array<_> = members.map(|member| member as VertexId).collect();
            Group { part, links: links_of(self.instance, state, &members, tally), members, weights }
        })
    }

    /// The parts worth asking to take `group`, which touches `other`: those that it has most edges to, and the deputy
    /// that would get the fewest new neighbours. On a road map or a tree there is seldom a third part at hand.
    fn takers(&self, state: &State, parts: &PartGraph, group: &Group, other: PartId) -> Array<PartId> {
        let fits = |part| part != group.part && state.has_room(self.instance.goal, part as usize, &group.weights);
        let mut near: Links = group.links.iter().copied().filter(|link| fits(link.0)).collect();
        near.sort_unstable_by_key(|&(part, weight)| (Reverse(weight), part));
        let ends = [group.part, other];
        let strangers = |part| ends.iter().filter(|&&end| weight_to(parts.row(end), part) == 0).count();
        let deputies = ends.iter().flat_map(|&end| self.deputies[end as usize].iter().copied());
        let far = deputies.filter(|&part| fits(part) && weight_to(&group.links, part) == 0);
        let deputy = far.min_by_key(|&part| (strangers(part), parts.row(part).len()));
        near.iter().take(TRIED_PARTS).map(|link| link.0).chain(deputy).collect()
    }

    /// The taker, cost and merit of handing `group` to `to`, if that pays.
    fn offer(
        &self,
        state: &State,
        parts: &PartGraph,
        group: &Group,
        to: PartId,
        hope: f64,
    ) -> Option<(PartId, i64, f64)> {
        let cost = i64::from(weight_to(&group.links, group.part)) - i64::from(weight_to(&group.links, to));
        // A handover seldom ends more than two contacts.
        if state.cut + cost > self.most_cut || cost as f64 > 2.0 * hope * self.worth {
            return None;
        }
        let gain = parts.relief_of_move(&group.links, group.part, to) * self.worth;
        (gain > 0.0 && gain >= cost as f64).then(|| (to, cost, gain / (cost.max(0) as f64 + 0.5)))
    }
}

/// The edges from `members` of one part, in rising order, to all other vertices.
fn links_of(instance: Instance, state: &State, members: &[VertexId], tally: &mut Tally) -> Links {
    let (graph, parts, mut all) = (&instance.graph.edges, instance.goal.parts, Links::new());
    for &member in members {
        let own = state.labels.get(member as usize);
        // The members count as one more part.
        let label = |neighbor: usize| match state.labels.get(neighbor) {
            label if label == own && members.binary_search(&(neighbor as VertexId)).is_ok() => parts as PartId,
            label => label,
        };
        tally.of_edges(graph, member as usize, parts + 1, label, |part, weight| all.push((part, weight)));
    }
    all.sort_unstable_by_key(|link| link.0);
    let sums = all.chunk_by(|left, right| left.0 == right.0).filter(|same| (same[0].0 as usize) < parts);
    sums.map(|same| (same[0].0, same.iter().map(|link| link.1).sum())).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::{Instance, PartGraph, State, links_of, weight_to};
    use crate::Graph;
    use crate::graph::{VertexWeights, WeightedGraph};
    use crate::partition::Goal;
    use crate::partition::boundary::Boundary;
    use crate::runtime::Random;

    #[test]
    fn a_move_does_what_was_foreseen() {
        const N: usize = 60;
        const PARTS: usize = 12;
        let mut random = Random::new(1);
        let edges: Vec<[u32; 2]> = (0..70).map(|_| [(); 2].map(|()| random.below(N) as u32)).collect();
        let weights: Vec<f64> = edges.iter().map(|_| (1 + random.below(3)) as f64).collect();
        let graph = Graph::from_edges(N, &edges, Some(&weights)).unwrap();
        let (graph, goal) =
            (WeightedGraph::new(&graph, &VertexWeights::UNIT), Goal::of_equal_parts(N as i64, PARTS, 0.03));
        let instance = Instance { graph: &graph, fixed: None, goal: &goal };
        let crowding = |state: &State| -> f64 {
            let ends = edges.iter().map(|ends| ends.map(|end| state.labels.get(end as usize) as usize));
            let arcs: BTreeSet<_> = ends.flat_map(|[one, other]| [(one, other), (other, one)]).collect();
            (0..PARTS).map(|part| arcs.iter().filter(|arc| arc.0 == part && arc.1 != part).count().pow(6) as f64).sum()
        };
        let mut state = State::new(&graph, (0..N).map(|vertex| (vertex % PARTS) as u32).collect(), PARTS);
        let mut parts = PartGraph::of(instance, &state, &Boundary::of(instance, &state));
        for _ in 0..500 {
            let from = state.labels.get(random.below(N));
            let to = (from + 1 + random.below(PARTS - 1) as u32) % PARTS as u32;
            let members: Vec<u32> = (0..N as u32)
                .filter(|&vertex| state.labels.get(vertex as usize) == from && random.below(2) == 0)
                .collect();
            let links = links_of(instance, &state, &members, &mut Default::default());
            let cut = state.cut + i64::from(weight_to(&links, from)) - i64::from(weight_to(&links, to));
            let foreseen = (cut, crowding(&state) - parts.relief_of_move(&links, from, to));
            parts.follow(&links, from, to);
            members.iter().for_each(|&member| state.relocate(&graph, member as usize, to));
            assert_eq!((state.cut, crowding(&state)), foreseen);
            assert!(parts == PartGraph::of(instance, &state, &Boundary::of(instance, &state)));
        }
    }
}
