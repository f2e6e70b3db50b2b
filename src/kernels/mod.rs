//! Building blocks that several algorithms share. They know nothing of partitions, separators or curves.

mod gain_queue;
mod hill_climbing;
mod maximum_flow;
mod proportion;
mod sums;
mod tally;

pub(crate) use gain_queue::{GainQueue, sort_by_gain};
pub(crate) use hill_climbing::{Pass, climb};
pub(crate) use maximum_flow::{Network, Side};
pub(crate) use proportion::fraction_of;
pub(crate) use sums::{HashedSums, Sums, Weight, prefers_hashing};
pub(crate) use tally::Tally;
