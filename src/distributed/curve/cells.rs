//! The stretches of the Hilbert, Morton and Sierpiński curves: runs of cells whose ranks share their first bits.

use super::stretches::{Rule, Sites, Stretch};
use crate::curve::{Bounds, Grid, sort_by_keys};
use crate::distributed::communicator::Reduction;
use crate::distributed::ranks::Ranks;
use crate::graph::gather;
use crate::runtime::Array;

/// How many bits of the ranks one step reads.
const DIGIT_BITS: u32 = 4;
const DIGITS: usize = 1 << DIGIT_BITS;

/// Consecutive cells of a grid. In a stretch too long for a rank, they differ only in the last `free_bits` bits.
#[derive(Clone)]
pub(super) struct Cells<const D: usize> {
    grid: Grid<D>,
    free_bits: u32,
}

impl<const D: usize> Cells<D> {
    pub fn of(grid: Grid<D>) -> Self {
        Self { grid, free_bits: u32::BITS }
    }

    /// Sorts the members of `stretch` by cell if they are not yet, and counts those with each value of the next digit.
    fn count_digits(&self, sites: &mut Sites<D>, stretch: &Stretch<Self>) -> [i64; DIGITS] {
        let members = stretch.members.clone();
        let keys = self.grid.keys(&sites.at(members.clone()).collect::<Array<_>>());
        if !keys.is_sorted() {
            let sorted = gather(&sites.order[members.clone()], &sort_by_keys(&keys).order);
            sites.order[members].copy_from_slice(&sorted);
        }
        let mut counts = [0; DIGITS];
        keys.iter().for_each(|key| counts[(key >> (self.free_bits - DIGIT_BITS)) as usize % DIGITS] += 1);
        counts
    }
}

impl<const D: usize> Rule<D> for Cells<D> {
    fn is_spent(&self) -> bool {
        self.free_bits == 0
    }

    fn renew(&self, bounds: &Bounds<D>) -> Option<Self> {
        self.grid.finer(bounds).map(Self::of)
    }

    fn divide(ranks: &Ranks, sites: &mut Sites<D>, open: &[Stretch<Self>], most: u64) -> Array<Array<Stretch<Self>>> {
        let ruled = || open.iter().filter_map(|stretch| Some((stretch, stretch.rule.as_ref()?)));
        let own: Array<_> = ruled().map(|(stretch, cells)| cells.count_digits(sites, stretch)).collect();
        let mut all = own.clone();
        ranks.reduce(all.as_flattened_mut(), Reduction::Sum);
        let divided = ruled().zip(own.iter().zip(&all)).map(|((stretch, cells), (own, all))| {
            let rule = Some(Self { free_bits: cells.free_bits - DIGIT_BITS, ..*cells });
            let (mut runs, mut end) = (Array::<Stretch<Self>>::new(), stretch.members.start);
            for (&own, &all) in own.iter().zip(all).filter(|(_, all)| **all > 0) {
                let (members, count) = (end..end + own as usize, all as u64);
                end = members.end;
                match runs.last_mut() {
                    Some(run) if run.count + count <= most => (run.count, run.members.end) = (run.count + count, end),
                    _ => runs.push(Stretch { count, members, rule: rule.clone() }),
                }
            }
            runs
        });
        divided.collect()
    }

    fn order(&self, points: &[[f64; D]]) -> Array<u32> {
        self.grid.order(points)
    }
}
