//! Which rank owns which global numbers.

use std::ops::Range;

use super::communicator::Reduction;
use super::mail::Route;
use super::ranks::{Ranks, digest};
use crate::graph::{Index, check_size};
use crate::runtime::Array;
use crate::{Error, Result};

/// A global number, of a vertex or another item.
pub(crate) type GlobalId = u64;

/// Consecutive blocks of global numbers, one for each rank and possibly empty. All ranks hold the same.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Distribution {
    /// Where each rank's block starts, and where the last ends. Only tests of large numbers start above zero.
    starts: Array<GlobalId>,
}

impl Distribution {
    /// A caller's array `name` of block starts, counted from zero, and its base. Collective.
    pub fn checked<I: Index>(ranks: &Ranks, name: &str, starts: &[I]) -> Result<(Self, i64)> {
        Error::check_length(name, starts.len(), ranks.size() + 1)?;
        let base = starts[0].widen();
        if !(0..=1).contains(&base) {
            return Err(Error::argument(format!("{name}[0] is {}, but must be 0 or 1, the index base", starts[0])));
        }
        if let Some(at) = starts.windows(2).position(|ends| ends[1].widen() < ends[0].widen()) {
            let (start, end) = (starts[at], starts[at + 1]);
            return Err(Error::argument(format!("{name} falls from {start} at {name}[{at}] to {end}")));
        }
        ranks.check_same(&[(name, digest(starts.iter().map(|start| start.widen() as u64)))])?;
        let distribution = Self { starts: starts.iter().map(|start| (start.widen() - base) as GlobalId).collect() };
        check_size(distribution.count(ranks.rank()), 0)?;
        Ok((distribution, base))
    }

    /// The one in which this rank has `count` items. Collective.
    pub fn of_counts(ranks: &Ranks, count: usize) -> Self {
        let mut counts = Array::<i64>::zeroed(ranks.size() + 1);
        counts[ranks.rank() + 1] = count as i64;
        ranks.reduce(&mut counts, Reduction::Sum);
        let sums = counts.iter().scan(0, |sum, &count| {
            *sum += count as GlobalId;
            Some(*sum)
        });
        Self { starts: sums.collect() }
    }

    /// `total` items in equal blocks.
    pub fn even(total: u64, size: usize) -> Self {
        Self { starts: (0..=size).map(|rank| (u128::from(total) * rank as u128 / size as u128) as GlobalId).collect() }
    }

    /// The same blocks, with `origin` as the first number.
    pub fn starting_at(&self, origin: GlobalId) -> Self {
        Self { starts: self.starts.iter().map(|start| start - self.origin() + origin).collect() }
    }

    /// How many ranks there are.
    pub fn size(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn origin(&self) -> GlobalId {
        self.starts[0]
    }

    /// How many items all ranks have.
    pub fn total(&self) -> u64 {
        self.starts[self.size()] - self.origin()
    }

    pub fn range(&self, rank: usize) -> Range<GlobalId> {
        self.starts[rank]..self.starts[rank + 1]
    }

    pub fn count(&self, rank: usize) -> usize {
        (self.starts[rank + 1] - self.starts[rank]) as usize
    }

    #[inline]
    pub fn owner(&self, number: GlobalId) -> usize {
        self.starts.partition_point(|&start| start <= number) - 1
    }

    /// The route that takes each of the rising `numbers` to its owner.
    pub fn route(&self, mut numbers: &[GlobalId]) -> Route {
        let mut route = Route::default();
        while let Some(&first) = numbers.first() {
            let owner = self.owner(first);
            let count = numbers.partition_point(|&number| number < self.starts[owner + 1]);
            route.add(owner, count);
            numbers = &numbers[count..];
        }
        route
    }
}
