//! Refinement by the serial engine, on the bands around the boundaries inside groups of parts.

use super::excerpt::{self, Groups};
use super::placement::{FRONTIER, Placement, Stage};
use super::plan::Work;
use super::quotient::Quotient;
use crate::graph::{NONE, VertexId};
use crate::partition::refine::improve;
use crate::runtime::{Array, mix, parallel};

const MOST_ROUNDS: u64 = 12;
/// A group has up to eight parts, but there are at least this many groups, for as many ranks to work on.
const FEWEST_GROUPS: usize = 4;
const MOST_DOUBLINGS: u32 = 3;
/// Above this mean degree each layer reaches further and costs more, so a band has one fewer.
const DENSE: u64 = 10;
const TASK: usize = 1 << 14;

/// Refines nearly every boundary at least once. Returns `false`, at once, if they do not suit bands. Collective.
pub(super) fn refine(stage: &Stage, placement: &mut Placement, work: &Work) -> bool {
    let Some(mut quotient) = Quotient::of(stage, placement) else { return false };
    let doublings = (stage.goal.parts / FEWEST_GROUPS).max(2).ilog2().min(MOST_DOUBLINGS);
    let is_dense = stage.shard.entries > DENSE * stage.shard.vertex_count();
    let depth = (work.depth - usize::from(is_dense)).max(2);
    let workspace = &stage.cycle.workspace;
    for round in 0..MOST_ROUNDS {
        let Some(groups) = quotient.next_groups(doublings, stage.cycle.plan.group_cost) else { break };
        let (stage, members) =
            (&Stage { seed: mix(stage.seed, round), ..*stage }, band(stage, placement, &groups, depth));
        let moves = excerpt::rework(stage, placement, &groups, &members, &|instance, state, seed| {
            improve(instance, state, &work.refinement, None, workspace, seed);
        });
        placement.apply(stage, &moves);
    }
    true
}

/// The own vertices, rising, within `depth` layers of another part of their group. Collective.
fn band(stage: &Stage, placement: &Placement, groups: &Groups, depth: usize) -> Array<VertexId> {
    let (halo, edges, Placement { labels, marks, .. }) = (&stage.shard.halo, &stage.shard.edges, placement);
    let group_of = |vertex: usize| groups.group_of[labels[vertex] as usize];
    let is_contact = |&vertex: &usize| {
        let is_partner =
            |&other: &u32| labels[other as usize] != labels[vertex] && group_of(other as usize) == group_of(vertex);
        marks[vertex] & FRONTIER != 0 && group_of(vertex) != NONE && edges.neighbors(vertex).iter().any(is_partner)
    };
    let contacts = parallel::map_blocks(halo.owned, TASK, |vertices| vertices.filter(is_contact).collect::<Array<_>>());
    let mut members: Array<VertexId> = contacts.into_iter().flatten().map(|vertex| vertex as VertexId).collect();
    let (mut is_inside, mut layer_start) = (Array::<u8>::zeroed(halo.extent()), 0);
    members.iter().for_each(|&vertex| is_inside[vertex as usize] = 1);
    for _ in 1..depth {
        for at in std::mem::replace(&mut layer_start, members.len())..layer_start {
            let vertex = members[at] as usize;
            for &neighbor in edges.neighbors(vertex) {
                if is_inside[neighbor as usize] == 0 && labels[neighbor as usize] == labels[vertex] {
                    is_inside[neighbor as usize] = 1;
                    members.extend(Some(neighbor).filter(|&neighbor| (neighbor as usize) < halo.owned));
                }
            }
        }
        let (own, ghosts) = is_inside.split_at_mut(halo.owned);
        halo.collect(stage.cycle.ranks, ghosts, |vertex, is_reached| {
            if is_reached > own[vertex] {
                own[vertex] = 1;
                members.push(vertex as VertexId);
            }
        });
    }
    members.clear();
    members.extend((0..halo.owned as VertexId).filter(|&vertex| is_inside[vertex as usize] == 1));
    members
}
