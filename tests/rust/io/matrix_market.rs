use sunder::io::{ReadOptions, parse_coordinates, parse_graph};

use super::{assert_refused, edges, parse, reading};

#[test]
fn every_storage_gives_the_same_weighted_path() {
    for body in [
        "coordinate real general\n3 3 3\n1 1 NaN\n1 2 -5\n3 2 1.3D+01",
        "coordinate integer symmetric\n3 3 2\n2 1 5\n3 2 13",
        "coordinate complex hermitian\n3 3 2\n2 1 3 4\n3 2 5 -12",
        "array real general\n3 3\n1\n5\n0\n2\n1\n0\n0\n13\n1",
        "array real symmetric\n3 3\n1\n5\n0\n1\n13\n1",
        "array real skew-symmetric\n3 3\n5\n0\n-13",
    ] {
        let text = format!("%%MatrixMarket matrix {body}");
        let plain = parse("a", &text);
        assert_eq!((edges(&plain), plain.values()), (vec![[0, 1], [1, 2]], None), "{body}");
        let weighted = parse_graph(text.as_bytes(), "a", &reading(|options| options.use_values = true)).unwrap();
        assert_eq!(weighted.graph().unwrap().edge_weights().unwrap(), [5.0, 5.0, 13.0, 13.0], "{body}");
    }
}

#[test]
fn a_stored_zero_is_an_edge() {
    assert_eq!(edges(&parse("a.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0\n")), [[0, 1]]);
}

#[test]
fn coordinates_come_axis_after_axis() {
    let text = b"%%MatrixMarket matrix array real general\n3 2\n1\n2\n3\n4\n5\n6.0-100\n";
    let points = parse_coordinates(text, "a_coord.mtx", &ReadOptions::default()).unwrap().coordinates;
    assert_eq!(points.values(), [1.0, 4.0, 2.0, 5.0, 3.0, 6e-100]);
}

#[test]
fn names_the_line_and_cause_of_each_fault() {
    for (body, cause) in [
        ("vector coordinate real general\n3 1\n1 1", "line 1: this is a vector"),
        ("matrix coordinate quaternion general\n1 1 0", "\"quaternion\""),
        ("matrix coordinate pattern general\n2 3 1\n1 1", "line 2: the matrix is 2 by 3"),
        ("matrix coordinate pattern general\n9 9 4000000000\n1 1", "promises 4000000000 entries"),
        ("matrix coordinate pattern general\n2000000000 2000000000 1\n1 1", "promises 2000000000 rows"),
        ("matrix array real general\n2000000000 2000000000\n1", "only 1 bytes follow"),
        ("matrix coordinate real general\n2 2 2\n1 2 1.00000\n", "ends after 1 of its 2 entries"),
        ("matrix coordinate real general\n2 2 1\n1 2 1\n2 1 1", "line 4: there are more entries"),
        ("matrix coordinate real general\n2 2 1\n1 3 1", "line 3: the column is 3, outside 1 to 2"),
        ("matrix coordinate real general\n2 2 1\n1 2 1 1", "line 3: \"1\" follows the entry"),
        ("matrix coordinate real general\n2 2 1\n1 2 inf", "line 3: the value is inf"),
        ("matrix coordinate pattern general\n2000 2000 1\n1.000 2", "the row is \"1.000\""),
    ] {
        assert_refused("a.mtx", format!("%%MatrixMarket {body}"), cause);
    }
}

#[test]
fn validating_keeps_the_graph_alone() {
    let mut triangle = parse("a.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n1 1\n2 1\n3 2\n");
    triangle.validate().unwrap();
    assert_eq!((triangle.row_ptr(), triangle.col_idx()), (&[0, 1, 3, 4][..], &[1, 0, 2, 1][..]));
    assert!(std::ptr::eq(triangle.graph().unwrap().adjacency(), triangle.col_idx()));

    let mut clean = parse("a.graph", "2 1\n2\n1\n");
    let stored = clean.col_idx().as_ptr();
    clean.validate().unwrap();
    assert_eq!(clean.col_idx().as_ptr(), stored);
}
