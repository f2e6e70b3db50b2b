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

    /// Whether an elimination has lost that has `spent` so much on making an element of `size` of the columns `left`.
    #[inline]
    pub(super) fn is_out_of_reach(&self, spent: Cost, size: i32, left: i32) -> bool {
        let foreseen = if self.is_one_knot && size > left / SWALLOWING { LAST_CLIQUE * f64::from(left) } else { 0.0 };
        let to_come = block_operations(foreseen.max(f64::from(size)), 0.0);
        spent.operations + to_come > self.cost.operations || spent.critical_path + to_come > self.cost.critical_path
    }
}
