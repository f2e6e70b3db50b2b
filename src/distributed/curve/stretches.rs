//! Cutting a curve through all ranks' points into stretches that each fit a rank, before any point moves.
//!
//! The serial curves are recursions over boxes. All ranks take the first steps of one together, each sorting its own
//! points into the boxes, and reductions give every box's bounds and count.

use std::ops::Range;

use crate::curve::Bounds;
use crate::distributed::communicator::Reduction;
use crate::distributed::ranks::Ranks;
use crate::runtime::Array;

/// A box that the curve leaves only when it has visited all its points. Ranks differ in `members` alone.
#[derive(Clone)]
pub(super) struct Stretch<R> {
    /// How many points all ranks have in it.
    pub count: u64,
    /// Where this rank's are in [`Sites::order`].
    pub members: Range<usize>,
    /// `None` where the points are equal, and so follow their numbers.
    pub rule: Option<R>,
}

/// This rank's points, stretch after stretch.
pub(super) struct Sites<'a, const D: usize> {
    pub points: &'a [[f64; D]],
    pub order: Array<u32>,
    /// The global number of the first point.
    pub first: u64,
}

/// How the curve runs through a stretch.
pub(super) trait Rule<const D: usize>: Clone + Sync {
    /// Whether the next step is to [`renew`](Self::renew), and not to [`divide`](Self::divide).
    fn is_spent(&self) -> bool;

    /// The rule that follows a spent one, for points within `bounds`; `None` when they are one point.
    fn renew(&self, bounds: &Bounds<D>) -> Option<Self>;

    /// The smaller stretches within each of `open`, whose members it reorders. Collective.
    fn divide(ranks: &Ranks, sites: &mut Sites<D>, open: &[Stretch<Self>], most: u64) -> Array<Array<Stretch<Self>>>;

    /// The order of all the `points` of a stretch, which come in the order of their numbers.
    fn order(&self, points: &[[f64; D]]) -> Array<u32>;
}

impl<const D: usize> Sites<'_, D> {
    /// The curve through `count` points, under the rule that `root` gives for their bounds, as stretches that have at
    /// most `most` points or only equal ones. The members of each rise. Collective.
    pub fn stretches<R: Rule<D>>(
        &mut self,
        ranks: &Ranks,
        count: u64,
        most: u64,
        root: impl FnOnce(&Bounds<D>) -> Option<R>,
    ) -> Array<Stretch<R>> {
        let members = 0..self.order.len();
        let bounds = self.bounds(ranks, std::iter::once(members.clone()))[0];
        let mut stretches = Array::filled(1, Stretch { count, members, rule: root(&bounds).filter(|_| count > 0) });
        let is_open = |stretch: &Stretch<R>| stretch.count > most && stretch.rule.is_some();
        while stretches.iter().any(is_open) {
            let is_spent = |stretch: &&mut Stretch<R>| is_open(stretch) && stretch.rule.iter().any(R::is_spent);
            let spent: Array<_> = stretches.iter_mut().filter(is_spent).collect();
            let bounds = self.bounds(ranks, spent.iter().map(|stretch| stretch.members.clone()));
            for (stretch, bounds) in spent.into_iter().zip(&bounds) {
                stretch.rule = stretch.rule.take().and_then(|rule| rule.renew(bounds));
            }

            let open: Array<_> = stretches.iter().filter(|stretch| is_open(stretch)).cloned().collect();
            let mut divided = R::divide(ranks, self, &open, most).into_iter();
            for stretch in std::mem::take(&mut stretches) {
                if is_open(&stretch) {
                    stretches.extend(divided.next().expect("every open stretch was divided"));
                } else {
                    stretches.push(stretch);
                }
            }
        }
        stretches.iter().for_each(|stretch| self.order[stretch.members.clone()].sort_unstable());
        stretches
    }

    /// The points at `members` of the order.
    pub fn at(&self, members: Range<usize>) -> impl Iterator<Item = [f64; D]> {
        self.order[members].iter().map(|&point| self.points[point as usize])
    }

    /// The box around all ranks' points of each of some stretches, given by their `members`. Collective.
    fn bounds(&self, ranks: &Ranks, members: impl Iterator<Item = Range<usize>>) -> Array<Bounds<D>> {
        // Flipping all but the sign of a negative number makes the bits order as the numbers do, and is its own inverse.
        let flip = |bits: i64| bits ^ (bits >> 63 & i64::MAX);
        let mut extremes = Array::new();
        for members in members {
            let Bounds { low, high } = Bounds::around(self.at(members));
            extremes.extend(low.map(|low| -low).into_iter().chain(high).map(|value| flip(value.to_bits() as i64)));
        }
        ranks.reduce(&mut extremes, Reduction::Maximum);
        let corner = |extremes: &[i64]| std::array::from_fn(|axis| f64::from_bits(flip(extremes[axis]) as u64));
        let of = |extremes: &[i64]| Bounds { low: corner(extremes).map(|low| -low), high: corner(&extremes[D..]) };
        extremes.chunks(2 * D).map(of).collect()
    }
}
