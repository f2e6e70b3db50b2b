//! Partitioning an element mesh.
