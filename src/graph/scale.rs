//! Turning real weights into integers.

use std::ops::Range;

use crate::runtime::parallel;

/// How many amounts one task reads.
const BLOCK: usize = 1 << 14;

/// The map from real amounts to integers: `amount / divisor * factor`, rounded. Two steps, so that neither overflows.
pub(crate) struct Scale {
    divisor: f64,
    factor: f64,
    /// Larger amounts count as this.
    most: f64,
    /// All amounts are equal, and map to one.
    pub is_uniform: bool,
}

impl Scale {
    /// The scale that loses nothing, if `count` values of `amount` are equal, or whole and within `budget`.
    pub fn exact(count: usize, amount: impl Fn(usize) -> f64 + Sync, budget: f64) -> Option<Self> {
        let first = if count == 0 { 1.0 } else { amount(0) };
        if !parallel::any(count, |at| amount(at) != first) {
            return Some(Self::uniform(first));
        }
        let join = |(divisor, sum): (i64, f64), (whole, amount): (i64, f64)| {
            (greatest_common_divisor(divisor, whole), sum + amount)
        };
        let of_block = |block: Range<usize>| {
            block.map(&amount).try_fold((0, 0.0), |known, amount| {
                (amount as i64 as f64 == amount).then(|| join(known, (amount as i64, amount)))
            })
        };
        let blocks = parallel::map_blocks(count, BLOCK, of_block);
        let (divisor, sum) = blocks.into_iter().try_fold((0, 0.0), |known, block| Some(join(known, block?)))?;
        (sum / divisor as f64 <= budget).then(|| Self::dividing(divisor))
    }

    /// The scale of amounts that all equal `amount`.
    pub fn uniform(amount: f64) -> Self {
        Self { divisor: amount, factor: 1.0, most: amount, is_uniform: true }
    }

    /// The scale of whole multiples of `divisor`.
    pub fn dividing(divisor: i64) -> Self {
        Self { divisor: divisor as f64, factor: 1.0, most: f64::MAX, is_uniform: false }
    }

    /// The scale that makes `count` values of `amount`, not all zero, sum to `budget`.
    pub fn spreading(count: usize, amount: impl Fn(usize) -> f64 + Sync, budget: f64) -> Self {
        let larger = |largest: f64, amount: f64| if amount > largest { amount } else { largest };
        let largest = parallel::map_blocks(count, BLOCK, |block| block.map(&amount).fold(0.0, larger));
        let largest = largest.into_iter().fold(0.0, larger);
        Self::raising(largest, budget / parallel::sum(count, |block| block.map(|at| amount(at) / largest).sum::<f64>()))
    }

    /// The scale that takes the `largest` amount to `factor`.
    pub fn raising(largest: f64, factor: f64) -> Self {
        Self { divisor: largest, factor, most: largest, is_uniform: false }
    }

    #[inline]
    pub fn apply(&self, amount: f64) -> i64 {
        if self.is_uniform { 1 } else { (amount.min(self.most) / self.divisor * self.factor + 0.5) as i64 }
    }

    pub fn unit(&self) -> f64 {
        self.divisor / self.factor
    }
}

#[inline]
pub(crate) fn greatest_common_divisor(mut known: i64, mut next: i64) -> i64 {
    if known == 1 {
        return 1;
    }
    while known != 0 {
        (next, known) = (known, next % known);
    }
    next
}

#[cfg(test)]
mod tests {
    use super::{BLOCK, Scale};

    #[test]
    fn one_amount_in_any_block_decides_the_scale() {
        const COUNT: usize = 3 * BLOCK + 5;
        for place in [0, BLOCK - 1, BLOCK, COUNT - 1] {
            let amounts = |usual: f64, odd: f64| move |at: usize| if at == place { odd } else { usual };
            let unit = |usual, odd, budget| Scale::exact(COUNT, amounts(usual, odd), budget).map(|scale| scale.unit());
            assert_eq!(
                [12.0, 18.0, 0.0, 0.5].map(|odd| unit(12.0, odd, 1e9)),
                [Some(12.0), Some(6.0), Some(12.0), None]
            );
            assert_eq!(unit(0.0, 7.0, 1e9), Some(7.0));
            let sum = 2.0 * COUNT as f64 + 1.0;
            assert_eq!([sum, sum - 1.0].map(|budget| unit(12.0, 18.0, budget)), [Some(6.0), None]);
            let spread = Scale::spreading(COUNT, amounts(0.25, 0.375), 1000.0 * sum);
            assert_eq!([0.25, 0.375].map(|amount| spread.apply(amount)), [2000, 3000]);
        }
    }
}
