//! Edge lists, adjacency matrices, points and labels, and telling the format of a file from its content.

#![no_main]

use sunder::io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    sunder_fuzz::read_graph(bytes, &[None, Some(Format::EdgeList), Some(Format::Points), Some(Format::Adjacency)]);
    sunder_fuzz::read_points(bytes);
    sunder_fuzz::read_labels(bytes);
});
