//! Seeded randomness: SplitMix64 (Steele, Lea and Flood, 2014).
//!
//! It is ours rather than a crate's because results must not change with a dependency's version.

const GOLDEN_GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;

/// A well-scrambled function of a seed and an index: a seed for a subproblem, or a random key for an item.
#[inline]
pub(crate) fn mix(seed: u64, index: u64) -> u64 {
    let mut bits = seed.wrapping_add(index.wrapping_add(1).wrapping_mul(GOLDEN_GAMMA));
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

/// Indices below `bound` for a sample. They are the same in every call, so no seed changes what it says of a graph.
#[inline]
pub(crate) fn sample(count: usize, bound: usize) -> impl Iterator<Item = usize> {
    (0..count as u64).map(move |index| (mix(0, index) % bound as u64) as usize)
}

/// A stream of random numbers that belongs to one task.
pub(crate) struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(mix(seed, 0))
    }

    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(GOLDEN_GAMMA);
        mix(self.0, 0)
    }

    /// Uniform in `0..bound`.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.bits()) * bound as u128) >> 64) as usize
    }

    /// Uniform in one of `strata` equal stretches of `0..bound`.
    #[inline]
    pub fn in_stratum(&mut self, stratum: usize, strata: usize, bound: usize) -> usize {
        ((stratum as u64 * bound as u64 + self.below(bound) as u64) / strata as u64) as usize
    }

    /// Uniform in [0, 1).
    pub fn uniform(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
