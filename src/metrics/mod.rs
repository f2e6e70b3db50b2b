//! How good a partition or an ordering is.

mod fill;
mod partition;

#[cfg(feature = "draw")]
pub(crate) use fill::elimination_tree;
pub use fill::{Fill, cholesky_cost, invert_permutation};
pub(crate) use fill::{block_operations, elimination_operations, invert};
pub use partition::{Metrics, evaluate, migration};
pub(crate) use partition::{check_labels, cut_weight, renumber};
