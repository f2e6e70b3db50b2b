//! Keeping hubs from slowing an elimination down.
//!
//! A hub is in most fronts, and reading its long list for each would take far longer than all the rest. So the list is
//! left stale until the fronts that it has missed pay for a reading. Meanwhile the elements stay exact, and the
//! degrees are only looser bounds.

use super::Quotient;
use crate::graph::NONE;

/// A list is left stale only if it is longer than this, and this many times as long as the front.
const LONG_LIST: usize = 256;
const LONG_BESIDE_FRONT: usize = 64;
/// A stale list is read again once the fronts that it has missed have one variable for this many of its entries.
const ENTRIES_PER_VARIABLE: usize = 4;

impl Quotient {
    /// A variable's list never grows, so this need be asked only at the start.
    pub(super) fn has_long_lists(&self) -> bool {
        self.nodes.iter().any(|node| node.length as usize > LONG_LIST)
    }

    /// Takes out of the front the variables whose lists are not yet worth reading, and refreshes the others.
    pub(super) fn postpone_long_lists(&mut self) {
        let mut front = std::mem::take(&mut self.front);
        let width = front.len();
        front.retain(|&variable| {
            let (length, missed) = (self.nodes[variable as usize].length as usize, &mut self.missed[variable as usize]);
            let is_due = match *missed {
                0 => length <= LONG_LIST.max(LONG_BESIDE_FRONT * width),
                missed => length <= ENTRIES_PER_VARIABLE * (missed as usize + width),
            };
            if is_due {
                self.refresh(variable as usize);
            } else {
                *missed += width as u32;
                self.queue.remove(variable as usize);
                self.postponed.push(variable);
            }
            is_due
        });
        self.front = front;
    }

    /// If the list of `variable` is stale, replaces each entry by the element that it has become or is now part of.
    ///
    /// A pivot is no element until its step ends, so it is listed as a variable, for that step to drop.
    #[inline]
    pub(super) fn refresh(&mut self, variable: usize) {
        if std::mem::take(&mut self.missed[variable]) == 0 {
            return;
        }
        let (node, absorbers) = (&mut self.nodes[variable], &mut *self.absorbers);
        let list = &mut self.pool[node.start..][..node.length as usize];
        list.iter_mut().for_each(|entry| *entry = last_absorber(absorbers, *entry));
        let is_element = |entry: &u32| absorbers[*entry as usize] != NONE;
        list.sort_unstable_by_key(|entry| (!is_element(entry), *entry));
        let mut length = 0;
        for index in 0..list.len() {
            list[length] = list[index];
            length += usize::from(list.get(index + 1) != Some(&list[index]));
        }
        (node.length, node.element_count) = (length as u32, list[..length].partition_point(is_element) as u32);
    }
}

/// The end of the chain of absorbers from `node`, to which the whole chain then points.
fn last_absorber(absorbers: &mut [u32], mut node: u32) -> u32 {
    let mut last = node;
    while ![NONE, last].contains(&absorbers[last as usize]) {
        last = absorbers[last as usize];
    }
    while node != last {
        node = std::mem::replace(&mut absorbers[node as usize], last);
    }
    last
}

#[cfg(test)]
mod tests {
    use crate::Graph;
    use crate::graph::VertexWeights;
    use crate::ordering::minimum_degree::{Piece, Score, Scratch};
    use crate::runtime::Random;

    /// An elimination counts its operations from its elements, so a wrong one shows against the elimination tree's count.
    #[test]
    fn stale_lists_leave_every_element_exact() {
        let mut scratch = Scratch::default();
        for seed in 0..24 {
            let mut random = Random::new(seed);
            let (n, hubs, halo) = (2000, 6 + random.below(12), random.below(3));
            let mut edges = Vec::new();
            for vertex in 0..n {
                edges.extend((0..1 + random.below(4)).map(|_| [vertex, random.below(hubs)]));
                edges
                    .extend((0..random.below(1 + seed as usize % 4)).map(|_| [vertex, (vertex + random.below(9)) % n]));
            }
            let edges: Vec<_> = edges.into_iter().map(|ends| ends.map(|end| end as u32)).collect();
            let graph = Graph::from_edges(n, &edges, None).unwrap();
            let vertices: Vec<u32> = (halo as u32..n as u32).collect();
            let piece = Piece::new(&graph, &VertexWeights::UNIT, &vertices, &mut scratch);
            let (order, operations) =
                piece.eliminate([Score::Degree, Score::MeanFill][seed as usize / 12], &mut scratch);
            let ordered: Vec<u32> = order.iter().map(|&number| vertices[number as usize]).collect();
            assert_eq!(operations, Piece::new(&graph, &VertexWeights::UNIT, &ordered, &mut scratch).operations());
        }
    }
}
