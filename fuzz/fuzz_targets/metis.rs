//! METIS and Chaco graphs, and METIS meshes.

#![no_main]

use sunder::io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for format in [Format::Metis, Format::Chaco, Format::MetisMesh] {
        sunder_fuzz::read_graph(bytes, &[Some(format)]);
    }
});
