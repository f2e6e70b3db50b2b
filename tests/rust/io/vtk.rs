//! The files under `meshes/` are named after the program that wrote them: Gmsh 4.15, meshio 5.3 or VTK 9.7.

use std::collections::BTreeSet;

use sunder::ErrorKind;
use sunder::io::{Format, GraphFile, parse_graph};

use super::{assert_refused, edges, gzipped, parse, reading};
use crate::common::Random;

const FILES: [&str; 11] = [
    "gmsh.vtk",
    "gmsh_binary.vtk",
    "meshio_binary.vtk",
    "vtk.vtk",
    "vtk_binary.vtk",
    "meshio_base64.vtu",
    "meshio_zlib.vtu",
    "vtk.vtu",
    "vtk_raw_big_endian.vtu",
    "vtk_raw_zlib.vtu",
    "vtk_base64_zlib.vtu",
];

pub fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/rust/io/meshes/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn sample_text(name: &str) -> String {
    String::from_utf8(sample(name)).unwrap()
}

pub fn dual(content: impl AsRef<[u8]>) -> GraphFile {
    parse_graph(content.as_ref(), "a", &reading(|options| options.dual = true)).unwrap()
}

pub fn elements(file: &GraphFile) -> Vec<Vec<u32>> {
    let mesh = file.mesh.as_ref().unwrap();
    (0..mesh.element_count()).map(|element| mesh.nodes_of(element).to_vec()).collect()
}

/// The mesh of most samples: a cube with a prism beside it, and on top a pyramid with a tetrahedron on one face.
/// The files also have the cube's base as a boundary element.
#[track_caller]
pub fn assert_is_house(content: &[u8], format: Format) {
    let cells: [&[u32]; 4] = [&[4, 5, 10, 11], &[0, 1, 2, 3, 4, 5, 6, 7], &[1, 8, 2, 5, 9, 6], &[4, 5, 6, 7, 10]];
    let pairs = cells.iter().flat_map(|cell| cell.iter().flat_map(|&low| cell.iter().map(move |&high| [low, high])));
    let nodal = parse("a", content);
    assert_eq!((nodal.format, &nodal.notes[..]), (format, &[][..]));
    assert_eq!(elements(&nodal), cells);
    assert_eq!(edges(&nodal), Vec::from_iter(pairs.filter(|[low, high]| low < high).collect::<BTreeSet<_>>()));
    assert_eq!(nodal.coordinates.unwrap().values()[27..], [4.0, 0.0, 2.0, 1.0, 1.0, 4.0, 1.0, -2.0, 4.0]);
    assert_eq!(edges(&dual(content)), [[0, 3], [1, 2], [1, 3]]);
}

fn legacy(dataset: &str) -> String {
    format!("# vtk DataFile Version 3.0\n\nASCII\nDATASET {dataset}\n")
}

#[test]
fn every_form_gives_the_same_mesh() {
    for name in FILES {
        println!("{name}");
        assert_is_house(&sample(name), Format::Vtk);
        assert_is_house(&gzipped(&sample(name)), Format::Vtk);
    }
    for name in ["gmsh.vtk", "vtk.vtk", "vtk.vtu", "meshio_zlib.vtu"] {
        let text = format!("\u{feff}{}", sample_text(name).replace('\n', "\r\n"));
        assert_is_house(text.as_bytes(), Format::Vtk);
        assert_is_house(&text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), Format::Vtk);
    }
}

#[test]
fn quadratic_cells_meet_at_faces_and_not_at_edges() {
    let (vtk, gmsh) = (sample("gmsh_quadratic.vtk"), sample("gmsh_quadratic.msh"));
    assert_eq!(edges(&parse("a", &vtk)), edges(&parse("a", gmsh)));
    assert_eq!(edges(&dual(vtk)), [[0, 3], [1, 2], [1, 3]]);
}

#[test]
fn polyhedra_meet_at_faces() {
    let file = dual(sample("vtk_polyhedra.vtu"));
    assert_eq!(elements(&file), [[0, 1, 3, 4, 6, 7, 9, 10], [1, 2, 4, 5, 7, 8, 10, 11]]);
    assert_eq!(edges(&file), [[0, 1]]);
}

#[test]
fn strips_and_polylines_are_split() {
    let points = "POLYDATA\nPOINTS 5 float\n0 0 0 1 0 0 0 1 0 1 1 0 0 2 0";
    let strip = parse("a", legacy(&format!("{points}\nTRIANGLE_STRIPS 1 6\n5 0 1 2 3 4")));
    assert_eq!(elements(&strip), [[0, 1, 2], [2, 1, 3], [2, 3, 4]]);
    assert!(strip.notes[0].contains("counts as an element"));
    assert_eq!(edges(&parse("a", legacy(&format!("{points}\nLINES 1 4\n3 0 1 3")))), [[0, 1], [1, 3]]);

    let with_beam = parse("a", legacy(&format!("{points}\nLINES 1 3\n2 2 4\nPOLYGONS 1 5\n4 0 1 3 2")));
    assert_eq!(elements(&with_beam), [[0, 1, 3, 2]]);
    assert!(with_beam.notes[0].contains("lack 1 of the others' nodes"));
}

#[test]
fn grids_have_their_cells_and_points() {
    for grid in [
        "STRUCTURED_POINTS\nDIMENSIONS 3 2 1\nORIGIN 1 0 5\nSPACING 2 4 1",
        "STRUCTURED_GRID\nDIMENSIONS 3 2 1\nPOINTS 6 int\n1 0 5 3 0 5 5 0 5 1 4 5 3 4 5 5 4 5",
        "RECTILINEAR_GRID\nDIMENSIONS 3 2 1\nX_COORDINATES 3 int\n1 3 5\nY_COORDINATES 2 int\n0 4\nZ_COORDINATES 1 int\n5",
    ] {
        let file = dual(legacy(grid));
        assert_eq!(elements(&file), [[0, 1, 4, 3], [1, 2, 5, 4]]);
        assert_eq!(file.coordinates.unwrap().values(), [2.0, 2.0, 4.0, 2.0]);
    }
    assert_refused("a.vtk", legacy("STRUCTURED_POINTS\nDIMENSIONS 999 999 999"), "line 5: a grid of 997002999 points");
}

#[test]
fn pieces_are_read_in_turn_with_a_note() {
    let text = sample_text("vtk.vtu");
    let piece = &text[text.find("<Piece").unwrap()..text.find("</UnstructuredGrid>").unwrap()];
    let file = parse("a", text.replace(piece, &piece.repeat(2)));
    assert_eq!((file.vertex_count(), &elements(&file)[4][..]), (24, &[16, 17, 22, 23][..]));
    assert!(file.notes[0].contains("no edge joins"));
}

#[test]
fn names_the_place_and_cause_of_each_fault() {
    for (name, from, to, cause) in [
        ("gmsh.vtk", "POINTS 12", "POINTS 4000000000", "line 19: a coordinate is \"CELLS\""),
        ("gmsh.vtk", "POINTS 12", "POINTS 11", "line 17: \"1\" stands where a new section belongs"),
        ("gmsh.vtk", "CELLS 5", "CELLS 4", "4 cells are promised, but the 32 numbers hold 5"),
        ("gmsh.vtk", "10 11\n", "10 12\n", "cell 1, counted from 0: it has point 12, but there are 12 points"),
        ("gmsh.vtk", "\n14\n", "\n12\n", "it has 5 points, which do not fit its type, 12"),
        ("gmsh.vtk", "\n14\n", "\n41\n", "its type, 41, is not supported"),
        ("gmsh.vtk", "ASCII", "TEXT", "a VTK file starts with"),
        ("vtk.vtk", "0 4 8 16", "0 9 8 16", "the offsets must rise to 27"),
        ("vtk.vtu", "NumberOfPoints=\"12\"", "NumberOfPoints=\"11\"", "follows the 33 numbers"),
        ("vtk.vtu", "\"types\"", "\"kinds\"", "the array \"types\" is missing"),
        ("vtk.vtu", "</Cells>", "", "the XML is broken"),
        ("vtk.vtu", "\"UnstructuredGrid\"", "\"PUnstructuredGrid\"", "save it as one .vtu file"),
        ("meshio_zlib.vtu", "ZLib", "LZ4", "compressed by \"vtkLZ4DataCompressor\""),
        ("meshio_zlib.vtu", "Points=\"12\"", "Points=\"13\"", "it has 288 bytes, but the counts call for 312"),
        ("meshio_zlib.vtu", "Points=\"12\"", "Points=\"40000000\"", "the counts call for 960000000"),
        ("meshio_zlib.vtu", "==eJ", "==eK", "block 1: the zlib data is damaged"),
    ] {
        let text = sample_text(name);
        assert!(text.contains(from), "{from}");
        assert_refused(name, text.replace(from, to), cause);
    }
    assert_refused("a.vtk", &sample("gmsh_binary.vtk")[..200], "the data ends where a coordinate belongs");
    assert_refused("a.vtk", legacy("POLYDATA\nPOINTS 1 float\n0 0 0"), "there are no cells");
}

#[test]
fn damage_gives_a_graph_or_a_parse_error() {
    let mut random = Random::new(1);
    for clean in FILES.into_iter().chain(["vtk_polyhedra.vtu", "meshio.mesh"]).map(sample) {
        for _ in 0..300 {
            let (mut bytes, at) = (clean.clone(), random.below(clean.len()));
            match random.below(4) {
                0 => bytes.truncate(at),
                1 => bytes[at] = random.below(256) as u8,
                _ => bytes[at] = b"0129 \n-"[random.below(7)],
            }
            match parse_graph(&bytes, "a.vtk", &Default::default()) {
                Ok(file) => assert_eq!(file.graph().unwrap().vertex_count(), file.vertex_count()),
                Err(error) => assert_eq!(error.kind(), ErrorKind::Parse, "{error}: {}", bytes.escape_ascii()),
            }
        }
    }
}
