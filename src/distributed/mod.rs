//! Partitioning and ordering a graph that is spread over ranks, with the same result on any number of them.
//!
//! The methods talk through a [`Communicator`]. `libsunder_mpi` has one for MPI, and [`simulate`] runs ranks as threads.
//! Every function is collective: all ranks call it, with the same settings, and an error on one is returned on all.

mod bounds;
mod coarsen;
mod communicator;
mod curve;
mod distribution;
mod dual;
mod graph;
mod halo;
mod mail;
mod metrics;
mod number_set;
mod ordering;
mod partition;
mod ranks;
mod shard;
mod simulation;
mod weights;

pub use communicator::{Communicator, Reduction};
pub use curve::part_sfc;
pub use dual::{DualGraph, dual_graph};
pub use graph::DistributedGraph;
pub use metrics::{evaluate, migration};
pub use ordering::{DistributedOrdering, nested_dissection};
pub use partition::{DistributedPartition, part_kway, refine, repartition};
pub use ranks::agree;
pub use simulation::{SimulatedRank, Traffic, simulate};
