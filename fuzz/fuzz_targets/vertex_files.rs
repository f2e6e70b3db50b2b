//! What goes with a graph: rows for its vertices, by number or by name, and target weights.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sunder_fuzz::read_vertex_files(bytes));
