//! Readers and writers.

mod archives;
mod columns;
mod dimacs;
mod expansion;
mod foreign;
mod gmsh;
mod identifiers;
mod matlab;
mod matrix_market;
mod medit;
mod mesh_output;
mod metis;
mod npz;
mod public_data;
mod robustness;
mod rutherford_boeing;
mod scotch;
mod tables;
mod threads;
mod vtk;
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

/// Each edge of the file, read with its values, from its lower end and with its weight.
#[track_caller]
fn weighted_edges(name: &str, content: impl AsRef<[u8]>) -> Vec<(u32, u32, f64)> {
    let file = parse_graph(content.as_ref(), name, &reading(|options| options.use_values = true)).unwrap();
    let graph = file.graph().unwrap();
    let rows = (0..graph.vertex_count()).flat_map(|row| std::iter::repeat_n(row as u32, graph.neighbors(row).len()));
    let entries = rows.zip(graph.adjacency()).zip(graph.edge_weights().unwrap());
    entries.map(|((row, &column), &weight)| (row, column, weight)).filter(|(row, column, _)| row < column).collect()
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
