//! Trying several solutions and keeping the best, for little more than the price of one.
//!
//! Most of the time goes into the finest levels, but the shape of a solution is settled on the coarse ones. So
//! contenders solve a middling level independently, and drop out as they are carried to finer ones.
//!
//! ```text
//!   coarsest   o   o   o   o     each on a coarsening of its own
//!               \  |   |  /
//!   middling     o o   o o       one graph from here on
//!                  o   o         the worst drop out
//!   finest           o
//! ```

use crate::graph::VertexId;
use crate::runtime::{Array, parallel};

/// The levels of a hierarchy, taken from coarse to fine, and what solutions of them are.
pub(crate) trait Course: Sync {
    type Solution: Send;
    /// Lower is better.
    type Rank: Ord + Send;

    /// Ranks a solution of the present level.
    fn rank(&self, solution: &Self::Solution) -> Self::Rank;

    /// Goes to the next finer level, if there is one, and returns the coarse vertex of each vertex there.
    fn advance(&mut self) -> Option<Array<VertexId>>;

    /// What it costs to carry one solution to the present level.
    fn size(&self, parents: &[VertexId]) -> usize {
        parents.len()
    }

    /// Turns a solution of the level before into one of the present level.
    fn project(&self, solution: &mut Self::Solution, parents: &[VertexId]);

    /// Takes back the `parents`, once all solutions have been projected.
    fn take_back(&mut self, parents: Array<VertexId>) {
        parallel::discard(parents);
    }

    /// Improves a solution that has just been projected.
    fn refine(&self, solution: &mut Self::Solution);

    /// The same for the only solution left, which may use up what the course has kept for the level.
    fn refine_alone(&mut self, solution: &mut Self::Solution) {
        self.refine(solution);
    }
}

/// Carries `contenders` along `course`, as many at each level as fit the `budget`, and returns the best.
/// Of equals the earlier wins.
pub(crate) fn winner<C: Course>(
    mut course: C,
    contenders: impl IntoIterator<Item = C::Solution>,
    budget: f64,
) -> C::Solution {
    let mut contenders: Array<_> = contenders.into_iter().map(|solution| (course.rank(&solution), solution)).collect();
    while let Some(parents) = course.advance() {
        contenders.sort_by(|left, right| left.0.cmp(&right.0));
        contenders.truncate(((budget / course.size(&parents) as f64) as usize).max(1));
        parallel::for_each(&mut contenders, |_, (_, solution)| course.project(solution, &parents));
        course.take_back(parents);
        // A solution without a rival needs no rank.
        if let [(_, solution)] = &mut *contenders {
            course.refine_alone(solution);
            continue;
        }
        parallel::for_each(&mut contenders, |_, (rank, solution)| {
            course.refine(solution);
            *rank = course.rank(solution);
        });
    }
    contenders.into_iter().min_by(|left, right| left.0.cmp(&right.0)).expect("there is a contender").1
}

/// The first of the best among `tries`, of which there is at least one.
pub(crate) fn best<S, R: Ord>(tries: impl IntoIterator<Item = S>, rank: impl FnMut(&S) -> R) -> S {
    tries.into_iter().min_by_key(rank).expect("there is a try")
}
