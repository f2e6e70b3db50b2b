//! Space-filling curves, graph-filling curves, and the splitting of an order.

mod geometric;
mod graph_filling;
mod published;
mod splitting;
