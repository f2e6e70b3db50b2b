//! The course of an elimination, which may start before it is known what it has to beat.

use super::knot::Pace;
use super::{FRESH, Quotient};
use crate::Graph;
use crate::metrics::Cost;
use crate::ordering::minimum_degree::bound::Forecast;
use crate::ordering::minimum_degree::{Bound, Score};
use crate::runtime::{Array, checkpoint};

/// How an elimination has ended.
pub(crate) enum Outcome {
    /// With an order that takes so many operations.
    Counted(f64),
    /// With an order that it has finished in a hurry, without counting.
    Rough,
    /// Unfinished, since the bound is out of reach.
    Lost,
}

/// An order of the interior vertices of a graph, in the making.
pub(crate) struct Elimination {
    pub order: Array<u32>,
    score: Score,
    operations: f64,
    forecast: Forecast,
    pace: Pace,
    is_crawling: bool,
    has_long_lists: bool,
    /// The size of the variables that are never eliminated.
    halo: i32,
    /// The length from which the pool is compacted.
    crowded: usize,
}

impl Elimination {
    /// Sets `quotient` up for the first `interior` vertices of `graph`.
    pub fn new(quotient: &mut Quotient, graph: &Graph<u32>, sizes: &[i32], interior: usize, score: Score) -> Self {
        quotient.start(graph, sizes, score, interior);
        Self {
            order: Array::with_capacity(interior),
            score,
            operations: 0.0,
            forecast: Forecast::default(),
            pace: Pace::new(graph.size()),
            is_crawling: false,
            has_long_lists: quotient.has_long_lists(),
            halo: sizes[interior..].iter().sum(),
            crowded: 2 * quotient.pool.len() + quotient.nodes.len(),
        }
    }

    /// Goes on in the same `quotient`, asking for the `bound` before each step. With a halo that must be [`Bound::NONE`].
    ///
    /// While the bound is unknown, this stops short of the dear steps and returns `None`, to be called again. The
    /// outcome does not depend on when the bound comes.
    #[inline]
    pub fn advance(&mut self, quotient: &mut Quotient, bound: impl Fn() -> Option<Bound>) -> Option<Outcome> {
        loop {
            match bound() {
                Some(bound) if bound.is_out_of_reach(&self.forecast) => return Some(Outcome::Lost),
                Some(bound) if bound.may_hurry && self.is_crawling => {
                    quotient.finish_roughly(&mut self.order);
                    return Some(Outcome::Rough);
                }
                None if self.is_crawling || self.forecast.is_swallowing || quotient.remaining == 0 => return None,
                _ => {}
            }
            let Some(pivot) = quotient.queue.pop() else {
                debug_assert_eq!(quotient.remaining, self.halo);
                return Some(Outcome::Counted(self.operations));
            };
            checkpoint();
            if quotient.floors[pivot] != FRESH {
                quotient.requeue(pivot, self.score);
                continue;
            }
            let (operations, below) = quotient.step(pivot, self.score, self.has_long_lists);
            self.order.extend(quotient.ring(pivot));
            self.operations += operations;
            let spent = Cost { operations: self.operations, critical_path: quotient.paths[pivot] };
            self.forecast.note(spent, below, quotient.remaining);
            self.is_crawling = self.pace.is_crawling(quotient.reads, quotient.remaining);
            if quotient.pool.len() > self.crowded {
                quotient.compact();
                self.crowded = self.crowded.max(2 * quotient.pool.len());
            }
        }
    }
}
