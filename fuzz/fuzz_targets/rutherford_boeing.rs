//! Rutherford-Boeing and Harwell-Boeing matrices.

#![no_main]

use sunder::io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    sunder_fuzz::read_graph(bytes, &[Some(Format::RutherfordBoeing)]);
});
