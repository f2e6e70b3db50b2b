//! The variables still to be eliminated, by score.

use crate::graph::NONE;
use crate::runtime::{Array, prefetch};

const BUCKETS: usize = 64 * 64;

/// Doubly linked buckets, 64 for each power of two of the score, with a bitmap to find the lowest at once.
#[derive(Default)]
pub(super) struct ScoreQueue {
    heads: Array<u32>,
    occupied: Array<u64>,
    summary: u64,
    links: Array<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    before: u32,
    after: u32,
    /// [`NONE`] for a variable that is not queued.
    bucket: u32,
}

impl ScoreQueue {
    /// Empties the queue, and makes room for variables below `count`.
    pub fn prepare(&mut self, count: usize) {
        // An ordering that was not given up leaves it empty.
        if self.summary != 0 || self.heads.is_empty() {
            self.heads.reset(BUCKETS, NONE);
            self.occupied.reset(BUCKETS / 64, 0);
            self.summary = 0;
        }
        self.links.reset(count, Link { before: NONE, after: NONE, bucket: NONE });
    }

    /// Queues `variable` ahead of those with about the same score.
    #[inline]
    pub fn insert(&mut self, variable: usize, score: f32) {
        let bucket = ((((score.max(0.0) + 1.0).to_bits() - 1f32.to_bits()) >> 17) as usize).min(BUCKETS - 1);
        let after = std::mem::replace(&mut self.heads[bucket], variable as u32);
        self.links[variable] = Link { before: NONE, after, bucket: bucket as u32 };
        if let Some(after) = self.links.get_mut(after as usize) {
            after.before = variable as u32;
        }
        self.occupied[bucket / 64] |= 1 << (bucket % 64);
        self.summary |= 1 << (bucket / 64);
    }

    /// Asks the cache for the link of `variable`.
    #[inline]
    pub fn fetch(&self, variable: usize) {
        prefetch(&self.links, variable);
    }

    /// Asks it for the links that removing `variable` will change.
    #[inline]
    pub fn fetch_neighbors(&self, variable: usize) {
        if let Some(link) = self.links.get(variable) {
            prefetch(&self.links, link.before as usize);
            prefetch(&self.links, link.after as usize);
        }
    }

    /// Removes `variable` if it is queued.
    #[inline]
    pub fn remove(&mut self, variable: usize) {
        let Some(link) = self.links.get_mut(variable).filter(|link| link.bucket != NONE) else { return };
        let (before, after, bucket) = (link.before, link.after, std::mem::replace(&mut link.bucket, NONE) as usize);
        if let Some(after) = self.links.get_mut(after as usize) {
            after.before = before;
        }
        if let Some(before) = self.links.get_mut(before as usize) {
            before.after = after;
            return;
        }
        self.heads[bucket] = after;
        self.occupied[bucket / 64] &= !(u64::from(after == NONE) << (bucket % 64));
        self.summary &= !(u64::from(self.occupied[bucket / 64] == 0) << (bucket / 64));
    }

    /// Removes the variable with the lowest score.
    pub fn pop(&mut self) -> Option<usize> {
        let word = self.summary.trailing_zeros() as usize;
        let variable = self.heads[word * 64 + self.occupied.get(word)?.trailing_zeros() as usize] as usize;
        self.remove(variable);
        Some(variable)
    }
}
