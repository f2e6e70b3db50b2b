//! The weights of two parts as vertices move between them.

use crate::graph::{PartId, VertexWeights};
use crate::partition::Goal;
use crate::runtime::Array;

/// The excess weight, the change in the objective, and the pressure on the fuller side.
pub(crate) type Rank = (f64, i64, f64);

/// The balance of a pair of parts. One weight per vertex has a version of its own, since searches live in it.
pub(crate) trait Scales {
    /// How many classes of vertex a search queues apart, so that it can find the kind that the balance needs.
    fn classes(&self) -> usize;

    /// The scales of `parts`, where `load` reads an entry of [`State::loads`](crate::partition::state::State).
    fn new(goal: &Goal, parts: [PartId; 2], load: impl Fn(usize) -> i64) -> Self;

    /// The class of `vertex`.
    fn class(&self, weights: &VertexWeights, vertex: usize) -> usize;

    /// How far the sides exceed their limits together; zero when neither does.
    fn excess(&self) -> f64;

    /// How far `side` is over its limit, or under it when negative, in its worst constraint.
    fn pressure(&self, side: usize) -> f64;

    /// Orders a search's states: the better balanced first, then the greater `gain`, then the more room on the fuller
    /// side, which later pairs can use.
    #[inline]
    fn rank(&self, gain: i64) -> Rank {
        (self.excess(), -gain, self.pressure(0).max(self.pressure(1)))
    }

    /// Whether a search may move `vertex` off `side`. It may overshoot a limit, but never empty a part.
    fn allows(&self, weights: &VertexWeights, vertex: usize, side: usize) -> bool;

    /// Moves `vertex` off `side`.
    fn shift(&mut self, weights: &VertexWeights, vertex: usize, side: usize);

    /// The class that side 0 lacks most beside side 1.
    fn scarcest_class(&self) -> usize {
        0
    }

    /// How much fuller side 1 is than side 0, over all constraints.
    fn tilt(&self) -> f64;

    /// How much room the sides have together, over all constraints.
    fn room(&self) -> f64;

    /// Hands `store` each entry that [`new`](Self::new) read, and its weight now.
    fn store(&self, parts: [PartId; 2], store: impl FnMut(usize, i64));
}

/// Scales for one constraint.
#[derive(Clone)]
pub(crate) struct Single {
    loads: [i64; 2],
    limits: [i64; 2],
}

impl Single {
    fn of_entries(goal: &Goal, entries: [usize; 2], load: impl Fn(usize) -> i64) -> Self {
        let loads = entries.map(load);
        // What one side gains the other loses, so a floor on either is a limit on the other.
        let limit = |side: usize| goal.limits[entries[side]].min(loads[0] + loads[1] - goal.floors[entries[1 - side]]);
        Self { loads, limits: [limit(0), limit(1)] }
    }

    /// The scales of a piece of each of two `parts`, which has its share of the part's weight, room and weight to spare.
    /// A share is a numerator and a denominator. If pieces keep their limits, so do the parts that they make up.
    pub fn of_shares(goal: &Goal, loads: &[i64], parts: [PartId; 2], shares: [[usize; 2]; 2]) -> Self {
        let share = |side: usize, of: &dyn Fn(usize) -> i64| {
            let [numerator, denominator] = shares[side].map(|count| count as i128);
            (i128::from(of(parts[side] as usize)) * numerator / denominator) as i64
        };
        let pieces = [0, 1].map(|side| share(side, &|part| loads[part]));
        let room = |side| share(side, &|part| goal.limits[part] - loads[part]);
        let spare = |side| share(side, &|part| loads[part] - goal.floors[part]);
        Self { loads: pieces, limits: [0, 1].map(|side| pieces[side] + room(side).min(spare(1 - side))) }
    }

    pub fn load(&self, side: usize) -> i64 {
        self.loads[side]
    }

    /// How far `side` is over its limit, or under it when negative.
    #[inline]
    pub fn over(&self, side: usize) -> i64 {
        self.loads[side] - self.limits[side]
    }
}

impl Scales for Single {
    #[inline]
    fn classes(&self) -> usize {
        1
    }

    #[inline]
    fn class(&self, _: &VertexWeights, _: usize) -> usize {
        0
    }

    fn new(goal: &Goal, parts: [PartId; 2], load: impl Fn(usize) -> i64) -> Self {
        Self::of_entries(goal, parts.map(|part| part as usize), load)
    }

    #[inline]
    fn excess(&self) -> f64 {
        (self.over(0).max(0) + self.over(1).max(0)) as f64
    }

    #[inline]
    fn pressure(&self, side: usize) -> f64 {
        self.over(side) as f64
    }

    #[inline]
    fn allows(&self, weights: &VertexWeights, vertex: usize, side: usize) -> bool {
        self.over(1 - side) <= self.over(side).max(0) && self.loads[side] > weights.first(vertex)
    }

    #[inline]
    fn shift(&mut self, weights: &VertexWeights, vertex: usize, side: usize) {
        self.loads[side] -= weights.first(vertex);
        self.loads[1 - side] += weights.first(vertex);
    }

    fn tilt(&self) -> f64 {
        (self.over(1) - self.over(0)) as f64
    }

    fn room(&self) -> f64 {
        -(self.over(0) + self.over(1)) as f64
    }

    fn store(&self, parts: [PartId; 2], mut store: impl FnMut(usize, i64)) {
        parts.iter().zip(self.loads).for_each(|(&part, load)| store(part as usize, load));
    }
}

/// Scales for several constraints.
#[derive(Clone)]
pub(crate) struct Several(Array<(Single, f64)>);

impl Scales for Several {
    fn classes(&self) -> usize {
        self.0.len().min(8)
    }

    /// The constraint of which the vertex has the largest share.
    fn class(&self, weights: &VertexWeights, vertex: usize) -> usize {
        let shares =
            self.0.iter().zip(weights.of(vertex)).map(|((_, scale), &weight)| weight as f64 * scale).enumerate();
        shares.max_by(|left, right| left.1.total_cmp(&right.1)).map_or(0, |(constraint, _)| constraint % self.classes())
    }

    fn new(goal: &Goal, parts: [PartId; 2], load: impl Fn(usize) -> i64) -> Self {
        let single = |constraint: usize| {
            let at = parts.map(|part| part as usize * goal.constraints + constraint);
            Single::of_entries(goal, at, &load)
        };
        Self(goal.scales.iter().enumerate().map(|(constraint, &scale)| (single(constraint), scale)).collect())
    }

    fn excess(&self) -> f64 {
        self.0.iter().map(|(single, scale)| single.excess() * scale).sum()
    }

    fn pressure(&self, side: usize) -> f64 {
        self.0.iter().map(|(single, scale)| single.pressure(side) * scale).fold(f64::MIN, f64::max)
    }

    fn allows(&self, weights: &VertexWeights, vertex: usize, side: usize) -> bool {
        let constraints = || self.0.iter().zip(weights.of(vertex));
        // What the vertex would add to limits already exceeded, less what it would relieve.
        let harm = constraints().map(|((single, scale), &weight)| {
            (single.over(1 - side).max(0) - single.over(side).max(0)) as f64 * weight as f64 * scale * scale
        });
        harm.sum::<f64>() <= 0.0 && constraints().any(|((single, _), &weight)| single.loads[side] > weight)
    }

    fn shift(&mut self, weights: &VertexWeights, vertex: usize, side: usize) {
        for ((single, _), weight) in self.0.iter_mut().zip(weights.of(vertex)) {
            single.loads[side] -= weight;
            single.loads[1 - side] += weight;
        }
    }

    fn scarcest_class(&self) -> usize {
        let tilts = self.0.iter().map(|(single, scale)| single.tilt() * scale).enumerate();
        tilts.max_by(|left, right| left.1.total_cmp(&right.1)).map_or(0, |(constraint, _)| constraint % self.classes())
    }

    fn tilt(&self) -> f64 {
        self.0.iter().map(|(single, scale)| single.tilt() * scale).sum()
    }

    fn room(&self) -> f64 {
        self.0.iter().map(|(single, scale)| single.room() * scale).sum()
    }

    fn store(&self, parts: [PartId; 2], mut store: impl FnMut(usize, i64)) {
        for (constraint, (single, _)) in self.0.iter().enumerate() {
            parts
                .iter()
                .zip(single.loads)
                .for_each(|(&part, load)| store(part as usize * self.0.len() + constraint, load));
        }
    }
}
