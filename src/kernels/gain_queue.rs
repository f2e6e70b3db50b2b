//! A bucket queue for gains of any size, in constant time per operation.

use crate::graph::NONE;
use crate::runtime::{Array, parallel};

const BUCKETS: usize = 512;

/// Items by gain, the newest first among equals: that order makes a search follow up on its last move.
///
/// Gains below 16 in magnitude have a bucket each; larger ones share one with those within an eighth. An item is
/// never updated, only pushed again, and [`peek`](Self::peek) drops the entries that have gone stale.
///
/// Invariants: a bucket's head means something only if its bit in `occupied` is set, and then leads through `entries`
/// to [`NONE`]; each entry is beneath at most one other, which is newer.
pub(crate) struct GainQueue {
    heads: [u32; BUCKETS],
    /// A bit for each bucket that has entries, and a bit for each of those words that is not zero.
    occupied: [u64; BUCKETS / 64],
    summary: u32,
    /// Items, each with the entry beneath it in its bucket.
    entries: Array<(u32, u32)>,
}

/// Where an entry was queued.
pub(crate) struct Bucket(usize);

impl Bucket {
    /// Whether an item with this `gain` belongs further back.
    pub fn is_above(&self, gain: i32) -> bool {
        self.0 > GainQueue::bucket(gain)
    }
}

/// `items` in the order in which a queue of their `gain` would give them, but for the oldest going first among equals.
pub(crate) fn sort_by_gain<T: Copy + Send + Sync + 'static>(items: &[T], gain: impl Fn(&T) -> i32 + Sync) -> Array<T> {
    parallel::sort_by_bucket(items, BUCKETS, |item| BUCKETS - 1 - GainQueue::bucket(gain(item)))
}

impl Default for GainQueue {
    fn default() -> Self {
        Self { heads: [NONE; BUCKETS], occupied: [0; BUCKETS / 64], summary: 0, entries: Array::new() }
    }
}

impl GainQueue {
    #[inline]
    fn bucket(gain: i32) -> usize {
        // The exponent and three bits of a float, which some processors find sooner than an integer's highest bit.
        let rank = (((gain as f32).abs().max(0.9375).to_bits() >> 20) - (0.9375f32.to_bits() >> 20)) as usize;
        (if gain < 0 { BUCKETS / 2 - rank } else { BUCKETS / 2 + rank }) % BUCKETS
    }

    #[inline]
    pub fn clear(&mut self) {
        self.occupied = [0; BUCKETS / 64];
        self.summary = 0;
        self.entries.clear();
    }

    #[inline]
    pub fn push(&mut self, item: u32, gain: i32) {
        let bucket = Self::bucket(gain);
        let (word, bit) = (bucket / 64, 1 << (bucket % 64));
        let beneath = std::hint::select_unpredictable(self.occupied[word] & bit != 0, self.heads[bucket], NONE);
        self.heads[bucket] = self.entries.len() as u32;
        self.entries.push((item, beneath));
        self.occupied[word] |= bit;
        self.summary |= 1 << word;
    }

    /// The best item and its gain. `current` gives an item's gain, or `None` once it has left the queue.
    #[inline]
    pub fn peek(&mut self, current: impl Fn(u32) -> Option<i32>) -> Option<(u32, i32)> {
        loop {
            let bucket = self.best_bucket()?;
            let item = self.entries[self.heads[bucket] as usize].0;
            match current(item) {
                Some(gain) if Self::bucket(gain) == bucket => return Some((item, gain)),
                _ => self.remove_head(bucket),
            }
        }
    }

    /// Like [`peek`](Self::peek), for a caller who pushes an item again only when its gain rises.
    #[inline]
    pub fn peek_demoting(&mut self, current: impl Fn(u32) -> Option<i32>) -> Option<(u32, i32)> {
        loop {
            let bucket = self.best_bucket()?;
            let item = self.entries[self.heads[bucket] as usize].0;
            let gain = current(item);
            if let Some(gain) = gain.filter(|&gain| Self::bucket(gain) == bucket) {
                return Some((item, gain));
            }
            self.remove_head(bucket);
            if let Some(gain) = gain.filter(|&gain| Self::bucket(gain) < bucket) {
                self.push(item, gain);
            }
        }
    }

    /// Removes the newest entry of the best bucket, stale or not, and tells which bucket that was.
    pub fn pop(&mut self) -> Option<(u32, Bucket)> {
        let bucket = self.best_bucket()?;
        let item = self.entries[self.heads[bucket] as usize].0;
        self.remove_head(bucket);
        Some((item, Bucket(bucket)))
    }

    #[inline]
    fn best_bucket(&self) -> Option<usize> {
        let word = self.summary.checked_ilog2()? as usize % (BUCKETS / 64);
        Some(word * 64 + (self.occupied[word] | 1).ilog2() as usize)
    }

    #[inline]
    fn remove_head(&mut self, bucket: usize) {
        self.heads[bucket] = self.entries[self.heads[bucket] as usize].1;
        self.occupied[bucket / 64] &= !(u64::from(self.heads[bucket] == NONE) << (bucket % 64));
        self.summary &= !(u32::from(self.occupied[bucket / 64] == 0) << (bucket / 64));
    }
}

#[cfg(test)]
mod tests {
    use super::GainQueue;

    #[test]
    fn buckets_rise_with_the_gain() {
        let gains = [i32::MIN, -1_000_000, -18, -15, -14, -1, 0, 1, 14, 15, 16, 18, 1_000_000, i32::MAX];
        assert!(gains.windows(2).all(|pair| GainQueue::bucket(pair[0]) < GainQueue::bucket(pair[1])));
    }

    #[test]
    fn gives_the_best_then_the_newest_and_skips_the_stale() {
        let mut queue = GainQueue::default();
        [(0, 3), (1, 9), (2, 3), (3, -200)].into_iter().for_each(|(item, gain)| queue.push(item, gain));
        assert_eq!(queue.peek(|item| (item != 1).then_some(3)), Some((2, 3)));
        assert!(std::iter::from_fn(|| queue.pop()).map(|(item, _)| item).eq([2, 0, 3]));
    }
}
