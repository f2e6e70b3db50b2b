//! Fewer neighbouring parts: a slight contact between two parts is handed to a third (after Karypis and Kumar, 1998).

use crate::graph::{NONE, PartId};
use crate::partition::boundary::{Boundary, Contact};
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, checkpoint};

/// The share by which the cut may grow in all.
const CUT_BUDGET: f64 = 0.04;
const ROUNDS: usize = 4;
/// How many third parts are tried for one side of a contact.
const TRIED_PARTS: usize = 4;

/// Removes contacts while that lowers the sum of the squares of the parts' neighbour counts, the slightest first.
pub(crate) fn reduce_neighbors(instance: Instance, state: &mut State) {
    let most_cut = state.cut + (state.cut as f64 * CUT_BUDGET).ceil() as i64;
    let mut contacts = PartGraph::of(instance, state);
    for _ in 0..ROUNDS {
        let boundary = Boundary::of(instance, state);
        let mut pairs: Array<&[Contact]> = boundary.pairs().into_iter().map(|pair| &boundary.contacts[pair]).collect();
        let crowding = |pair: &[Contact]| pair[0].parts.map(|part| contacts.square(part)).iter().sum::<u64>();
        pairs.sort_unstable_by_key(|pair| (pair.len() as u64 * (1 << 20) / crowding(pair).max(1), pair[0].parts));
        // Trials are undone when they fail, so their work is bounded by a few passes over the graph.
        let mut work = 2 * instance.graph.edges.size() as isize;
        let before = contacts.squares;
        for pair in pairs {
            checkpoint();
            for side in 0..2 {
                let [part, other] = [side, 1 - side].map(|side| pair[0].parts[side]);
                if work > 0 && contacts.rows[part as usize].iter().any(|&(neighbor, _)| neighbor == other) {
                    let group: Array<usize> = pair
                        .iter()
                        .map(|contact| contact.vertex as usize)
                        .filter(|&vertex| state.labels.get(vertex) == part)
                        .collect();
                    work -= group.iter().map(|&vertex| instance.graph.edges.degree(vertex) as isize).sum::<isize>();
                    contacts.hand_over(instance, state, &group, [part, other], most_cut);
                }
            }
        }
        if contacts.squares == before {
            break;
        }
    }
}

/// For each part, its neighbouring parts in order and the number of edges to each.
struct PartGraph {
    rows: Array<Array<(u32, u32)>>,
    /// The sum of the squares of the rows' lengths.
    squares: u64,
}

impl PartGraph {
    fn of(instance: Instance, state: &State) -> Self {
        let mut contacts = Self { rows: Array::filled(instance.goal.parts, Array::new()), squares: 0 };
        for vertex in (0..instance.graph.vertex_count()).filter(|&vertex| state.frontier.holds(vertex)) {
            for &neighbor in instance.graph.edges.neighbors(vertex) {
                contacts.count(state.labels.get(vertex), state.labels.get(neighbor as usize), 1);
            }
        }
        contacts
    }

    fn count(&mut self, part: PartId, other: u32, change: i32) {
        if part == other {
            return;
        }
        self.squares -= self.square(part);
        let row = &mut self.rows[part as usize];
        let at = row.partition_point(|&(neighbor, _)| neighbor < other);
        if row.get(at).is_none_or(|&(neighbor, _)| neighbor != other) {
            row.push((other, 0));
            row[at..].rotate_right(1);
        }
        row[at].1 = row[at].1.wrapping_add_signed(change);
        if row[at].1 == 0 {
            row[at..].rotate_left(1);
            row.pop();
        }
        self.squares += self.square(part);
    }

    fn square(&self, part: PartId) -> u64 {
        (self.rows[part as usize].len() as u64).pow(2)
    }

    fn relocate(&mut self, instance: Instance, state: &mut State, vertex: usize, part: PartId) {
        let from = state.labels.get(vertex);
        for label in instance.graph.edges.neighbors(vertex).iter().map(|&neighbor| state.labels.get(neighbor as usize))
        {
            for (own, change) in [(from, -1), (part, 1)] {
                self.count(own, label, change);
                self.count(label, own, change);
            }
        }
        state.relocate(instance.graph, vertex, part);
    }

    /// Moves `group`, the vertices of `parts[0]` that touch `parts[1]`, to a third part beside it, if that pays.
    fn hand_over(&mut self, instance: Instance, state: &mut State, group: &[usize], parts: [PartId; 2], most_cut: i64) {
        let mut thirds = [NONE; TRIED_PARTS];
        let labels = group
            .iter()
            .flat_map(|&vertex| instance.graph.edges.neighbors(vertex))
            .map(|&neighbor| state.labels.get(neighbor as usize));
        for label in labels.filter(|label| !parts.contains(label)) {
            if let Some(slot) = thirds.iter_mut().find(|slot| [NONE, label].contains(slot)) {
                *slot = label;
            }
        }
        for third in thirds.into_iter().take_while(|&third| third != NONE) {
            let (before, mut moved) = (self.squares, 0);
            let may_move = |state: &State, vertex: usize| {
                state.may_leave(instance, vertex)
                    && state.can_spare(instance.goal, parts[0] as usize, instance.graph.weights.of(vertex))
                    && state.has_room(instance.goal, third as usize, instance.graph.weights.of(vertex))
            };
            while let Some(&vertex) = group.get(moved).filter(|&&vertex| may_move(state, vertex)) {
                self.relocate(instance, state, vertex, third);
                moved += 1;
            }
            if self.squares < before && state.cut <= most_cut {
                return;
            }
            group[..moved].iter().for_each(|&vertex| self.relocate(instance, state, vertex, parts[0]));
        }
    }
}
