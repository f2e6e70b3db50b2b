//! Multilevel bisection of one stretch of the curve, steered by the pulls on its vertices.
//!
//! The coarsening is the partitioner's. Several contenders solve a middling level, each on a coarsening of its own,
//! and drop out on the way back up.

use super::steered::{Candidate, Problem, Score, SteeredClimber};
use crate::graph::{VertexWeights, WeightedGraph, gather};
use crate::multilevel::coarsen::{Clusters, Coarsening, Hierarchy, is_large};
use crate::multilevel::contest::{Course, winner};
use crate::runtime::parallel::{self, ScratchPool};
use crate::runtime::{Array, Random, mix};

/// Coarsening stops at this many vertices.
const COARSEST: usize = 48;
/// The contest starts on the first level with at most a fifth of the vertices, or this many.
const SMALL_CONTEST: usize = 400;
/// The most passes over each level.
const PASSES: usize = 3;

/// One bisection, and how hard to work on it.
pub(super) struct Bisection<'a> {
    searches: &'a ScratchPool<Box<SteeredClimber>>,
    /// How many vertices the finest level has.
    size: usize,
    contenders: usize,
    is_skewed: bool,
}

impl<'a> Bisection<'a> {
    pub fn new(problem: &Problem, contenders: usize, searches: &'a ScratchPool<Box<SteeredClimber>>) -> Self {
        Self { searches, size: problem.pulls.len(), contenders, is_skewed: problem.graph.has_skewed_degrees() }
    }

    /// The best that the contenders find.
    pub fn solve(&self, problem: &Problem, seed: u64) -> Candidate {
        self.contest(problem, self.contenders, seed)
    }

    pub fn improve(&self, problem: &Problem, sides: Array<u8>) -> Candidate {
        self.searches.with(|search| search.improve(problem, sides, PASSES))
    }

    fn contest(&self, finest: &Problem, contenders: usize, mut seed: u64) -> Candidate {
        let mut levels = Levels { bisection: self, finest, coarse: Vec::new() };
        let entries = loop {
            let top = levels.top();
            let is_contested = top.pulls.len() <= SMALL_CONTEST.max(self.size / 5);
            if contenders > 1 && is_contested {
                break parallel::map(contenders, |contender| self.contest(top, 1, mix(seed, contender as u64)));
            }
            let Some(level) = self.coarsen(top, is_contested, seed) else {
                break [self.grow(top, seed)].into_iter().collect();
            };
            levels.coarse.push(level);
            seed = mix(seed, 0);
        };
        winner(levels, entries, (contenders * self.size) as f64 / 4.0)
    }

    /// A problem of about a quarter the size, and each vertex's place in it.
    fn coarsen(&self, problem: &Problem, shuffle: bool, seed: u64) -> Option<(Problem, Array<u32>)> {
        let n = problem.pulls.len();
        if n <= COARSEST {
            return None;
        }
        let settings = Coarsening {
            stop: (n - 1) / 3,
            slack: 0.0,
            resolution: COARSEST,
            method: if self.is_skewed { Clusters::Propagated(16) } else { Clusters::Grown([4; 3]) },
            shuffle,
            is_large_call: is_large(&problem.graph.edges),
            has_suitors: false,
            seed,
        };
        let mut hierarchy = Hierarchy::new(&problem.graph, None, &settings);
        let (top, count) = (hierarchy.top(), hierarchy.top().vertex_count());
        if hierarchy.depth() == 0 || count < 4 {
            return None;
        }
        let copy = |values| Array::from_slice(values);
        let edge_weights = top.edges.edge_weights().map(|weights| copy(weights).into());
        let graph = WeightedGraph {
            edges: crate::Graph::from_parts(copy(top.edges.offsets()), copy(top.edges.adjacency()), edge_weights),
            weights: VertexWeights::new((0..count).map(|vertex| top.weights.first(vertex)).collect(), 1),
        };
        let parents = std::iter::from_fn(|| hierarchy.pop())
            .reduce(|upper, lower| lower.iter().map(|&vertex| upper[vertex as usize]).collect())?;
        let mut pulls = Array::zeroed(count);
        parents.iter().zip(&problem.pulls).for_each(|(&parent, pull)| pulls[parent as usize] += pull);
        Some((Problem::new(graph, pulls, problem.target), parents))
    }

    /// Grows each side in turn from the vertex that is pulled there hardest, and keeps the better.
    fn grow(&self, problem: &Problem, seed: u64) -> Candidate {
        let (n, mut random) = (problem.pulls.len(), Random::new(seed));
        let [first, second] = [(0, 1), (1, -1)].map(|(side, sign)| {
            // Ties go to a random vertex.
            let offset = random.below(n);
            let start = (offset..n).chain(0..offset).min_by_key(|&vertex| sign * problem.pulls[vertex]);
            let mut sides = Array::filled(n, 1 - side);
            sides[start.unwrap_or(0)] = side;
            self.searches.with(|search| search.improve(problem, sides, 1))
        });
        if second.score < first.score { second } else { first }
    }
}

/// A problem and its coarser versions, each with the vertex in it of each vertex one level finer.
struct Levels<'a> {
    bisection: &'a Bisection<'a>,
    finest: &'a Problem,
    coarse: Vec<(Problem, Array<u32>)>,
}

impl Levels<'_> {
    fn top(&self) -> &Problem {
        self.coarse.last().map_or(self.finest, |(problem, _)| problem)
    }
}

impl Course for Levels<'_> {
    type Solution = Candidate;
    type Rank = Score;

    fn rank(&self, candidate: &Candidate) -> Score {
        candidate.score
    }

    fn advance(&mut self) -> Option<Array<u32>> {
        let (problem, parents) = self.coarse.pop()?;
        parallel::discard(problem);
        Some(parents)
    }

    fn project(&self, candidate: &mut Candidate, parents: &[u32]) {
        candidate.sides = gather(&candidate.sides, parents);
    }

    fn refine(&self, candidate: &mut Candidate) {
        *candidate = self.bisection.improve(self.top(), std::mem::take(&mut candidate.sides));
    }
}
