//! Readers and writers.

mod gmsh;
mod matlab;
mod matrix_market;
mod metis;
mod public_data;
mod robustness;
mod tables;
mod writers;

use sunder::io::{GraphFile, ReadOptions, parse_graph};

fn reading<'a>(change: impl FnOnce(&mut ReadOptions<'a>)) -> ReadOptions<'a> {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

#[track_caller]
fn parse(name: &str, content: impl AsRef<[u8]>) -> GraphFile {
    parse_graph(content.as_ref(), name, &ReadOptions::default()).unwrap()
}

fn edges(file: &GraphFile) -> Vec<[u32; 2]> {
    crate::common::edges_of(&file.graph().unwrap())
}

/// Checks that `content` is refused as broken, in a message that names the file and holds `cause`.
#[track_caller]
fn assert_refused(name: &str, content: impl AsRef<[u8]>, cause: &str) {
    let error = parse_graph(content.as_ref(), name, &reading(|options| options.use_values = true)).unwrap_err();
    let message = error.to_string();
    assert_eq!(error.kind(), sunder::ErrorKind::Parse, "{message}");
    assert!(message.starts_with(name) && message.contains(cause), "{message}");
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    std::io::copy(&mut flate2::read::GzEncoder::new(bytes, flate2::Compression::fast()), &mut packed).unwrap();
    packed
}
