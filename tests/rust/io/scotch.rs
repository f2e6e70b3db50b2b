use sunder::io::{Format, parse_coordinates};

use super::{assert_refused, edges, parse, reading, weighted_edges};

/// The path 10, 20, 70, with loads, in another order.
pub const LABELLED: &str = "0\n3\t4\n0\t111\n70\t3\t1\t8 20\n10\t1\t1\t5 20\n20\t2\t2\t5 10\t8 70\n";
const PATH: &str = "0\n4\t4\n1\t000\n1\t2\n2\t1\t3\n1\t2\n0\n";

#[test]
fn reads_either_base_and_any_layout() {
    let from_zero = "0\n4 4\n0 000\n1 1\n2 0\n2\n1 1 0\n";
    for (name, content) in [("a", PATH), ("a.graph", from_zero), ("a.grf", &PATH.replace('\n', " "))] {
        let file = parse(name, content);
        assert_eq!((file.format, file.vertex_count(), edges(&file)), (Format::Scotch, 4, vec![[0, 1], [1, 2]]));
    }
}

#[test]
fn labels_put_vertices_and_points_in_order() {
    let file = parse("a", LABELLED);
    assert_eq!(file.vertex_weights.unwrap(), [1.0, 2.0, 3.0]);
    assert!(file.notes[0].contains("order of their labels"));
    assert_eq!(weighted_edges("a", LABELLED), [(0, 1, 5.0), (1, 2, 8.0)]);
    let points = parse_coordinates(b"2\n3\n70\t5 6\n10\t1 2\n20\t3 4.5\n", "a.xyz", &reading(|_| {})).unwrap();
    assert_eq!(points.coordinates.values(), [1.0, 2.0, 3.0, 4.5, 5.0, 6.0]);
}

#[test]
fn the_extension_does_not_overrule_the_content() {
    for name in ["a.grf", "a.gr", "a.rb"] {
        assert_eq!(parse(name, "3 2\n2\n1 3\n2\n").format, Format::Metis);
    }
}

#[test]
fn refuses_a_broken_file_with_its_line() {
    for (sound, broken, cause) in [
        ("3\t4", "3\t6", "line 2: the header promises 6 arcs, but the rows hold 4"),
        ("3\t4", "2000000000\t4", "the file ends where a label belongs"),
        ("3\t4", "2\t2", "line 6: more follows"),
        ("8 20", "8 30", "line 4: vertex 70 lists 30, which is no vertex"),
        ("8 20", "9 20", "line 6: vertex 20 lists 70, but vertex 70 does not list it with the same load"),
        ("70\t3", "10\t3", "line 5: vertex 10 is there twice"),
        ("0\n3", "1\n3", "a Scotch mesh"),
    ] {
        assert_refused("a.grf", LABELLED.replace(sound, broken), cause);
    }
}
