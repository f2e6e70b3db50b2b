//! Tar and zip archives, and whatever else is told by its content.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sunder_fuzz::read_graph(bytes, &[None]));
