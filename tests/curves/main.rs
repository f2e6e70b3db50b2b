//! Space-filling curves, graph-filling curves, and the splitting of an order.

#[path = "../common/mod.rs"]
mod common;

mod geometric;
mod graph_filling;
mod published;
mod splitting;
