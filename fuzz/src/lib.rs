//! What the parsers' targets share: the reader's options, and what must hold of anything that it returns.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;

use sunder::io::{self, Format, GraphFile, ReadOptions, VertexColumns};
use sunder::{ErrorKind, Result};

/// Reads `bytes` as a graph in one of `formats`, and checks what comes back.
pub fn read_graph(bytes: &[u8], formats: &[Option<Format>]) {
    if let Some(file) = accepted(io::parse_graph(bytes, "input", &options(bytes, formats))) {
        check(&file);
    }
}

/// Reads `bytes` as points, which must be finite.
pub fn read_points(bytes: &[u8]) {
    if let Some(io::PointFile { coordinates: points, .. }) =
        accepted(io::parse_coordinates(bytes, "input", &options(bytes, &[None])))
    {
        assert!(points.values().iter().all(|value| value.is_finite()));
    }
}

/// Reads `bytes` as labels.
pub fn read_labels(bytes: &[u8]) {
    accepted(io::parse_labels(bytes, "input", &options(bytes, &[None])));
}

/// Reads `bytes` as target weights, and as rows for the vertices of graphs with gaps and with names.
pub fn read_vertex_files(bytes: &[u8]) {
    let mut input = tempfile::NamedTempFile::new().expect("a temporary file can be made");
    input.write_all(bytes).expect("a temporary file can be written");
    if let Some(shares) = accepted(io::read_target_fractions(input.path(), 4, 2)) {
        assert_eq!(shares.values.len(), 8);
    }
    let options = options(bytes, &[None]);
    for (edges, closes_gaps) in [("1 2\n2 5\n", false), ("1 2\n2 5\n", true), ("from,to\na,b\nb,=c\n", false)] {
        let mut graph = io::parse_graph(edges.as_bytes(), "graph.edges", &ReadOptions::default()).expect("it is sound");
        graph.close_gaps(|_| !closes_gaps).expect("it is small");
        for columns in [VertexColumns::Label, VertexColumns::Numbers] {
            if let Some(rows) = accepted(io::read_vertex_rows(input.path(), &graph.identifiers, columns, &options)) {
                assert_eq!(rows.values.len(), rows.width * graph.vertex_count());
            }
        }
    }
}

/// Drawn from a hash of the content, so that any real file is a seed and any finding is a plain file.
fn options(bytes: &[u8], formats: &[Option<Format>]) -> ReadOptions<'static> {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    let dice = hasher.finish().to_le_bytes().map(usize::from);
    let mut options = ReadOptions::default();
    options.format = formats[dice[0] % formats.len()];
    options.use_values = dice[1] % 2 == 0;
    options.neighbors = 1 + dice[2] % 6;
    options.dual = dice[3] % 2 == 1;
    options.common_nodes = [None, None, Some(1), Some(3)][dice[4] % 4];
    options.header = [None, None, Some(false), Some(true)][dice[5] % 4];
    options.zero_based = [None, None, Some(true), Some(false)][dice[6] % 4];
    options.named_vertices = dice[7] % 4 == 0;
    options.expansion_limit = Some(4);
    options.threads = 1;
    options
}

/// The library turns its panics into errors, and an input this small is no reason to run out of memory.
fn accepted<T>(result: Result<T>) -> Option<T> {
    let is_fault = |kind| matches!(kind, ErrorKind::Internal | ErrorKind::OutOfMemory);
    result.inspect_err(|error| assert!(!is_fault(error.kind()), "{error}")).ok()
}

fn check(file: &GraphFile) {
    let n = file.vertex_count();
    assert_eq!(file.identifiers.vertex_count(), n);
    assert!(file.coordinates.as_ref().is_none_or(|points| points.point_count() == n));
    for (weights, length) in [(&file.vertex_weights, n * file.constraints), (&file.vertex_sizes, n)] {
        assert!(weights.as_ref().is_none_or(|weights| weights.len() == length));
        assert!(weights.iter().flatten().all(|&weight| weight.is_finite() && weight >= 0.0));
    }
    // Millions of vertices without edges are legal, but would slow the search.
    if n <= 1 << 12 {
        assert_eq!(file.graph().expect("what a reader accepts is a graph").vertex_count(), n);
    }
}
