//! Tables in which one task sums the weights of a few edges by a label.
//!
//! An entry for every label is fastest. But many threads with such a table each would need more memory than the graph,
//! and longer to clear it than to use it. They hash instead, to the same sums.

use std::ops::AddAssign;

use crate::runtime::{Array, parallel};

/// A table with no more labels than this stays in a core's own cache.
const FEW_LABELS: usize = 1 << 14;
/// Fewer threads can afford a whole table each.
const MANY_THREADS: usize = 8;
const LEAST_ENTRIES: usize = 1 << 10;

/// A type of edge weight that can be summed.
pub(crate) trait Weight: Copy + Send + Sync + Default + From<u8> + AddAssign {
    /// A zero that adding any weight changes, so that it can stand for "no edge yet".
    const ABSENT: Self;

    fn is_absent(self) -> bool;
}

/// Integer weights are positive.
impl Weight for u32 {
    const ABSENT: Self = 0;

    #[inline]
    fn is_absent(self) -> bool {
        self == 0
    }
}

impl Weight for f64 {
    const ABSENT: Self = -0.0;

    #[inline]
    fn is_absent(self) -> bool {
        self.is_sign_negative()
    }
}

/// A sum for each label. Between uses all are absent: a use adds to some, and then takes all of those.
pub(crate) trait Sums<W> {
    /// Makes room for a use with at most so many `labels`.
    fn prepare(&mut self, labels: impl FnOnce() -> usize);

    /// The sum of `label`, to be added to.
    fn entry(&mut self, label: u32) -> &mut W;

    fn take(&mut self, label: u32) -> W;
}

/// Whether the tasks of this call should use [`HashedSums`] for labels below `count`.
pub(crate) fn prefers_hashing(count: usize) -> bool {
    count > FEW_LABELS && parallel::threads() >= MANY_THREADS
}

impl<W: Weight> Sums<W> for [W] {
    #[inline(always)]
    fn prepare(&mut self, _: impl FnOnce() -> usize) {}

    #[inline(always)]
    fn entry(&mut self, label: u32) -> &mut W {
        &mut self[label as usize]
    }

    #[inline(always)]
    fn take(&mut self, label: u32) -> W {
        std::mem::replace(&mut self[label as usize], W::ABSENT)
    }
}

/// Open addressing. Invariant: the length is a power of two, and at most a quarter of the entries are in use.
#[derive(Default)]
pub(crate) struct HashedSums<W>(Array<(u32, W)>);

impl<W: Weight> HashedSums<W> {
    /// The first entry on the way of `label` that `fits`.
    #[inline(always)]
    fn find(&mut self, label: u32, fits: impl Fn((u32, W)) -> bool) -> &mut (u32, W) {
        let mask = self.0.len() - 1;
        let mut at = (u64::from(label).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize & mask;
        while !fits(self.0[at]) {
            at = (at + 1) & mask;
        }
        &mut self.0[at]
    }
}

impl<W: Weight> Sums<W> for HashedSums<W> {
    #[inline(always)]
    fn prepare(&mut self, labels: impl FnOnce() -> usize) {
        let length = (4 * labels()).max(LEAST_ENTRIES);
        if self.0.len() < length {
            self.0.resize(length.next_power_of_two(), (0, W::ABSENT));
        }
    }

    #[inline(always)]
    fn entry(&mut self, label: u32) -> &mut W {
        let entry = self.find(label, |(owner, sum)| (owner == label) | sum.is_absent());
        entry.0 = label;
        &mut entry.1
    }

    /// Entries that are taken keep their labels, so that the way to the others stays as it was.
    #[inline(always)]
    fn take(&mut self, label: u32) -> W {
        std::mem::replace(&mut self.find(label, |(owner, _)| owner == label).1, W::ABSENT)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::{HashedSums, Sums};
    use crate::runtime::Random;

    #[test]
    fn hashed_sums_are_those_of_a_map_use_after_use() {
        let (mut random, mut sums) = (Random::new(1), HashedSums::<u32>::default());
        for edges in (0..60).map(|round| 10 * round) {
            sums.prepare(|| edges);
            let mut expected = BTreeMap::new();
            for label in (0..edges).map(|_| random.below(900) as u32 * 4099) {
                *sums.entry(label) += 3;
                *expected.entry(label).or_insert(0) += 3;
            }
            assert!(expected.into_iter().all(|(label, sum)| sums.take(label) == sum));
        }
    }
}
