//! Partitioning points that are spread over the ranks into intervals of a space-filling curve.
//!
//! The ranks agree on short stretches of the serial curve, deal the points by stretch, order each stretch by the serial
//! method, and cut the order. The labels go back the way that the points came.

mod cells;
mod intervals;
mod medians;
mod stretches;

use bytemuck::Pod;

use super::communicator::Communicator;
use super::distribution::Distribution;
use super::mail::Route;
use super::ranks::{Ranks, digest};
use super::weights::vertex_weights;
use crate::curve::{Bounds, Branch, Grid, check_dimension};
use crate::graph::{Groups, check_size, gather};
use crate::runtime::{Array, parallel, phase};
use crate::{Coordinates, Curve, Options, Partition, Result};
use cells::Cells;
use stretches::{Rule, Sites, Stretch};

/// A stretch has at most a rank's share of the points, divided by this. No rank gets more than its share and a stretch.
const STRETCHES_PER_RANK: u64 = 4;

/// The parts of this rank's points when all ranks' are cut into intervals of `curve`, as by
/// [`curve_order`](crate::curve_order) and [`split_order`](crate::split_order). Collective.
///
/// The order is the serial one of the points, numbered in the order of the ranks. So is the partition, but that
/// fractional weights round differently, and that beyond 2¹⁸ points a part ends within 2¹⁷ ÷ `parts` points (8 at least)
/// of where it ideally would. The vertex weights in `options` are this rank's. There is no graph to `polish` with.
///
/// ```
/// use sunder::distributed::{Communicator, part_sfc, simulate};
/// use sunder::{Coordinates, Curve, Layout};
/// let partitions = simulate(2, |rank| {
///     let points = Coordinates::new(1, &[[0.0, 2.0], [3.0, 1.0]][rank.rank()], Layout::ByVertex)?;
///     part_sfc(rank, &points, 2, Curve::Hilbert, &Default::default())
/// });
/// assert_eq!(partitions[1].clone()?.labels, [1, 0]);
/// # Ok::<(), sunder::Error>(())
/// ```
///
/// # Errors
/// As the serial functions, and when the ranks' dimensions or settings differ.
pub fn part_sfc(
    communicator: &dyn Communicator,
    coordinates: &Coordinates,
    parts: usize,
    curve: Curve,
    options: &Options,
) -> Result<Partition> {
    Ranks::run(communicator, options, coordinates.values().len(), |ranks| {
        options.refuse_multilevel_constraints("a curve")?;
        check_dimension(coordinates.dimension(), curve)?;
        let amounts = |amounts: Option<&[f64]>| digest(amounts.unwrap_or_default().iter().map(|value| value.to_bits()));
        ranks.check_same(&[
            ("the dimension", coordinates.dimension() as u64),
            ("k", parts as u64),
            ("the curve", curve as u64),
            ("imbalance", options.imbalance.to_bits()),
            ("constraint_imbalances", amounts(options.constraint_imbalances)),
            ("target_fractions", amounts(options.target_fractions)),
        ])?;
        let cutting = Cutting { ranks, parts, options };
        match coordinates.dimension() {
            1 => cutting.along::<1>(coordinates.values().as_chunks().0, curve),
            2 => cutting.along::<2>(coordinates.values().as_chunks().0, curve),
            _ => cutting.along::<3>(coordinates.values().as_chunks().0, curve),
        }
    })
}

struct Cutting<'a> {
    ranks: &'a Ranks<'a>,
    parts: usize,
    options: &'a Options<'a>,
}

impl Cutting<'_> {
    fn along<const D: usize>(&self, points: &[[f64; D]], curve: Curve) -> Result<Partition>
    where
        [f64; D]: Pod,
    {
        match curve {
            Curve::Adaptive => self.under(points, Branch::root),
            _ => self.under(points, |bounds| Grid::new(bounds, curve).map(Cells::of)),
        }
    }

    /// The partition along the curve whose rule `root` gives for the bounds of all points.
    fn under<const D: usize, R: Rule<D>>(
        &self,
        points: &[[f64; D]],
        root: impl FnOnce(&Bounds<D>) -> Option<R>,
    ) -> Result<Partition>
    where
        [f64; D]: Pod,
    {
        let Self { ranks, parts, options } = *self;
        let (weights, units) = vertex_weights(ranks, options, points.len())?;
        let given = Distribution::of_counts(ranks, points.len());
        let (n, first) = (given.total(), given.range(ranks.rank()).start);
        // Two points that share a cell are ordered by a rule of their own, so they stay together.
        let most = (n / (STRETCHES_PER_RANK * ranks.size() as u64)).max(2);
        let mut sites = Sites { points, order: (0..points.len() as u32).collect(), first };
        let stretches = phase("stretches", || sites.stretches(ranks, n, most, root));

        let (sent, outward) = (sites.order, route(ranks, &stretches, n));
        let inward = ranks.reverse(&outward);
        check_size(inward.item_count(), 0)?;
        let mut homes = Array::with_capacity(sent.len());
        (0u32..).zip(&stretches).for_each(|(home, stretch)| homes.resize(stretch.members.end, home));
        let homes = ranks.send(&outward, &{ homes }, &inward);
        let arrived = ranks.send(&outward, &gather(points, &sent), &inward);
        let order = phase("trace", || trace(&stretches, &{ homes }, &{ arrived }));

        let weights: Array<i64> = sent.iter().map(|&point| weights.first(point as usize)).collect();
        let weights = gather(&ranks.send(&outward, &{ weights }, &inward), &order);
        let (along, warning) = phase("intervals", || intervals::split(ranks, &weights, units[0], parts, options))?;
        let labels = scatter(&ranks.send(&inward, &scatter(&along, &order), &outward), &sent);
        Ok(Partition { labels: labels.into_vec(), warning })
    }
}

/// The route of this rank's members of `stretches`, which have `n` points, to the rank whose even share of the curve
/// holds the middle of their stretch or, if their order is known already, their own position. Collective.
fn route<R>(ranks: &Ranks, stretches: &[Stretch<R>], n: u64) -> Route {
    let mut earlier: Array<i64> = stretches.iter().map(|stretch| stretch.members.len() as i64).collect();
    ranks.scan(&mut earlier);
    let (shares, mut route, mut start) = (Distribution::even(n, ranks.size()), Route::default(), 0);
    for (Stretch { count, members, rule }, &earlier) in stretches.iter().zip(&earlier) {
        match rule {
            Some(_) => route.add(shares.owner(start + count / 2), members.len()),
            None => (start + earlier as u64..).take(members.len()).for_each(|at| route.add(shares.owner(at), 1)),
        }
        start += count;
    }
    route
}

/// The order of the `points` that came to this rank, each of which belongs to the one of `stretches` at its `homes`.
fn trace<const D: usize, R: Rule<D>>(stretches: &[Stretch<R>], homes: &[u32], points: &[[f64; D]]) -> Array<u32> {
    let members = Groups::new(homes, stretches.len()).members.into_iter();
    let own = members.zip(stretches).filter(|(members, _)| !members.is_empty());
    let orders = parallel::map_items(own, |(members, stretch)| match &stretch.rule {
        Some(rule) => gather(&members, &rule.order(&gather(points, &members))),
        None => members,
    });
    orders.into_iter().flatten().collect()
}

/// The array that has each of `values` at the same entry of `places`.
fn scatter(values: &[u32], places: &[u32]) -> Array<u32> {
    let mut scattered = Array::zeroed(values.len());
    values.iter().zip(places).for_each(|(&value, &place)| scattered[place as usize] = value);
    scattered
}
