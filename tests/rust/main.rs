//! The Rust API and the command, as their users meet them. One program, so that it is compiled and linked once.

mod common;

#[cfg(feature = "cli")]
mod cli;
mod curves;
mod distributed;
#[cfg(feature = "draw")]
mod draw;
mod generators;
mod geometric;
mod graph;
#[cfg(feature = "io")]
mod io;
mod mesh;
mod ordering;
#[cfg(feature = "io")]
mod paper;
mod partition;
mod recursive;
mod spectral;
