//! Keeping hubs from slowing an elimination down.
//!
//! A hub is in most fronts, and reading its long list for each would take far longer than all the rest. But its degree
//! falls by no more than the columns eliminated beside it, so it cannot be a pivot for a while. Until then its list is
//! left stale, and it is queued by that floor. The other variables lose nothing by it: what the hub's list would have
//! told of their elements is read from the elements' own lists.

use super::{ABSORBED, Quotient, Score};
use crate::graph::NONE;

/// A shorter list is always read.
const LONG_LIST: usize = 32;
/// The floor of a variable whose list is up to date.
pub(super) const FRESH: i32 = i32::MIN;

impl Quotient {
    /// A variable's list never grows, so this need be asked only at the start.
    pub(super) fn has_long_lists(&self) -> bool {
        self.nodes.iter().any(|node| node.length as usize > LONG_LIST)
    }

    /// Measures the elements that meet the front, and takes out of it the variables whose lists are not worth reading.
    pub(super) fn measure_beside_hubs(&mut self) {
        let mut front = std::mem::take(&mut self.front);
        let width: i64 = front.iter().map(|&variable| -i64::from(self.nodes[variable as usize].size)).sum();
        let mut unread = 0;
        front.retain(|&variable| {
            let (node, floor) = (self.nodes[variable as usize], self.floors[variable as usize]);
            let can_wait = floor != FRESH
                || node.length as usize > LONG_LIST
                    && (variable as usize >= self.interior || i64::from(node.degree) > 2 * width);
            if can_wait {
                unread += node.length as usize;
                self.postponed.push(variable);
            }
            !can_wait
        });
        self.front = front;
        if unread > 0 && self.list_elements_met(unread) {
            return self.measure_from_elements();
        }
        for index in 0..self.postponed.len() {
            self.refresh(self.postponed[index] as usize);
        }
        self.front.extend_from_slice(&self.postponed);
        self.postponed.clear();
        self.measure_elements();
    }

    /// Lists the elements of the front's variables, unless their lists have more than `most` entries in all.
    fn list_elements_met(&mut self, most: usize) -> bool {
        let (nodes, mark) = (&mut *self.nodes, self.clock);
        self.clock += 1;
        self.met.clear();
        let mut entries = 0;
        for &variable in &self.front {
            let node = nodes[variable as usize];
            for &number in &self.pool[node.start..][..node.element_count as usize] {
                let element = &mut nodes[number as usize];
                if element.stamp != ABSORBED && element.stamp != mark {
                    element.stamp = mark;
                    entries += element.length as usize;
                    self.met.push(number);
                }
            }
            if entries > most {
                return false;
            }
        }
        true
    }

    /// Does what [`measure_elements`](Self::measure_elements) does, for the elements listed.
    fn measure_from_elements(&mut self) {
        self.front.iter().chain(&self.postponed).for_each(|&variable| self.queue.remove(variable as usize));
        for &element in &self.met {
            let node = self.nodes[element as usize];
            let variables = &self.pool[node.start..][..node.length as usize];
            self.reads += variables.len();
            let outside: i32 = variables.iter().map(|&variable| self.nodes[variable as usize].size.max(0)).sum();
            self.nodes[element as usize].stamp = self.clock + outside as u64;
        }
    }

    /// Lowers the floors of the postponed variables, beside which `columns` have been eliminated.
    pub(super) fn lower_floors(&mut self, columns: i32) {
        for variable in self.postponed.iter().map(|&variable| variable as usize) {
            let floor = &mut self.floors[variable];
            *floor = (if *floor == FRESH { self.nodes[variable].degree } else { *floor } - columns).max(0);
        }
    }

    /// Queues a stale variable, whose floor has come to the head of the queue, by its exact degree.
    pub(super) fn requeue(&mut self, variable: usize, score: Score) {
        self.refresh(variable);
        let (node, mark) = (self.nodes[variable], self.clock);
        self.clock += 1;
        let (elements, variables) =
            self.pool[node.start..][..node.length as usize].split_at(node.element_count as usize);
        self.nodes[variable].stamp = mark;
        let (mut degree, mut clique) = (0, node.size);
        let mut count = |nodes: &mut [super::Node], variables: &[u32]| {
            for other in variables.iter().map(|&other| other as usize) {
                if nodes[other].size > 0 && std::mem::replace(&mut nodes[other].stamp, mark) != mark {
                    degree += nodes[other].size;
                }
            }
        };
        for &element in elements {
            let element = self.nodes[element as usize];
            count(&mut self.nodes, &self.pool[element.start..][..element.length as usize]);
            (clique, self.reads) = (clique.max(element.degree), self.reads + element.length as usize);
        }
        count(&mut self.nodes, variables);
        self.nodes[variable].degree = degree;
        self.queue.insert(variable, score.of(degree, clique - node.size, node.size));
    }

    /// If the list of `variable` is stale, replaces each entry by the element that it has become or is now part of.
    ///
    /// A pivot is no element until its step ends, so it is listed as a variable, for that step to drop.
    #[inline]
    fn refresh(&mut self, variable: usize) {
        if std::mem::replace(&mut self.floors[variable], FRESH) == FRESH {
            return;
        }
        let (node, absorbers, is_listed) = (&mut self.nodes[variable], &mut *self.absorbers, &mut *self.is_listed);
        let list = &mut self.pool[node.start..][..node.length as usize];
        self.reads += list.len();
        let (mut length, mut element_count) = (0, 0);
        for index in 0..list.len() {
            let entry = last_absorber(absorbers, list[index]);
            if !std::mem::replace(&mut is_listed[entry as usize], true) {
                list[length] = entry;
                if absorbers[entry as usize] != NONE {
                    list.swap(element_count, length);
                    element_count += 1;
                }
                length += 1;
            }
        }
        list[..length].iter().for_each(|&entry| is_listed[entry as usize] = false);
        (node.length, node.element_count) = (length as u32, element_count as u32);
    }
}

/// The end of the chain of absorbers from `node`, to which the whole chain then points.
pub(super) fn last_absorber(absorbers: &mut [u32], mut node: u32) -> u32 {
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
    use crate::graph::{VertexWeights, WeightedGraph};
    use crate::metrics::Cost;
    use crate::ordering::minimum_degree::{Bound, GreedyOrder, Score};
    use crate::runtime::Random;

    /// An elimination counts its operations from its elements, so a wrong one shows against the elimination tree's count.
    #[test]
    fn stale_lists_leave_every_element_exact() {
        for seed in 0..24 {
            let mut random = Random::new(seed);
            let (n, hubs) = (2000, 6 + random.below(12));
            let mut edges = Vec::new();
            for vertex in 0..n {
                edges.extend((0..1 + random.below(4)).map(|_| [vertex, random.below(hubs)]));
                edges
                    .extend((0..random.below(1 + seed as usize % 4)).map(|_| [vertex, (vertex + random.below(9)) % n]));
            }
            let edges: Vec<_> = edges.into_iter().map(|ends| ends.map(|end| end as u32)).collect();
            let graph = Graph::from_edges(n, &edges, None).unwrap();
            let graph = WeightedGraph::new(&graph, &VertexWeights::UNIT);
            let (order, operations) =
                GreedyOrder::new(&graph, [Score::Degree, Score::MeanFill][seed as usize / 12]).finish(Bound::NONE);
            assert_eq!(operations, Cost::of(&graph, &order).operations);
        }
    }
}
