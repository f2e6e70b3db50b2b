//! MATLAB files of every version, as graphs and as points.

#![no_main]

use sunder::io::Format;

libfuzzer_sys::fuzz_target!(
    // A panic of the HDF5 crate is reported as a damaged file, so it must be let unwind. Our own still fail the run.
    init: std::panic::set_hook(Box::new(|panic| {
        if !panic.location().is_some_and(|place| place.file().contains("hdf5-pure")) {
            eprintln!("{panic}");
            std::process::abort();
        }
    })),
    |bytes: &[u8]| {
        sunder_fuzz::read_graph(bytes, &[Some(Format::Matlab)]);
        sunder_fuzz::read_points(bytes);
    }
);
