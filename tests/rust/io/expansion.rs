//! The limit on what a compressed file may expand to.

use sunder::io::{GraphFile, parse_graph, parse_labels};

use super::archives::{tar, zip};
use super::{assert_refused, edges, gzipped, reading};

pub fn within(mebibytes: usize, name: &str, content: &[u8]) -> sunder::Result<GraphFile> {
    parse_graph(content, name, &reading(|options| options.expansion_limit = Some(mebibytes)))
}

/// Checks that `content` is refused at a limit of one MiB, and read at three.
#[track_caller]
pub fn assert_too_large(name: &str, content: &[u8]) {
    let message = within(1, name, content).unwrap_err().to_string();
    assert!(message.starts_with(name) && message.contains("expands to more than 1 MiB"), "{message}");
    within(3, name, content).unwrap();
}

/// One edge, and a comment of so many bytes.
fn padded(bytes: usize) -> Vec<u8> {
    [b"2 1\n2\n1\n%", &vec![b'x'; bytes][..]].concat()
}

#[test]
fn every_wrapper_is_held_to_the_limit() {
    let graph = padded(2 << 20);
    assert_too_large("a.graph.gz", &gzipped(&graph));
    assert_too_large("a.tar.gz", &gzipped(&tar(&[("a.graph", &graph)])));
    assert_too_large("a.tar", &tar(&[("a.graph.gz", gzipped(&graph))]));
    assert_too_large("a.zip", &zip(&[("a.graph", &graph)]));
    assert_eq!(edges(&within(1, "a.graph", &graph).unwrap()), [[0, 1]]);
    let error = parse_labels(&gzipped(&graph), "a.part", &reading(|options| options.expansion_limit = Some(1)));
    assert!(error.unwrap_err().to_string().contains("expands to more than 1 MiB"));
}

#[test]
fn the_layers_of_a_file_share_one_limit() {
    let inner = gzipped(&padded(600 << 10));
    assert_too_large("a.tar.gz", &gzipped(&tar(&[("a.graph.gz", inner), ("readme", vec![0; 600 << 10])])));
}

#[test]
fn the_default_limit_stops_a_file_of_repeats() {
    let mut mebibyte = Vec::new();
    let zeros = vec![0; 1 << 20];
    std::io::copy(&mut flate2::read::GzEncoder::new(&zeros[..], flate2::Compression::best()), &mut mebibyte).unwrap();
    assert_refused("a.gz", mebibyte.repeat(10_000), "expands to more than 256 MiB plus 100 times its size");
}

#[test]
fn an_element_counts_as_the_entries_that_it_stands_for() {
    let variables: String = (1..=20_000).map(|variable| format!("{variable}\n")).collect();
    let content = format!("One element\n3 1 2 0\npse 20000 1 20000 0\n(2I8) (1I8)\n1 20001\n{variables}");
    assert_refused("a.rb", content, "expands to more than");
}

#[test]
fn the_arrays_of_a_mesh_are_held_to_the_limit() {
    let (points, mut block) = (100_000u32, Vec::new());
    let zeros = vec![0; 24 * points as usize];
    std::io::copy(&mut flate2::read::ZlibEncoder::new(&zeros[..], flate2::Compression::fast()), &mut block).unwrap();
    let list = |name, values| format!(r#"<DataArray Name="{name}">{values}</DataArray>"#);
    let cells = list("connectivity", "0 1") + &list("offsets", "2") + &list("types", "3");
    let outline = format!(
        r#"<VTKFile type="UnstructuredGrid" compressor="vtkZLibDataCompressor"><UnstructuredGrid>
        <Piece NumberOfPoints="{points}" NumberOfCells="1"><Cells>{cells}</Cells>
        <Points><DataArray type="Float64" format="appended" offset="0"/></Points>
        </Piece></UnstructuredGrid><AppendedData encoding="raw">_"#
    );
    let sizes = [1, 24 * points, 0, block.len() as u32].map(u32::to_le_bytes);
    assert_too_large("a.vtu", &[outline.as_bytes(), sizes.as_flattened(), &block].concat());
}
