//! Partitions of an element mesh, through its dual or its nodal graph.

mod derive;
mod partition;

pub use derive::{element_parts_from_nodes, node_parts_from_elements};
pub use partition::{MeshPartition, part_mesh_dual, part_mesh_nodal};
