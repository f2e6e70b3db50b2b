//! Dealing vertices, points and elements unevenly, for the tests that compare with the serial library.

use std::ops::Range;

use sunder::distributed::{Communicator, DistributedGraph, SimulatedRank, simulate};
use sunder::{Graph, Options};

use crate::common::Random;

pub const RANK_COUNTS: [usize; 6] = [1, 2, 3, 5, 9, 17];

/// One rank, and its block of the items.
pub struct Share<'a> {
    pub rank: &'a SimulatedRank<'a>,
    pub own: Range<usize>,
    starts: &'a [usize],
}

/// Runs `body` on `ranks` that hold random blocks of `count` items. The second of every three holds none.
pub fn on_ranks<T: Send>(ranks: usize, count: usize, body: impl Fn(Share) -> T + Sync) -> Vec<T> {
    let mut random = Random::new((ranks * count) as u64);
    let mut starts: Vec<usize> = (1..ranks).map(|_| random.below(count + 1)).chain([0, count]).collect();
    starts.sort_unstable();
    (2..ranks).step_by(3).for_each(|rank| starts[rank] = starts[rank - 1]);
    simulate(ranks, |rank| body(Share { rank, own: starts[rank.rank()]..starts[rank.rank() + 1], starts: &starts }))
}

impl Share<'_> {
    /// This rank's entries of `values`, which has `width` for each item.
    pub fn of<'a, T>(&self, values: &'a [T], width: usize) -> &'a [T] {
        &values[self.own.start * width..self.own.end * width]
    }

    /// `whole` with this rank's weights and sizes. A rank without items gives none.
    pub fn options<'a>(&self, whole: &Options<'a>) -> Options<'a> {
        let mut options = *whole;
        let own =
            |values: Option<&'a [f64]>, width| values.map(|all| self.of(all, width)).filter(|own| !own.is_empty());
        options.vertex_weights = own(whole.vertex_weights, whole.constraints);
        options.vertex_sizes = own(whole.vertex_sizes, 1);
        options
    }

    pub fn graph(&self, whole: &Graph) -> DistributedGraph {
        let offsets = &whole.offsets()[self.own.start..=self.own.end];
        let row_ptr: Vec<u32> = offsets.iter().map(|offset| offset - offsets[0]).collect();
        let starts: Vec<u32> = self.starts.iter().map(|&start| start as u32).collect();
        let first = offsets[0] as usize;
        let (col_idx, values) = (&whole.adjacency()[first..], whole.edge_weights().map(|values| &values[first..]));
        DistributedGraph::from_csr(self.rank, &starts, &row_ptr, col_idx, values, &Options::default()).unwrap()
    }
}

/// Asserts that all ranks fail alike, and that the message holds `expected`.
pub fn assert_all_fail<T>(outcomes: Vec<sunder::Result<T>>, expected: &str) {
    let errors: Vec<_> = outcomes.into_iter().map(|outcome| outcome.err().expect("every rank fails")).collect();
    assert!(errors.iter().all(|error| *error == errors[0]));
    assert!(errors[0].to_string().contains(expected), "{}", errors[0]);
}
