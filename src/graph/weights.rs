//! Vertex weights as integers. Integer sums are exact in any order, which both balance and determinism rest on.

use std::borrow::Cow;

use super::scale::Scale;
use super::subgraph::gather_rows;
use crate::options::check_amounts;
use crate::runtime::{Array, parallel, prefetch};
use crate::{Error, Options, Result};

/// The most weights that a vertex may have.
pub const MAX_CONSTRAINTS: usize = 64;
/// The most that the vertex weights of one constraint sum to. Every sum is then exact as an `f64` too.
pub(crate) const VERTEX_WEIGHT_BUDGET: f64 = (1u64 << 52) as f64;

/// One or more integer weights for each vertex. Unit weights take no memory.
#[derive(Clone, Debug)]
pub(crate) struct VertexWeights<'a> {
    /// Vertex after vertex; empty when each has the one weight 1.
    values: Cow<'a, [i64]>,
    constraints: usize,
}

impl VertexWeights<'static> {
    pub const UNIT: Self = Self { values: Cow::Borrowed(&[]), constraints: 1 };

    pub fn new(values: Array<i64>, constraints: usize) -> Self {
        Self { values: values.into(), constraints }
    }

    /// The weights in `options`, and for each constraint what one integer unit stands for.
    ///
    /// Whole numbers stay exact. A constraint whose weights are all zero counts vertices instead, with a unit of zero.
    pub fn from_options(options: &Options, vertex_count: usize) -> Result<(Self, Array<f64>)> {
        let constraints = options.constraints;
        if !(1..=MAX_CONSTRAINTS).contains(&constraints) {
            return Err(Error::argument(format!("constraints is {constraints}, outside 1 to {MAX_CONSTRAINTS}")));
        }
        let Some(weights) = options.vertex_weights else {
            return match constraints {
                1 => Ok((Self::UNIT, Array::filled(1, 1.0))),
                _ => Err(Error::argument(format!("constraints is {constraints}, but there are no vertex_weights"))),
            };
        };
        check_amounts("vertex_weights", weights, vertex_count * constraints)?;
        let scales: Array<Scale> = (0..constraints)
            .map(|constraint| {
                let amount = |vertex: usize| weights[vertex * constraints + constraint];
                Scale::exact(vertex_count, amount, VERTEX_WEIGHT_BUDGET)
                    .unwrap_or_else(|| Scale::spreading(vertex_count, amount, VERTEX_WEIGHT_BUDGET))
            })
            .collect();
        let units = scales.iter().map(Scale::unit).collect();
        let values = match &*scales {
            [scale] if scale.is_uniform => return Ok((Self::UNIT, units)),
            [scale] => parallel::tabulate(weights.len(), |at| scale.apply(weights[at])),
            _ => parallel::tabulate(weights.len(), |at| scales[at % constraints].apply(weights[at])),
        };
        Ok((Self::new(values, constraints), units))
    }
}

impl VertexWeights<'_> {
    #[inline]
    pub fn is_unit(&self) -> bool {
        self.values.is_empty()
    }

    #[inline]
    pub fn constraints(&self) -> usize {
        self.constraints
    }

    /// The weight of `vertex` in the first constraint, which for most methods is the only one.
    #[inline]
    pub fn first(&self, vertex: usize) -> i64 {
        if self.is_unit() { 1 } else { self.values[vertex * self.constraints] }
    }

    #[inline]
    pub fn prefetch(&self, vertex: usize) {
        if !self.is_unit() {
            prefetch(&self.values, vertex * self.constraints);
        }
    }

    /// The weight of `vertex` in each constraint.
    #[inline]
    pub fn of(&self, vertex: usize) -> &[i64] {
        if self.is_unit() { &[1] } else { &self.values[vertex * self.constraints..][..self.constraints] }
    }

    /// The sum of each constraint over a graph of `vertex_count` vertices.
    pub fn totals(&self, vertex_count: usize) -> Array<i64> {
        if self.is_unit() {
            return Array::filled(self.constraints, vertex_count as i64);
        }
        // Without a stride the sum vectorises.
        if self.constraints == 1 {
            return Array::filled(1, parallel::sum(self.values.len(), |range| self.values[range].iter().sum()));
        }
        let total = |constraint: usize| {
            parallel::sum(self.values.len() / self.constraints, |vertices| {
                vertices.map(|vertex| self.values[vertex * self.constraints + constraint]).sum::<i64>()
            })
        };
        (0..self.constraints).map(total).collect()
    }

    /// The weight of each of `parts` parts, at `[part * constraints + constraint]`.
    pub fn loads<L: Copy + Into<u32> + Sync>(&self, labels: &[L], parts: usize) -> Array<i64> {
        let block = parallel::share(labels.len(), (16 * parts).max(2 * parallel::task_size()));
        if labels.len() <= block {
            return self.loads_from(0, labels, parts);
        }
        let blocks =
            parallel::map_blocks(labels.len(), block, |range| self.loads_from(range.start, &labels[range], parts));
        (0..parts * self.constraints).map(|at| blocks.iter().map(|loads| loads[at]).sum()).collect()
    }

    /// The same for the `labels` of the vertices from `first` on.
    fn loads_from<L: Copy + Into<u32>>(&self, first: usize, labels: &[L], parts: usize) -> Array<i64> {
        let mut loads = Array::<i64>::zeroed(parts * self.constraints);
        if self.constraints == 1 {
            let sums = &mut *loads;
            (first..).zip(labels).for_each(|(vertex, &label)| sums[label.into() as usize] += self.first(vertex));
            return loads;
        }
        for (vertex, &label) in (first..).zip(labels) {
            let part = &mut loads[label.into() as usize * self.constraints..];
            part.iter_mut().zip(self.of(vertex)).for_each(|(load, weight)| *load += weight);
        }
        loads
    }

    pub fn view(&self) -> VertexWeights<'_> {
        VertexWeights { values: Cow::Borrowed(&self.values), constraints: self.constraints }
    }

    /// The weights of `members`.
    pub fn select(&self, members: &[u32]) -> VertexWeights<'static> {
        if self.is_unit() {
            return VertexWeights::UNIT;
        }
        VertexWeights::new(gather_rows(&self.values, self.constraints, members), self.constraints)
    }
}
