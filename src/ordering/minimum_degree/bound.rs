//! When a greedy order that has a rival to beat is given up. Its last steps take most of its time.

use crate::metrics::{Cost, block_operations};

/// In a graph that is one knot, an element with one in this many of the columns left soon swallows the others, and
/// leaves a clique of about this share of them.
const SWALLOWING: i32 = 10;
const LAST_CLIQUE: f64 = 0.8;

/// The cost to beat.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub cost: Cost,
    /// Whether the graph is known to have no small separator.
    pub is_one_knot: bool,
    /// Whether an elimination that has slowed to a crawl may be finished roughly.
    pub may_hurry: bool,
}

impl Bound {
    pub const NONE: Self = Self {
        cost: Cost { operations: f64::INFINITY, critical_path: f64::INFINITY },
        is_one_knot: false,
        may_hurry: false,
    };

    /// What no order can meet.
    pub const HOPELESS: Self = Self { cost: Cost { operations: -1.0, critical_path: -1.0 }, ..Self::NONE };

    #[inline]
    pub(super) fn is_exceeded_by(&self, cost: Cost) -> bool {
        cost.operations > self.cost.operations || cost.critical_path > self.cost.critical_path
    }

    #[inline]
    pub(super) fn is_out_of_reach(&self, forecast: &Forecast) -> bool {
        self.is_exceeded_by(forecast.costs[usize::from(self.is_one_knot)])
    }
}

/// The worst that any step of an elimination has foretold. It needs no bound, so that can come late to the same effect.
#[derive(Default)]
pub(super) struct Forecast {
    /// For any graph, and for one knot.
    costs: [Cost; 2],
    /// Whether the last element was so large that the dear steps have begun.
    pub is_swallowing: bool,
}

impl Forecast {
    /// Notes that so much was `spent` on making an element of `size` of the columns `left`.
    #[inline]
    pub fn note(&mut self, spent: Cost, size: i32, left: i32) {
        self.is_swallowing = size > left / SWALLOWING;
        let last_clique = if self.is_swallowing { LAST_CLIQUE * f64::from(left) } else { 0.0 };
        for (cost, clique) in self.costs.iter_mut().zip([0.0, last_clique]) {
            let to_come = block_operations(clique.max(f64::from(size)), 0.0);
            cost.operations = cost.operations.max(spent.operations + to_come);
            cost.critical_path = cost.critical_path.max(spent.critical_path + to_come);
        }
    }
}
