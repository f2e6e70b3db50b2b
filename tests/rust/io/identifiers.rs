//! What each format calls its vertices.

use sunder::io::{GraphFile, parse_graph};

use super::{edges, parse, reading};

fn identifiers(file: &GraphFile) -> Vec<String> {
    (0..file.vertex_count()).map(|vertex| file.identifiers.get(vertex).into_owned()).collect()
}

#[test]
fn gaps_are_vertices_until_they_are_closed() {
    let mut file = parse("a.edges", "1 4\n4 6\n");
    assert_eq!((file.vertex_count(), edges(&file)), (6, vec![[0, 3], [3, 5]]));
    file.close_gaps(|gap| gap == 1).unwrap();
    assert_eq!(identifiers(&file), ["1", "2", "4", "6"]);
    assert_eq!(edges(&file), [[0, 2], [2, 3]]);
}

#[test]
fn huge_numbers_rise_and_lose_no_digit() {
    let file = parse("a.edges", "116374117927631468607 7\n7 116374117927631468606\n");
    assert_eq!(identifiers(&file), ["7", "116374117927631468606", "116374117927631468607"]);
    assert_eq!(edges(&file), [[0, 1], [0, 2]]);
}

#[test]
fn other_formats_keep_their_own_numbers() {
    let gmsh = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n9 0 0 0\n2 1 0 0\n3 0 1 0\n5 1 1 0\n$EndNodes\n\
                $Elements\n3\n1 1 0 9 2\n8 2 0 9 2 3\n4 2 0 2 3 5\n$EndElements\n";
    let vtk = "# vtk DataFile Version 3.0\na\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 3 float\n0 0 0 1 0 0 0 1 0\n\
               CELLS 2 7\n2 0 1\n3 0 1 2\nCELL_TYPES 2\n3 5\n";
    for (content, dual, expected) in [
        (gmsh.as_bytes(), false, "2 3 5 9"),
        (gmsh.as_bytes(), true, "8 4"),
        (vtk.as_bytes(), false, "0 1 2"),
        (vtk.as_bytes(), true, "1"),
        (super::scotch::LABELLED.as_bytes(), false, "10 20 70"),
        (b"2 1\n2\n1\n", false, "1 2"),
    ] {
        let file = parse_graph(content, "a", &reading(|options| options.dual = dual)).unwrap();
        assert_eq!(identifiers(&file).join(" "), expected);
    }
    assert_eq!(parse("a.npz", include_bytes!("scipy/csr.npz")).identifiers.get(0), "0");
}
