//! For one weight, where a few vertices outweigh the slack: those are placed first, as if the others weighed nothing.
//!
//! Such a vertex fits no part as the parts stand, so one that holds too many stays overloaded whatever else moves. Once
//! they are shared out, the light vertices can make up the differences.

use std::cmp::Reverse;

use crate::graph::PartId;
use crate::kernels::Tally;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

/// Moves bulky vertices out of the parts that they alone overload.
pub(super) fn share_out(instance: Instance, state: &mut State) {
    let Instance { graph, goal, .. } = instance;
    let slack = goal.limits.iter().zip(&goal.targets).map(|(&limit, &target)| limit - target as i64).max().unwrap_or(0);
    let weight = |vertex: u32| graph.weights.first(vertex as usize);
    let mut bulky = parallel::filter(graph.vertex_count(), |vertex| weight(vertex as u32) / 2 > slack);
    let mut rooms = goal.limits.clone();
    bulky.iter().for_each(|&vertex| rooms[state.labels.get(vertex as usize) as usize] -= weight(vertex));
    // Without light vertices to give way, the other strategies have the same moves, and choose better among them.
    let light = rooms.iter().zip(&goal.limits).zip(&state.loads).map(|((room, limit), load)| load - (limit - room));
    let light: i64 = light.sum();
    bulky.retain(|&vertex| rooms[state.labels.get(vertex as usize) as usize] < 0 && weight(vertex) <= light);
    if bulky.is_empty() {
        return;
    }

    let mut tally = Tally::default();
    let mut offers: Array<_> = bulky
        .iter()
        .map(|&vertex| (Reverse(best_move(instance, state, vertex, &rooms, &mut tally).0), vertex))
        .collect();
    offers.sort_unstable();
    let mut by_room: std::collections::BTreeSet<(i64, PartId)> = rooms.iter().copied().zip(0..).collect();
    for (_, vertex) in offers {
        let own = state.labels.get(vertex as usize);
        if rooms[own as usize] >= 0 || !state.may_leave(instance, vertex as usize) {
            continue;
        }
        let emptiest = by_room.last().filter(|(room, _)| *room >= weight(vertex)).map(|&(_, part)| part);
        let Some(part) = best_move(instance, state, vertex, &rooms, &mut tally).1.or(emptiest) else { continue };
        for (part, change) in [(own, weight(vertex)), (part, -weight(vertex))] {
            by_room.remove(&(rooms[part as usize], part));
            rooms[part as usize] += change;
            by_room.insert((rooms[part as usize], part));
        }
        state.relocate(graph, vertex as usize, part);
    }
}

/// The neighbouring part with room that `vertex` has the most edge weight to, if any, and the gain of going there or afar.
fn best_move(
    instance: Instance,
    state: &State,
    vertex: u32,
    rooms: &[i64],
    tally: &mut Tally,
) -> (i64, Option<PartId>) {
    let (graph, vertex) = (instance.graph, vertex as usize);
    let (mut inside, mut best) = (0, (0, None));
    let offer = |part: PartId, connection: u32| {
        if part == state.labels.get(vertex) {
            inside = connection;
        } else if connection > best.0 && rooms[part as usize] >= graph.weights.first(vertex) {
            best = (connection, Some(part));
        }
    };
    tally.of_edges(&graph.edges, vertex, rooms.len(), |neighbor| state.labels.get(neighbor), offer);
    (i64::from(best.0) - i64::from(inside), best.1)
}
