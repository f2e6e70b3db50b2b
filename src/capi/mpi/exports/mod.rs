//! The collective functions: a module for each section of the header, in its order. None imports another.

pub mod status;

pub mod partition;

pub mod metrics;

pub mod ordering;

pub mod curve;

pub mod mesh;
