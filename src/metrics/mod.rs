//! How good a partition or an ordering is.

mod partition;

pub use partition::{PartitionMetrics, evaluate, migration};
pub(crate) use partition::{check_labels, cut_weight, renumber};
