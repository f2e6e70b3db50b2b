//! How good a partition or an ordering is.

mod fill;
mod partition;

pub use fill::{CholeskyCost, cholesky_cost, elimination_tree, invert_permutation};
pub(crate) use fill::{block_operations, elimination_operations};
pub use partition::{PartitionMetrics, evaluate, migration};
pub(crate) use partition::{check_labels, cut_weight, renumber};
