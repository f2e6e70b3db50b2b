//! What a partition must weigh, and how good a partition or an ordering is.

mod balance;
mod fill;
mod partition;

pub use balance::Partition;
pub(crate) use balance::{Balance, check_imbalance};
pub(crate) use fill::elimination_tree;
pub(crate) use fill::{Cost, block_operations, invert};
pub use fill::{Fill, cholesky_cost, invert_permutation};
pub use partition::{Metrics, evaluate, migration};
pub(crate) use partition::{check_labels, cut_weight, renumber};
