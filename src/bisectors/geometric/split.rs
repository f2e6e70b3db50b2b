//! Splitting a region at a threshold of its vertices' values, in one pass and without sorting.
//!
//! A sample brackets the threshold (Floyd and Rivest, "Expected time bounds for selection", 1975). The pass settles
//! every vertex outside the bracket, and selection among the few inside finds the threshold itself.

use std::cmp::Ordering::Equal;

use super::{FREE, Growth, Region};
use crate::runtime::{Array, Random, parallel};
use crate::{Split, Subproblem};

/// Smaller regions are not worth sampling.
const LEAST_SAMPLED: usize = 1024;
/// The bracket's half width, in standard deviations of the sample's quantile. A miss costs a second pass.
const BRACKET_DEVIATIONS: f64 = 2.5;

/// Where a region is to be split.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub rule: Split,
    /// What side 0 should weigh.
    pub target: i64,
    /// How much too heavy each side may be.
    pub slack: [i64; 2],
}

impl Goal {
    pub fn new(region: &Region, fraction: f64, imbalance: f64, rule: Split) -> Self {
        let total = region.total_weight;
        let target = ((fraction * total as f64).round() as i64).min(total - 1).max(1);
        Self { rule, target, slack: [target, total - target].map(|share| (imbalance * share as f64) as i64) }
    }

    pub fn of(problem: &Subproblem, region: &Region) -> Self {
        Self::new(region, problem.fraction, problem.imbalance, problem.options.split)
    }

    /// By how much a side exceeds its slack when side 0 weighs `load`.
    pub fn excess(&self, load: i64) -> i64 {
        (load - self.target - self.slack[0]).max(self.target - load - self.slack[1]).max(0)
    }

    /// What makes one candidate better than another: less. Only the exact rule puts balance before the cut.
    pub fn rank(&self, load: i64, cut_weight: f64) -> (i64, f64) {
        (if self.rule == Split::Exact { self.excess(load) } else { 0 }, cut_weight)
    }
}

/// A region in two non-empty sides.
pub(crate) struct Cut {
    /// Zero or one for each member.
    pub sides: Array<u8>,
    /// What side 0 weighs.
    pub load: i64,
}

/// A number for each vertex.
pub(crate) struct Values<F> {
    pub of: F,
    /// Where [`Split::Zero`] cuts.
    pub origin: f64,
    /// Values this near the threshold tie with it: they differ by noise, and following noise makes a ragged cut.
    pub blur: f64,
}

#[derive(Clone, Copy)]
struct Item {
    value: f64,
    member: u32,
}

/// The outcome of the pass: the sides of the members far from the bracket, and the members near it.
struct Sifted {
    sides: Array<u8>,
    near: Array<Item>,
    /// The weight of the far members on side 0.
    load: i64,
}

impl<F: Fn(usize) -> f64 + Sync> Values<F> {
    /// Puts the low values on side 0.
    pub fn split(&self, region: &Region, goal: &Goal) -> Cut {
        let (sifted, threshold) = self.locate(region, goal, &|_| 0.0);
        self.settle(region, goal, sifted, threshold).map_or_else(|| self.split(region, &exact(goal)), |(cut, _)| cut)
    }

    /// Like [`split`](Self::split), and weighs the cut as well. No neighbour's value is further from a vertex's than
    /// its `reach`, so only the rows of vertices that can reach the threshold are read.
    pub fn split_and_weigh(&self, region: &Region, goal: &Goal, reach: &(impl Fn(usize) -> f64 + Sync)) -> (Cut, f64) {
        let (sifted, threshold) = self.locate(region, goal, reach);
        let Some((cut, near)) = self.settle(region, goal, sifted, threshold) else {
            return self.split_and_weigh(region, &exact(goal), reach);
        };
        let blocks = parallel::map_blocks(near.len(), Region::BLOCK, |range| {
            let mut sum = 0.0;
            for item in &near[range] {
                let member = item.member as usize;
                if cut.sides[member] == 0 && threshold - self.blur - item.value <= reach(region.vertex(member)) {
                    region.for_each_edge(member, |other, weight| sum += weight * f64::from(cut.sides[other]));
                }
            }
            sum
        });
        (cut, blocks.iter().sum())
    }

    fn locate(&self, region: &Region, goal: &Goal, reach: &(impl Fn(usize) -> f64 + Sync)) -> (Sifted, f64) {
        if goal.rule == Split::Zero {
            return (self.sift(region, [self.origin; 2], reach), self.origin);
        }
        let within = |bracket: [f64; 2]| {
            let mut sifted = self.sift(region, bracket, reach);
            let threshold = select(region, &mut sifted.near, goal.target - sifted.load)?;
            (bracket[0]..=bracket[1]).contains(&threshold).then_some((sifted, threshold))
        };
        self.bracket(region, goal)
            .and_then(within)
            .or_else(|| within([f64::NEG_INFINITY, f64::INFINITY]))
            .expect("the target is within the region's weight")
    }

    /// Two values that very likely have the threshold between them.
    fn bracket(&self, region: &Region, goal: &Goal) -> Option<[f64; 2]> {
        if region.size() < LEAST_SAMPLED {
            return None;
        }
        let count = 6 * region.size().isqrt();
        let mut random = Random::new(0);
        let mut sample: Array<Item> = (0..count)
            .map(|stratum| random.in_stratum(stratum, count, region.size()))
            .map(|member| Item { value: (self.of)(region.vertex(member)), member: member as u32 })
            .collect();
        let weight = weigh(region, &sample) as f64;
        let fraction = goal.target as f64 / region.total_weight as f64;
        let margin = BRACKET_DEVIATIONS * 0.5 / (count as f64).sqrt();
        let mut quantile = |fraction: f64| select(region, &mut sample, (fraction * weight) as i64);
        Some([
            quantile(fraction - margin).unwrap_or(f64::NEG_INFINITY),
            quantile(fraction + margin).unwrap_or(f64::INFINITY),
        ])
    }

    fn sift(&self, region: &Region, bracket: [f64; 2], reach: &(impl Fn(usize) -> f64 + Sync)) -> Sifted {
        let bracket = [bracket[0] - self.blur, bracket[1] + self.blur];
        let mut sides = Array::<u8>::zeroed(region.size());
        let blocks = parallel::map_items(sides.chunks_mut(Region::BLOCK).enumerate(), |(block, sides)| {
            let start = block * Region::BLOCK;
            let vertices = region.vertices(start..start + sides.len());
            let near = sift_block(&self.of, reach, bracket, &vertices, start, sides);
            let low_weight = if region.weights.is_unit() {
                (sides.len() - count_ones(sides)) as i64
            } else {
                sides.iter().zip(start..).map(|(&side, member)| i64::from(1 - side) * region.weight(member)).sum()
            };
            let load = low_weight - weigh(region, &near);
            (near, load)
        });
        let mut blocks = blocks.into_iter();
        let (mut near, mut load) = blocks.next().unwrap_or_default();
        for (more, weight) in blocks {
            near.extend_from_slice(&more);
            load += weight;
        }
        Sifted { sides, near, load }
    }

    /// Places the near members, and hands them back. `None` when the threshold has every value on one side.
    fn settle(&self, region: &Region, goal: &Goal, sifted: Sifted, threshold: f64) -> Option<(Cut, Array<Item>)> {
        let Sifted { mut sides, near, mut load } = sifted;
        let mut ties = Array::new();
        for &Item { value, member } in &near {
            let (is_below, is_above) = (value < threshold - self.blur, value > threshold + self.blur);
            sides[member as usize] = u8::from(is_above);
            load += i64::from(is_below) * region.weight(member as usize);
            if is_below == is_above {
                sides[member as usize] = FREE;
                ties.push(member);
            }
        }
        let (has_below, has_above) = (sides.contains(&0), sides.contains(&1));
        if ties.is_empty() && !(has_below && has_above) {
            return None;
        }
        let weight = match goal.rule {
            Split::Median if has_above => i64::MAX,
            Split::Median if has_below => 0,
            _ => goal.target - load,
        };
        let growth =
            Growth { side: 0, weight, least: usize::from(!has_below), most: ties.len() - usize::from(!has_above) };
        load += growth.run(region, &mut sides, &ties);
        Some((Cut { sides, load }, near))
    }
}

/// Puts the `vertices` above the bracket on side 1, and returns those of the rest that can reach it.
///
/// This loop is most of a geometric bisection. As a function of its own it keeps what the closures hold in registers.
#[inline(never)]
fn sift_block(
    value_of: &impl Fn(usize) -> f64,
    reach: &impl Fn(usize) -> f64,
    [low, high]: [f64; 2],
    vertices: &[u32],
    first_member: usize,
    sides: &mut [u8],
) -> Array<Item> {
    const RUN: usize = u64::BITS as usize;
    let mut near = Array::with_capacity(vertices.len() / 8 + RUN);
    for (run, (vertices, sides)) in vertices.chunks(RUN).zip(sides.chunks_mut(RUN)).enumerate() {
        // Near vertices are noted in a mask, since a branch on each would be hard to predict.
        let mut far = 0u64;
        for (&vertex, side) in vertices.iter().zip(sides) {
            let value = value_of(vertex as usize);
            *side = u8::from(value > high);
            far = 2 * far + u64::from((value > high) | (low - value > reach(vertex as usize)));
        }
        let mut rest = (!far).reverse_bits() >> (RUN - vertices.len());
        while rest != 0 {
            let at = rest.trailing_zeros() as usize;
            near.push(Item { value: value_of(vertices[at] as usize), member: (first_member + run * RUN + at) as u32 });
            rest &= rest - 1;
        }
    }
    near
}

/// How many of `sides` are side 1.
pub(crate) fn count_ones(sides: &[u8]) -> usize {
    // Sums of bytes vectorise best, and these cannot overflow.
    sides.chunks(128).map(|chunk| usize::from(chunk.iter().fold(0u8, |sum, &side| sum.wrapping_add(side)))).sum()
}

fn exact(goal: &Goal) -> Goal {
    Goal { rule: Split::Exact, ..*goal }
}

fn weigh(region: &Region, items: &[Item]) -> i64 {
    if region.weights.is_unit() {
        return items.len() as i64;
    }
    items.iter().map(|item| region.weight(item.member as usize)).sum()
}

/// The least value such that the `items` up to it weigh `target`, if there is one. Reorders the items.
fn select(region: &Region, mut items: &mut [Item], mut target: i64) -> Option<f64> {
    if !(1..=weigh(region, items)).contains(&target) {
        return None;
    }
    loop {
        let middle = if region.weights.is_unit() { target as usize - 1 } else { items.len() / 2 };
        let (lower, pivot, upper) =
            items.select_nth_unstable_by(middle, |a, b| a.value.partial_cmp(&b.value).unwrap_or(Equal));
        let below = weigh(region, lower);
        let through = below + region.weight(pivot.member as usize);
        if target <= below {
            items = lower;
        } else if target <= through {
            return Some(pivot.value);
        } else {
            (items, target) = (upper, target - through);
        }
    }
}
