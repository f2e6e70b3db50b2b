//! The weights of two parts as vertices move between them.

use crate::graph::VertexWeights;
use crate::multilevel::Goal;
use crate::runtime::Array;

/// The balance of a pair of parts. One weight per vertex has a version of its own, since searches live in it.
pub(crate) trait Scales {
    fn new(goal: &Goal, loads: &[i64], parts: [u32; 2]) -> Self;

    /// How far the sides exceed their limits together; zero when neither does.
    fn excess(&self) -> f64;

    /// How far `side` is over its limit, or under it when negative, in its worst constraint.
    fn pressure(&self, side: usize) -> f64;

    /// Whether a search may move `vertex` off `side`. It may overshoot a limit, but never empty a part.
    fn allows(&self, weights: &VertexWeights, vertex: usize, side: usize) -> bool;

    /// Moves `vertex` off `side`.
    fn shift(&mut self, weights: &VertexWeights, vertex: usize, side: usize);

    /// Writes the weights of the sides back.
    fn store(&self, loads: &mut [i64], parts: [u32; 2]);
}

/// Scales for one constraint.
#[derive(Clone)]
pub(crate) struct Single {
    loads: [i64; 2],
    limits: [i64; 2],
}

impl Single {
    #[inline]
    fn over(&self, side: usize) -> i64 {
        self.loads[side] - self.limits[side]
    }
}

impl Scales for Single {
    fn new(goal: &Goal, loads: &[i64], parts: [u32; 2]) -> Self {
        Self { loads: parts.map(|part| loads[part as usize]), limits: parts.map(|part| goal.limits[part as usize]) }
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

    fn store(&self, loads: &mut [i64], parts: [u32; 2]) {
        parts.iter().zip(self.loads).for_each(|(&part, load)| loads[part as usize] = load);
    }
}

/// Scales for several constraints.
#[derive(Clone)]
pub(crate) struct Several(Array<(Single, f64)>);

impl Scales for Several {
    fn new(goal: &Goal, loads: &[i64], parts: [u32; 2]) -> Self {
        let single = |constraint: usize| {
            let at = parts.map(|part| part as usize * goal.constraints + constraint);
            Single { loads: at.map(|at| loads[at]), limits: at.map(|at| goal.limits[at]) }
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

    fn store(&self, loads: &mut [i64], parts: [u32; 2]) {
        for (constraint, (single, _)) in self.0.iter().enumerate() {
            parts
                .iter()
                .zip(single.loads)
                .for_each(|(&part, load)| loads[part as usize * self.0.len() + constraint] = load);
        }
    }
}
