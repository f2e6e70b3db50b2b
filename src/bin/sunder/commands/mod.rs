//! One file for each subcommand: its flags, its examples and what it does.

pub mod bench;
pub mod convert;
pub mod curve;
pub mod demo;
pub mod draw;
pub mod evaluate;
pub mod generate;
pub mod order;
pub mod partition;
