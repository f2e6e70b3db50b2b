//! What partitions, separators and curves share: the hierarchy of coarse graphs, and the contest on the way back up.

pub(crate) mod atlas;
pub(crate) mod coarsen;
pub(crate) mod contest;
mod sweeps;
