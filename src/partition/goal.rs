//! What the engine is asked for: the parts, their targets and their bounds.

use std::ops::Range;

use crate::graph::{PartId, WeightedGraph};
use crate::metrics::Balance;
use crate::runtime::{Array, parallel};

/// A mean vertex beyond the bounds counts as this many times its edges. Finer levels may have to move it in pieces.
const EXCESS_PRICE: f64 = 3.0;

/// Each part's target weight and its bounds, at `[part * constraints + constraint]`.
///
/// Invariants: the three arrays have `parts * constraints` entries; each constraint's targets sum to its total
/// weight; and no floor is above its target, rounded up. Of two parts each floor is stated as a limit on the other.
#[derive(Clone)]
pub(crate) struct Goal {
    pub parts: usize,
    pub constraints: usize,
    pub targets: Array<f64>,
    pub limits: Array<i64>,
    pub floors: Array<i64>,
    /// For each constraint, what makes its weights comparable with the others': the reciprocal of its total.
    pub scales: Array<f64>,
    /// What cut an [excess](Self::excess) of one is as bad as, if later steps are left to mend it. Several weights are
    /// seldom met to the last vertex, and insisting on that would throw away most rounds of refinement.
    pub price: Option<f64>,
}

impl Goal {
    fn new(targets: Array<f64>, mut limits: Array<i64>, mut floors: Array<i64>, constraints: usize) -> Self {
        let total = |constraint: usize| targets[constraint..].iter().step_by(constraints).sum::<f64>();
        let scales = (0..constraints).map(|constraint| 1.0 / total(constraint).max(1.0)).collect();
        if targets.len() == 2 * constraints {
            state_floors_as_limits(&mut limits, &mut floors, |constraint| total(constraint).round() as i64);
        }
        Self { parts: targets.len() / constraints, constraints, targets, limits, floors, scales, price: None }
    }

    pub fn of(balance: &Balance) -> Self {
        let Balance { targets, limits, floors, weights, .. } = balance;
        Self::new(targets.clone(), limits.clone(), floors.clone(), weights.constraints())
    }

    /// Where a vertex is too heavy for any part the balance is lost anyway, and what the others lack cannot be made up.
    /// So the floors fall to half of a fair share of the rest, instead of costing a great deal of cut for nothing.
    pub fn attainable(mut self, graph: &WeightedGraph) -> Self {
        for constraint in (0..self.constraints).filter(|_| !graph.weights.is_unit()) {
            let entries = (constraint..self.limits.len()).step_by(self.constraints);
            let largest = entries.clone().map(|at| self.limits[at]).max().unwrap_or(0);
            let weight = |vertex: usize| graph.weights.of(vertex)[constraint];
            let giants = parallel::filter(graph.vertex_count(), |vertex| weight(vertex) > largest);
            let (count, heavy) = (giants.len(), giants.iter().map(|&giant| weight(giant as usize)).sum::<i64>());
            if count > 0 {
                let share = (1.0 - heavy as f64 * self.scales[constraint]) * self.parts as f64
                    / self.parts.saturating_sub(count).max(1) as f64;
                entries.for_each(|at| self.floors[at] = self.floors[at].min((self.targets[at] * share / 2.0) as i64));
            }
        }
        self
    }

    /// Two sides that share a weight of `total`, with `fraction` of it for the first.
    pub fn of_bisection(total: i64, fraction: f64, imbalance: f64) -> Self {
        let targets: Array<f64> = [fraction, 1.0 - fraction].iter().map(|share| share * total as f64).collect();
        let limit = |target: &f64| ((target * (1.0 + imbalance) + 1e-6).max((target - 1e-6).ceil()) as i64).min(total);
        let limits = targets.iter().map(limit).collect();
        Self::new(targets, limits, Array::zeroed(2), 1)
    }

    /// For so many `parts` of one weight, with no floor.
    pub fn of_equal_parts(total: i64, parts: usize, imbalance: f64) -> Self {
        let target = total as f64 / parts as f64;
        let limit = (target * (1.0 + imbalance)).ceil() as i64;
        Self::new(Array::filled(parts, target), Array::filled(parts, limit), Array::zeroed(parts), 1)
    }

    /// Where `part`'s entries are.
    #[inline]
    pub fn entries(&self, part: usize) -> Range<usize> {
        part * self.constraints..(part + 1) * self.constraints
    }

    /// The least share of a constraint's total by which a part may exceed its target.
    pub fn least_slack(&self) -> f32 {
        let slacks = self.limits.iter().zip(&self.targets).map(|(&limit, target)| limit as f64 - target);
        slacks.zip(self.scales.iter().cycle()).map(|(slack, scale)| (slack * scale) as f32).fold(1.0, f32::min)
    }

    /// The goal with only a `share` of each part's slack.
    pub fn tightened(&self, share: f64) -> Self {
        let mut tightened = self.clone();
        for (at, &target) in self.targets.iter().enumerate() {
            let toward = |bound: i64| target + (bound as f64 - target) * share;
            tightened.limits[at] = self.limits[at].min(toward(self.limits[at]).ceil() as i64);
            tightened.floors[at] = self.floors[at].max(toward(self.floors[at]) as i64);
        }
        tightened
    }

    /// The goal with `factor` times each part's slack.
    pub fn widened(&self, factor: f64) -> Self {
        let mut widened = self.clone();
        for (at, &target) in self.targets.iter().enumerate() {
            let away = |bound: i64| (target + (bound as f64 - target) * factor).round() as i64;
            widened.limits[at] = self.limits[at].max(away(self.limits[at]));
            widened.floors[at] = self.floors[at].min(away(self.floors[at]).max(0));
        }
        widened
    }

    /// The goal for a coarse `graph`, where each part may miss its target by `slack` typical vertices. Insisting on
    /// more would trade cut for a precision that finer levels get for nothing.
    pub fn relaxed(&self, graph: &WeightedGraph, slack: f64) -> Self {
        if slack == 0.0 {
            return self.clone();
        }
        self.with_leeway(&typical_weights(graph), slack).priced(graph)
    }

    /// The same, where a typical vertex has the weights `typical`.
    pub fn with_leeway(&self, typical: &[f64], slack: f64) -> Self {
        let mut relaxed = self.clone();
        for (at, &target) in self.targets.iter().enumerate() {
            let leeway = slack * typical[at % self.constraints];
            relaxed.limits[at] = self.limits[at].max((target + leeway) as i64);
            relaxed.floors[at] = self.floors[at].min((target - leeway).ceil().max(0.0) as i64);
        }
        relaxed
    }

    /// The goal with a [price](Self::price) for `graph`, if it has several weights.
    pub fn priced(self, graph: &WeightedGraph) -> Self {
        let price = (self.constraints > 1).then(|| EXCESS_PRICE * f64::from(graph.edges.entries_weight()));
        Self { price, ..self }
    }

    /// The goal of some of the `parts`, for the `sharer`-th of `sharers` who change the partition with these `loads` at
    /// once.
    ///
    /// Room and excess are dealt out a unit at a time, round the sharers and on from part to part. So none is lost to
    /// rounding, and each sharer has room for its excess if all together have. Where the parts cannot meet their bounds
    /// among themselves, they need only get no worse. The targets stay as they are, whatever the parts weigh together.
    pub fn of_some(&self, parts: &[u32], loads: &[i64], sharer: usize, sharers: usize) -> Self {
        let entries = || parts.iter().flat_map(|&part| self.entries(part as usize));
        let total = |values: &[i64], at: usize| {
            let entries = entries().skip(at % self.constraints).step_by(self.constraints);
            entries.fold(0i64, |sum, at| sum.saturating_add(values[at]))
        };
        let totals: Array<[i64; 3]> = (0..self.constraints)
            .map(|at| [&*self.floors, loads, &self.limits].map(|values| total(values, at)))
            .collect();
        let (mut limits, mut floors) = (Array::new(), Array::new());
        let (mut turns, sharers) = (Array::filled(self.constraints, sharer as i64), sharers as i64);
        for at in entries() {
            let ([least, weight, most], is_all) = (totals[at % self.constraints], parts.len() == self.parts);
            let turn = &mut turns[at % self.constraints];
            let share = |bound: i64| (bound - loads[at]).saturating_add(*turn).div_euclid(sharers);
            let (room, spare) = (share(self.limits[at]), -share(self.floors[at]));
            *turn = (*turn + (self.limits[at] - loads[at]).rem_euclid(sharers)) % sharers;
            limits.push(loads[at] + if is_all || weight <= most { room } else { room.max(0) });
            floors.push(loads[at] - if is_all || weight >= least { spare } else { spare.max(0) });
        }
        if parts.len() == 2 {
            state_floors_as_limits(&mut limits, &mut floors, |constraint| totals[constraint][1]);
        }
        let targets = entries().map(|at| self.targets[at]).collect();
        Self {
            parts: parts.len(),
            constraints: self.constraints,
            targets,
            limits,
            floors,
            scales: self.scales.clone(),
            price: None,
        }
    }

    pub fn without_floors(&self) -> Self {
        Self { floors: Array::zeroed(self.floors.len()), ..self.clone() }
    }

    /// How far `load` is above the limit of entry `at`, or below its floor.
    #[inline]
    pub fn violation(&self, at: usize, load: i64) -> i64 {
        (load - self.limits[at]).max(self.floors[at] - load).max(0)
    }

    /// By how much the sum of the squares of the violations of `part` grows, if its `loads` gain `sign` times `weights`.
    #[inline]
    pub fn strain(&self, part: PartId, loads: &[i64], weights: &[i64], sign: i64) -> f64 {
        let constraints = self.entries(part as usize).zip(loads).zip(weights).zip(&self.scales);
        let terms = constraints.map(|(((at, &load), weight), scale)| {
            let squared = |load: i64| (self.violation(at, load) as f64 * scale).powi(2);
            squared(load + sign * weight) - squared(load)
        });
        terms.sum()
    }

    /// How far `loads` are outside their bounds in all, as a fraction of the total weight.
    pub fn excess(&self, loads: &[i64]) -> f64 {
        let entries = loads.iter().enumerate().zip(self.scales.iter().cycle());
        entries.map(|((at, &load), scale)| self.violation(at, load) as f64 * scale).sum()
    }

    /// The goal of a bisection that gives `parts[..middle]` one side and the rest the other, of a graph whose
    /// weights sum to `totals`. The slack of the final parts is shared out over the bisections still to come.
    pub fn halves(&self, parts: Range<usize>, middle: usize, totals: &[i64]) -> Self {
        let (mut targets, mut limits, mut floors) = (Array::new(), Array::new(), Array::new());
        for side in [parts.start..middle, middle..parts.end] {
            let bisections = 1.0 + f64::from(side.len().next_power_of_two().ilog2());
            for (constraint, &total) in totals.iter().enumerate() {
                let at = |part: usize| part * self.constraints + constraint;
                let target_of = |parts: Range<usize>| parts.map(|part| self.targets[at(part)]).sum::<f64>();
                let target = total as f64 * target_of(side.clone()) / target_of(parts.clone()).max(f64::MIN_POSITIVE);
                let slack = |bounds: &[i64]| {
                    (side.clone().map(|part| bounds[at(part)] as f64).sum::<f64>() - target) / bisections
                };
                targets.push(target);
                limits.push((target + slack(&self.limits).max(0.0) - 1e-6).ceil().min(total as f64) as i64);
                floors.push((target + slack(&self.floors).min(0.0) + 1e-6) as i64);
            }
        }
        Self::new(targets, limits, floors, self.constraints)
    }
}

/// Whether a move evens out the excess by more than a rounding error, if it adds these [strains](Goal::strain).
#[inline]
pub(crate) fn is_relief(leaving: f64, arriving: f64) -> bool {
    arriving + leaving < -1e-6 * arriving.abs()
}

/// For two parts that share the `total` of each constraint.
fn state_floors_as_limits(limits: &mut [i64], floors: &mut [i64], total: impl Fn(usize) -> i64) {
    let constraints = limits.len() / 2;
    for (at, limit) in limits.iter_mut().enumerate() {
        let other = (at + constraints) % (2 * constraints);
        *limit = (*limit).min(total(at % constraints) - std::mem::take(&mut floors[other]));
    }
}

/// For each constraint, the root mean square of the weights that are not zero. The heavy vertices are the hard ones to fit.
fn typical_weights(graph: &WeightedGraph) -> Array<f64> {
    const BLOCK: usize = 2048;
    let (n, weights) = (graph.vertex_count(), &graph.weights);
    let typical = |constraint: usize| {
        let blocks = parallel::map_blocks(n, BLOCK, |vertices| {
            let weights = vertices.map(|vertex| weights.of(vertex)[constraint]);
            weights.fold((0.0, 0), |(squares, count), weight| {
                (squares + (weight as f64).powi(2), count + usize::from(weight > 0))
            })
        });
        let (squares, count) = blocks.into_iter().fold((0.0, 0), |sum, block| (sum.0 + block.0, sum.1 + block.1));
        (squares / count.max(1) as f64).sqrt()
    };
    (0..weights.constraints()).map(typical).collect()
}
