//! Multilevel bisection of one stretch of the curve, steered by the pulls on its vertices.
//!
//! The coarsening is the partitioner's. Several contenders solve a middling level, each on a coarsening of its own,
//! and drop out on the way back up.

use super::steered::{Candidate, Problem, Search};
use crate::coarsen::{Coarsening, Hierarchy, WeightedGraph};
use crate::graph::VertexWeights;
use crate::runtime::parallel::{self, ScratchPool};
use crate::runtime::{Array, Random, mix};

/// One bisection, and how hard to work on it.
#[derive(Clone, Copy)]
pub(super) struct Bisection<'a> {
    pub searches: &'a ScratchPool<Box<Search>>,
    /// How many vertices the finest level has.
    pub size: usize,
    pub contenders: usize,
    pub is_skewed: bool,
}

impl Bisection<'_> {
    /// The best sides that the contenders find.
    pub fn solve(&self, problem: &Problem, seed: u64) -> Array<u8> {
        let best = self.candidates(problem, self.contenders, seed).into_iter().min_by_key(|candidate| candidate.score);
        best.expect("there is a contender").sides
    }

    pub fn improve(&self, problem: &Problem, sides: Array<u8>) -> Candidate {
        self.searches.with(|search| search.improve(problem, sides, crate::knob!("XPASSES", 3)))
    }

    fn candidates(&self, problem: &Problem, contenders: usize, seed: u64) -> Array<Candidate> {
        let n = problem.pulls.len();
        let coarsest = crate::knob!("COARSEST", 32usize);
        if contenders > 1 && n <= ((self.size as f64 * crate::knob!("CS", 0.1)) as usize).max(crate::knob!("CMIN", 128))
        {
            let contest =
                parallel::map(contenders, |contender| self.candidates(problem, 1, mix(seed, contender as u64)));
            return contest.into_iter().flatten().collect();
        }
        let Some((coarse, parents)) =
            (n > coarsest).then(|| self.coarsen(problem, coarsest, contenders == 1, seed)).flatten()
        else {
            return [self.grow(problem, seed)].into_iter().collect();
        };
        let mut ranked: Array<_> = self.candidates(&coarse, contenders, mix(seed, 0)).into_iter().enumerate().collect();
        drop(coarse);
        ranked.sort_unstable_by_key(|(index, candidate)| (candidate.score, *index));
        ranked.truncate(((contenders * self.size) as f64 * crate::knob!("BUDGET", 0.25) / n as f64).max(1.0) as usize);
        parallel::map_items(ranked, |(_, coarse)| {
            self.improve(problem, parents.iter().map(|&parent| coarse.sides[parent as usize]).collect())
        })
    }

    /// A problem of about a quarter the size, and each vertex's place in it.
    fn coarsen(&self, problem: &Problem, coarsest: usize, shuffle: bool, seed: u64) -> Option<(Problem, Array<u32>)> {
        let settings = Coarsening {
            stop: (problem.pulls.len() as f64 * crate::knob!("STOP", 0.33)) as usize,
            resolution: coarsest / 2,
            sizes: [4; 3],
            propagation_rounds: if self.is_skewed { 2 } else { 0 },
            shuffle: shuffle && self.contenders > 1,
            seed,
        };
        let mut hierarchy = Hierarchy::new(&problem.graph, None, &settings);
        let top = hierarchy.top();
        let count = top.vertex_count();
        if hierarchy.depth() == 0 || count < 4 {
            return None;
        }
        let weights = VertexWeights::new((0..count).map(|vertex| top.weights.first(vertex)).collect(), 1);
        let graph = WeightedGraph { graph: top.graph.view().into_owned().ok()?, weights };
        let parents = std::iter::from_fn(|| hierarchy.pop())
            .reduce(|upper, lower| lower.iter().map(|&vertex| upper[vertex as usize]).collect())?;
        let mut pulls = Array::zeroed(count);
        parents.iter().zip(&problem.pulls).for_each(|(&parent, pull)| pulls[parent as usize] += pull);
        Some((Problem::new(graph, pulls, problem.target), parents))
    }

    /// The best of a few sides, each grown from one vertex: the one pulled there hardest, or a random one.
    fn grow(&self, problem: &Problem, seed: u64) -> Candidate {
        let (n, mut random) = (problem.pulls.len(), Random::new(seed));
        let candidates = (0..crate::knob!("TRIALS", 3usize)).map(|trial| {
            let (start, side) = match trial {
                0 | 1 => {
                    let pull = |&vertex: &usize| problem.pulls[vertex] * if trial == 0 { 1 } else { -1 };
                    ((0..n).min_by_key(pull).unwrap_or(0), trial as u8)
                }
                _ => {
                    let start = random.below(n);
                    (start, u8::from(problem.pulls[start] > 0))
                }
            };
            let mut sides = Array::filled(n, 1 - side);
            sides[start] = side;
            self.searches.with(|search| search.improve(problem, sides, crate::knob!("GPASSES", 1)))
        });
        candidates.min_by_key(|candidate| candidate.score).expect("there is a trial")
    }
}
