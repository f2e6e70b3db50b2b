//! The stretches of the adaptive curve: the top of its k-d tree, with the medians of a level selected together.
//!
//! The selection is Hoare's. Its pivots depend on the dealing, but the medians do not.

use std::ops::Range;

use super::stretches::{Rule, Sites, Stretch};
use crate::curve::{Bounds, Branch};
use crate::distributed::communicator::Reduction;
use crate::distributed::ranks::Ranks;
use crate::runtime::{Array, Random};

/// The search for one median.
struct Selection<const D: usize> {
    branch: Branch<D>,
    /// This rank's points that may yet go to either half. Those before them go to the first.
    undecided: Range<usize>,
    /// How many all ranks have.
    count: i64,
    /// How many of them the first half still needs. The search ends at none.
    needed: i64,
}

impl<const D: usize> Rule<D> for Branch<D> {
    fn is_spent(&self) -> bool {
        Branch::is_spent(self)
    }

    fn renew(&self, bounds: &Bounds<D>) -> Option<Self> {
        self.child(bounds)
    }

    fn divide(ranks: &Ranks, sites: &mut Sites<D>, open: &[Stretch<Self>], _: u64) -> Array<Array<Stretch<Self>>> {
        let start = |stretch: &Stretch<Self>| {
            let count = stretch.count as i64;
            Some(Selection { branch: stretch.rule?, undecided: stretch.members.clone(), count, needed: count / 2 })
        };
        let mut selections: Array<_> = open.iter().filter_map(start).collect();
        let mut random = Random::new(0);
        while selections.iter().any(|selection| selection.needed > 0) {
            let mut running: Array<_> = selections.iter_mut().filter(|selection| selection.needed > 0).collect();
            narrow(ranks, sites, &mut running, &mut random);
        }
        let halves = open.iter().zip(&selections).map(|(Stretch { count, members, .. }, selection)| {
            let (middle, half) = (selection.undecided.start, |half| Some(selection.branch.half(half)));
            Array::from_iter([
                Stretch { count: count / 2, members: members.start..middle, rule: half(0) },
                Stretch { count: count - count / 2, members: middle..members.end, rule: half(1) },
            ])
        });
        halves.collect()
    }

    fn order(&self, points: &[[f64; D]]) -> Array<u32> {
        Branch::order(self, points, 0.0)
    }
}

/// Splits the undecided points of each selection at a random one of them, and settles those on one side. Collective.
fn narrow<const D: usize>(ranks: &Ranks, sites: &mut Sites<D>, running: &mut [&mut Selection<D>], random: &mut Random) {
    let Sites { points, order, first } = sites;
    let site = |point: u32| (points[point as usize], *first + u64::from(point));
    let mut before: Array<i64> = running.iter().map(|selection| selection.undecided.len() as i64).collect();
    ranks.scan(&mut before);
    // A pivot's coordinates and number come from its owner, and zeros from all others.
    let mut pivots = Array::<i64>::zeroed((D + 1) * running.len());
    for ((selection, &before), pivot) in running.iter().zip(&before).zip(pivots.chunks_mut(D + 1)) {
        let chosen = random.below(selection.count as usize).wrapping_sub(before as usize);
        if let Some((point, number)) = order[selection.undecided.clone()].get(chosen).map(|&point| site(point)) {
            pivot[..D].copy_from_slice(&point.map(|value| value.to_bits() as i64));
            pivot[D] = number as i64;
        }
    }
    ranks.reduce(&mut pivots, Reduction::Sum);

    let split = |(selection, pivot): (&&mut Selection<D>, &[i64])| {
        let pivot = (std::array::from_fn(|axis| f64::from_bits(pivot[axis] as u64)), pivot[D] as u64);
        let (compare, undecided) = (selection.branch.comparison(), &mut order[selection.undecided.clone()]);
        let mut below = 0;
        for at in 0..undecided.len() {
            undecided.swap(below, at);
            below += usize::from(compare(&site(undecided[below]), &pivot).is_lt());
        }
        below as i64
    };
    let own: Array<i64> = running.iter().zip(pivots.chunks(D + 1)).map(split).collect();
    let mut all = own.clone();
    ranks.reduce(&mut all, Reduction::Sum);
    for (selection, (&own, &below)) in running.iter_mut().zip(own.iter().zip(&all)) {
        let middle = selection.undecided.start + own as usize;
        if below <= selection.needed {
            (selection.undecided.start, selection.count) = (middle, selection.count - below);
            selection.needed -= below;
        } else {
            (selection.undecided.end, selection.count) = (middle, below);
        }
    }
}
