//! Pictures of partitions, curves and matrices.
