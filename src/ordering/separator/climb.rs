//! Hill climbing on a vertex separator (Ashcraft and Liu, 1994), toward one side at a time (Karypis and Kumar, 1998).
//!
//! A vertex that leaves the separator for one side pulls in its neighbours on the other. While all moves go one way
//! gains only rise and no vertex can return, so a pass needs no locks, and taking moves back only restores labels.
//!
//! ```text
//!   0 - S - 1 - 1          0 - S - 1 - 1
//!   0 - v - 1 - 1    ->    0 - 0 - S - 1      v goes to side 0
//!   0 - S - 1 - 1          0 - S - 1 - 1
//! ```

use super::trisection::{Criterion, Rank, SEPARATOR, Trisection};
use crate::graph::WeightedGraph;
use crate::kernels::{GainQueue, Pass, climb};
use crate::runtime::{Array, Random, parallel};

/// A pass gives up after as many fruitless moves as the separator has vertices, but no more than this.
const MOST_PATIENCE: usize = 400;

/// Memory that a thread reuses from pass to pass.
#[derive(Default)]
pub(crate) struct Climber {
    /// For a vertex of the separator, its weight less that of the neighbours that it would pull in.
    gains: Array<i32>,
    /// The same at the start of a pass, in the order of the separator.
    first_gains: Array<i32>,
    queue: GainQueue,
    /// The vertices that changed label, in order.
    changes: Array<u32>,
}

impl Climber {
    /// Makes up to `passes` passes, to the two sides in turn, until neither improves `split`.
    pub fn improve(
        &mut self,
        graph: &WeightedGraph,
        split: &mut Trisection,
        criterion: &Criterion,
        passes: usize,
        random: &mut Random,
    ) {
        let mut side = u8::from(split.weights[1] < split.weights[0]);
        let mut fruitless = 0;
        for _ in 0..passes {
            random.shuffle(&mut split.separator);
            let patience = (split.separator.len() + 5).min(MOST_PATIENCE);
            let is_better = self.pass(graph, split, criterion, side, patience, std::iter::empty());
            fruitless = if is_better { 0 } else { fruitless + 1 };
            if fruitless == 2 {
                break;
            }
            side = 1 - side;
        }
        debug_assert!(split.is_consistent(graph));
    }

    /// Grows side 0 from a random vertex up to the limit, and returns the best split on the way.
    pub fn grow(
        &mut self,
        graph: &WeightedGraph,
        total: i64,
        criterion: &Criterion,
        random: &mut Random,
    ) -> Trisection {
        let n = graph.vertex_count();
        let mut split = Trisection { sides: Array::filled(n, 1), separator: Array::new(), weights: [0, total, 0] };
        let first = random.below(n);
        self.pass(graph, &mut split, criterion, 0, usize::MAX, (first..n).chain(0..first));
        split
    }

    /// Moves vertices to `side`, taking the next of `seeds` into the separator whenever it runs out of them.
    fn pass(
        &mut self,
        graph: &WeightedGraph,
        split: &mut Trisection,
        criterion: &Criterion,
        side: u8,
        patience: usize,
        seeds: impl Iterator<Item = usize>,
    ) -> bool {
        let other = 1 - side;
        if self.gains.len() < graph.vertex_count() {
            self.gains = Array::zeroed(graph.vertex_count());
        }
        self.queue.clear();
        self.changes.clear();
        // The pass is serial, but the gains that it starts from need not be.
        self.first_gains.resize(split.separator.len(), 0);
        parallel::for_each_chunk(&mut self.first_gains, graph.edges.task_length(), |start, gains| {
            for (gain, &vertex) in gains.iter_mut().zip(&split.separator[start..]) {
                *gain = gain_of(graph, split, vertex as usize, other);
            }
        });
        for (&vertex, &gain) in split.separator.iter().zip(&self.first_gains) {
            self.gains[vertex as usize] = gain;
            self.queue.push(vertex, gain);
        }

        let is_growing = patience == usize::MAX;
        let pass =
            OneSided { climber: self, graph, split, criterion, side, seeds, is_growing, kept: 0, ceiling: i64::MAX };
        let [first, best] = climb(pass, patience);
        (best.0, best.1) < (first.0, first.1)
    }

    /// Takes `vertex` from side `from` into the separator.
    #[inline]
    fn pull_in(&mut self, graph: &WeightedGraph, split: &mut Trisection, vertex: usize, from: u8) {
        let weight = graph.weights.first(vertex);
        split.relabel(vertex, weight, SEPARATOR);
        self.changes.push(vertex as u32);
        let mut pulled = 0;
        for &neighbor in graph.edges.neighbors(vertex) {
            let label = split.sides[neighbor as usize];
            pulled += graph.weights.first(neighbor as usize) * i64::from(label == from);
            if label == SEPARATOR {
                self.gains[neighbor as usize] += weight as i32;
                self.queue.push(neighbor, self.gains[neighbor as usize]);
            }
        }
        self.gains[vertex] = (weight - pulled) as i32;
        self.queue.push(vertex as u32, self.gains[vertex]);
    }
}

/// The weight of `vertex`, less that of its neighbours on side `other`.
#[inline]
fn gain_of(graph: &WeightedGraph, split: &Trisection, vertex: usize, other: u8) -> i32 {
    let on_other =
        |&neighbor: &u32| graph.weights.first(neighbor as usize) * i64::from(split.sides[neighbor as usize] == other);
    (graph.weights.first(vertex) - graph.edges.neighbors(vertex).iter().map(on_other).sum::<i64>()) as i32
}

/// A pass toward `side`.
struct OneSided<'a, I> {
    climber: &'a mut Climber,
    graph: &'a WeightedGraph<'a>,
    split: &'a mut Trisection,
    criterion: &'a Criterion,
    side: u8,
    seeds: I,
    is_growing: bool,
    /// How many of the changes stay.
    kept: usize,
    /// A separator that has doubled does not recover.
    ceiling: i64,
}

impl<I: Iterator<Item = usize>> Pass for OneSided<'_, I> {
    type Rank = Rank;

    #[inline]
    fn rank(&self) -> Rank {
        self.criterion.rank(self.split.weights)
    }

    #[inline]
    fn step(&mut self, _: Rank) -> bool {
        let (side, other) = (self.side, 1 - self.side);
        let Self { climber, graph, split, .. } = self;
        if split.weights[2] > self.ceiling {
            return false;
        }
        let current = |vertex: u32| (split.sides[vertex as usize] == SEPARATOR).then(|| climber.gains[vertex as usize]);
        let Some((vertex, gain)) = climber.queue.peek(current) else {
            let is_behind = split.weights[usize::from(other)] > split.weights[usize::from(side)];
            let seed = self.seeds.find(|&seed| split.sides[seed] == other && is_behind);
            return seed.map(|seed| climber.pull_in(graph, split, seed, other)).is_some();
        };
        debug_assert_eq!(gain, gain_of(graph, split, vertex as usize, other));
        let weight = graph.weights.first(vertex as usize);
        if split.weights[usize::from(side)] + weight > self.criterion.limit {
            climber.queue.pop();
            return true;
        }
        split.relabel(vertex as usize, weight, side);
        climber.changes.push(vertex);
        for &neighbor in graph.edges.neighbors(vertex as usize) {
            if split.sides[neighbor as usize] == other {
                climber.pull_in(graph, split, neighbor as usize, other);
            }
        }
        true
    }

    #[inline]
    fn keep(&mut self) {
        self.kept = self.climber.changes.len();
        if !self.is_growing && self.split.weights[0].max(self.split.weights[1]) <= self.criterion.limit {
            self.ceiling = 2 * self.split.weights[2];
        }
    }

    fn roll_back(&mut self) {
        let Self { climber, graph, split, side, kept, .. } = self;
        for &vertex in climber.changes[*kept..].iter().rev() {
            let earlier = if split.sides[vertex as usize] == *side { SEPARATOR } else { 1 - *side };
            split.relabel(vertex as usize, graph.weights.first(vertex as usize), earlier);
        }
        // A vertex still in the separator was there from the start or changed once, so it is listed once.
        split.separator.extend_from_slice(&climber.changes[..*kept]);
        split.separator.retain(|&vertex| split.sides[vertex as usize] == SEPARATOR);
    }
}
