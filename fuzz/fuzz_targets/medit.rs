//! Medit meshes.

#![no_main]

use sunder::io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sunder_fuzz::read_graph(bytes, &[Some(Format::Medit)]));
