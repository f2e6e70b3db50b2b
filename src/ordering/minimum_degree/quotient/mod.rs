//! Greedy elimination on a quotient graph, with the approximate degrees of Amestoy, Davis and Duff (1996).
//!
//! An eliminated variable becomes an element: the clique of its neighbours, stored as one list. Variables with the
//! same neighbours merge, and an element inside a newer one is absorbed. Halo variables count in every degree but
//! are never eliminated (Pellegrini, Roman and Amestoy, 2000).

mod elimination;
mod hubs;
mod knot;
mod lookahead;

pub(super) use elimination::{Elimination, Outcome};
use hubs::FRESH;

use super::Score;
use super::queue::ScoreQueue;
use crate::Graph;
use crate::graph::NONE;
use crate::metrics::block_operations;
use crate::runtime::Array;

/// The stamp of an absorbed element.
const ABSORBED: u64 = 0;

/// A variable, or the element that it has become.
#[derive(Clone, Copy)]
#[repr(align(32))] // So that none lies across two cache lines.
struct Node {
    /// Where its list starts in the pool. A variable lists elements and then variables; an element, variables.
    start: usize,
    length: u32,
    element_count: u32,
    /// How many columns a variable stands for: negated while it is in the new element, and zero once it is gone.
    size: i32,
    /// For a variable, a bound on the size of its neighbours; for an element, the size of its variables.
    degree: i32,
    /// For an element met in this step, the clock plus the size of its variables outside the new element.
    stamp: u64,
}

/// The quotient graph, with memory that is reused from graph to graph.
///
/// Invariants, between steps: a live element lists exactly the variables of its clique, beside some that are gone; a
/// variable that is not stale lists every live element that lists it; `remaining` is the sum of the variables' sizes;
/// the queue holds the interior variables that are left; and every stamp is below the clock.
#[derive(Default)]
pub(super) struct Quotient {
    nodes: Array<Node>,
    pool: Array<u32>,
    /// The variables of the new element, and for each a hash of its list.
    front: Array<u32>,
    hashes: Array<u32>,
    /// The variables of the new element that are left out of the front, with their lists stale.
    postponed: Array<u32>,
    /// For a variable whose list is stale, what its degree is at least; else [`FRESH`].
    floors: Array<i32>,
    /// The elements that the front meets, where some variables are postponed.
    met: Array<u32>,
    /// All false between uses.
    is_listed: Array<bool>,
    /// For an element, the one that absorbed it as a pivot, or itself; for a variable, [`NONE`].
    absorbers: Array<u32>,
    /// For an element, the operations on a costliest path down from it.
    paths: Array<f64>,
    /// A hash table of positions in the front, chained through `collisions`.
    table: Array<u32>,
    collisions: Array<u32>,
    /// Merged variables form a ring, and are eliminated together.
    rings: Array<u32>,
    queue: ScoreQueue,
    /// Variables from here on are the halo.
    interior: usize,
    /// The size of all variables, and of those not yet eliminated.
    total: i32,
    remaining: i32,
    clock: u64,
    /// About how many entries of lists have been read.
    reads: usize,
}

impl Quotient {
    /// Eliminates `pivot`, and returns the operations of that and the size of the element that it leaves.
    #[inline]
    fn step(&mut self, pivot: usize, score: Score, has_long_lists: bool) -> (f64, i32) {
        let mut columns = std::mem::take(&mut self.nodes[pivot].size);
        let path_beneath = self.gather_front(pivot);
        self.fetch_front();
        if has_long_lists {
            self.measure_beside_hubs()
        } else {
            self.measure_elements()
        }
        columns += self.update_lists(pivot);
        self.lower_floors(columns);
        self.merge_twins();
        self.remaining -= columns;
        let below = self.finish_element(pivot, score);
        let operations = block_operations(f64::from(columns), f64::from(below));
        self.paths[pivot] = path_beneath + operations;
        (operations, below)
    }

    /// The variables that have been merged into `pivot`, and go with it.
    fn ring(&self, pivot: usize) -> impl Iterator<Item = u32> {
        let next = move |&member: &u32| Some(self.rings[member as usize]).filter(|&next| next as usize != pivot);
        std::iter::successors(Some(pivot as u32), next)
    }

    fn start(&mut self, graph: &Graph<u32>, sizes: &[i32], score: Score, interior: usize) {
        self.pool.clear();
        self.pool.extend_from_slice(graph.adjacency());
        self.nodes.clear();
        self.nodes.extend(sizes.iter().enumerate().map(|(vertex, &size)| {
            let degree = graph.neighbors(vertex).iter().map(|&neighbor| sizes[neighbor as usize]).sum();
            Node {
                start: graph.row(vertex).start,
                length: graph.degree(vertex) as u32,
                element_count: 0,
                size,
                degree,
                stamp: 1,
            }
        }));
        self.rings.clear();
        self.rings.extend(0..sizes.len() as u32);
        self.floors.reset(sizes.len(), FRESH);
        self.paths.resize(sizes.len(), 0.0);
        self.is_listed.resize(sizes.len(), false);
        self.absorbers.reset(sizes.len(), NONE);
        self.queue.prepare(interior);
        (0..interior)
            .for_each(|vertex| self.queue.insert(vertex, score.of(self.nodes[vertex].degree, 0, sizes[vertex])));
        self.total = sizes.iter().sum();
        (self.interior, self.remaining, self.clock, self.reads) = (interior, self.total, 2, 0);
    }

    /// Collects the pivot's neighbours, direct and through its elements, which the new element absorbs.
    /// Returns the costliest of their paths.
    fn gather_front(&mut self, pivot: usize) -> f64 {
        let Node { start, length, element_count, .. } = self.nodes[pivot];
        let (elements, variables) = self.pool[start..start + length as usize].split_at(element_count as usize);
        let nodes = &mut *self.nodes;
        let room =
            variables.len() + elements.iter().map(|&element| nodes[element as usize].length as usize).sum::<usize>();
        self.front.resize(room, 0);
        let (front, mut count) = (&mut *self.front, 0);
        let mut gather = |nodes: &mut [Node], variables: &[u32]| {
            for &variable in variables {
                let size = &mut nodes[variable as usize].size;
                front[count] = variable;
                count += usize::from(*size > 0);
                *size = -size.abs();
            }
        };
        for &element in elements {
            let Node { start, length, .. } = nodes[element as usize];
            gather(nodes, &self.pool[start..start + length as usize]);
            (nodes[element as usize].length, nodes[element as usize].stamp) = (0, ABSORBED);
            self.absorbers[element as usize] = pivot as u32;
        }
        gather(nodes, variables);
        self.front.truncate(count);
        elements.iter().map(|&element| self.paths[element as usize]).fold(0.0, f64::max)
    }

    /// Stamps each element that meets the front with the size of its variables outside the front.
    fn measure_elements(&mut self) {
        for (position, &variable) in self.front.iter().enumerate() {
            self.fetch_ahead_of(position);
            let (nodes, clock) = (&mut *self.nodes, self.clock);
            self.queue.remove(variable as usize);
            let Node { start, element_count, size, .. } = nodes[variable as usize];
            for &element in &self.pool[start..start + element_count as usize] {
                let element = &mut nodes[element as usize];
                let outside = std::hint::select_unpredictable(
                    element.stamp >= clock,
                    element.stamp,
                    clock + element.degree as u64,
                );
                element.stamp = std::hint::select_unpredictable(
                    element.stamp == ABSORBED,
                    ABSORBED,
                    outside.wrapping_add(size as u64),
                );
            }
        }
    }

    /// Prunes the list of each variable of the front, adds the new element to it, and bounds its degree outside the
    /// front. Returns the size of the variables that have no neighbour left outside, which go with the pivot.
    fn update_lists(&mut self, pivot: usize) -> i32 {
        let (nodes, clock) = (&mut *self.nodes, self.clock);
        let mut swallowed = 0;
        self.hashes.clear();
        for variable in self.front.iter().map(|&variable| variable as usize) {
            let Node { start, length, element_count, .. } = nodes[variable];
            let list = &mut self.pool[start..start + length as usize];
            self.reads += list.len() + 4;
            let (mut kept, mut degree, mut hash) = (0, 0u64, 0u32);
            for index in 0..element_count as usize {
                let (element, stamp) = (list[index], nodes[list[index] as usize].stamp);
                let is_kept = stamp > clock;
                nodes[element as usize].stamp = stamp * u64::from(is_kept);
                degree += stamp.saturating_sub(clock);
                hash = hash.wrapping_add(element * u32::from(is_kept));
                list[kept] = element;
                kept += usize::from(is_kept);
            }
            let kept_elements = kept;
            for index in element_count as usize..list.len() {
                let (neighbor, size) = (list[index], nodes[list[index] as usize].size);
                degree += size.max(0) as u64;
                hash = hash.wrapping_add(neighbor * u32::from(size > 0));
                list[kept] = neighbor;
                kept += usize::from(size > 0);
            }
            self.hashes.push(hash);
            let node = &mut nodes[variable];
            if kept == 0 && variable < self.interior {
                swallowed -= std::mem::take(&mut node.size);
                node.length = 0;
                self.rings.swap(pivot, variable);
                continue;
            }
            // The pivot, or an element that it absorbed, has left the list, so there is room for one more.
            list[kept] = list[kept_elements];
            list[kept_elements] = list[0];
            list[0] = pivot as u32;
            (node.length, node.element_count) = (kept as u32 + 1, kept_elements as u32 + 1);
            node.degree = degree.min(node.degree as u64) as i32;
        }
        self.clock += self.total as u64 + 1;
        swallowed
    }

    /// Merges the variables of the front that have the same list.
    fn merge_twins(&mut self) {
        let bits = (2 * self.front.len()).next_power_of_two().ilog2().max(1);
        self.table.reset(1 << bits, NONE);
        self.collisions.resize(self.front.len(), NONE);
        for position in 0..self.front.len() {
            let (variable, hash) = (self.front[position] as usize, self.hashes[position]);
            if self.nodes[variable].size == 0 {
                continue;
            }
            let slot = (u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - bits)) as usize;
            let mut other = self.table[slot] as usize;
            while other != NONE as usize
                && !(self.hashes[other] == hash && self.are_twins(variable, self.front[other] as usize))
            {
                other = self.collisions[other] as usize;
            }
            if let Some(&twin) = self.front.get(other) {
                self.nodes[twin as usize].size += std::mem::take(&mut self.nodes[variable].size);
                self.nodes[variable].length = 0;
                self.rings.swap(twin as usize, variable);
            } else {
                self.collisions[position] = std::mem::replace(&mut self.table[slot], position as u32);
            }
        }
    }

    fn are_twins(&mut self, first: usize, second: usize) -> bool {
        let [one, other] = [first, second].map(|variable| self.nodes[variable]);
        if (one.length, one.element_count, first < self.interior)
            != (other.length, other.element_count, second < self.interior)
        {
            return false;
        }
        let list = |node: Node| &self.pool[node.start + 1..node.start + node.length as usize];
        let stamp = self.clock;
        self.clock += 1;
        list(one).iter().for_each(|&entry| self.nodes[entry as usize].stamp = stamp);
        list(other).iter().all(|&entry| self.nodes[entry as usize].stamp == stamp)
    }

    /// Stores the new element and queues its variables again. Returns their size.
    fn finish_element(&mut self, pivot: usize, score: Score) -> i32 {
        self.front.retain(|&variable| self.nodes[variable as usize].size != 0);
        self.front.extend_from_slice(&self.postponed);
        self.postponed.clear();
        self.absorbers[pivot] = pivot as u32;
        let front_size: i32 = self.front.iter().map(|&variable| -self.nodes[variable as usize].size).sum();
        for variable in self.front.iter().map(|&variable| variable as usize) {
            let node = &mut self.nodes[variable];
            node.size = -node.size;
            node.degree = node.degree.saturating_add(front_size).min(self.remaining) - node.size;
            if variable < self.interior {
                let (floor, clique) = (self.floors[variable], front_size - node.size);
                let degree = if floor == FRESH { node.degree } else { floor.max(clique) };
                self.queue.insert(variable, score.of(degree, clique, node.size));
            }
        }
        let length = self.front.len() as u32;
        self.nodes[pivot] =
            Node { start: self.pool.len(), length, element_count: 0, size: 0, degree: front_size, stamp: 1 };
        self.pool.extend_from_slice(&self.front);
        front_size
    }

    /// Copies the lists still in use to a new pool.
    fn compact(&mut self) {
        let mut pool = Array::with_capacity(self.pool.len());
        for node in self.nodes.iter_mut() {
            if node.stamp == ABSORBED {
                node.length = 0;
            }
            let start = std::mem::replace(&mut node.start, pool.len());
            pool.extend_from_slice(&self.pool[start..start + node.length as usize]);
        }
        self.pool = pool;
    }
}
