use sunder::io::{Format, parse_graph};

use super::{assert_refused, edges, parse, reading};

#[test]
fn reads_sizes_and_both_kinds_of_weight() {
    let file = parse("a.graph", "3 2 111 2\n9 1 2 2 7\n% between\n8 3 4 3 0.5 1 7\n7 5 6 2 0.5\n");
    assert_eq!(edges(&file), [[0, 1], [1, 2]]);
    assert_eq!(file.graph().unwrap().edge_weights().unwrap(), [7.0, 7.0, 0.5, 0.5]);
    assert_eq!((file.vertex_weights.unwrap(), file.constraints), (vec![1.0, 2.0, 3.0, 4.0, 5.0, 6.0], 2));
    assert_eq!(file.vertex_sizes.unwrap(), [9.0, 8.0, 7.0]);
}

#[test]
fn reads_numbers_of_every_length() {
    for length in 1..=15 {
        let edges = &"987654321012345"[..length];
        assert_refused("a.graph", format!("2 {edges} 00000000\n"), &format!("promises 2 vertices and {edges} edges"));
    }
}

#[test]
fn a_clean_graph_is_borrowed() {
    let file = parse("no-extension", "3 2\n2\n1 3\n2\n");
    assert_eq!(file.graph().unwrap().adjacency().as_ptr(), file.col_idx().as_ptr());
}

#[test]
fn blank_lines_are_vertices_only_where_they_must_be() {
    for (text, n, expected) in [
        ("3 1\n3\n\n1\n", 3, [0, 2]),
        ("3 1\n3\n\n1\n\n\n", 3, [0, 2]),
        ("3 1\n2\n1\n", 3, [0, 1]),
        ("2 1\n\n2\n\n1\n\n", 2, [0, 1]),
        ("3 1 10\n\n1 3\n\n1\n1 1\n", 3, [0, 2]),
    ] {
        let file = parse("a.graph", text);
        assert_eq!((file.vertex_count(), edges(&file)), (n, vec![expected]), "{text:?}");
    }
    assert_eq!(parse("a.graph", "0 0").vertex_count(), 0);
    assert_refused("a.graph", "3 1\n\n3\n\n1\n", "unclear which blank lines");
    assert_refused("a.graph", "3 1\n\n2\n1\n", "line 4: vertex 3 lists 1, but vertex 1 does not list 3");
}

#[test]
fn reads_chaco_vertex_numbers_and_continued_rows() {
    let file = parse("a.chaco", "3 2 100\n1 2\n2 1\n2 3\n3 2\n");
    assert_eq!(edges(&file), [[0, 1], [1, 2]]);
    let file = parse("a.graph", "3 2 100\n1 2\n2 1 3\n3 2\n");
    assert_eq!((file.format, file.vertex_sizes), (Format::Chaco, None));
}

#[test]
fn counts_from_zero_only_when_told() {
    assert_refused("a.graph", "2 1\n1\n0\n", "line 3: a neighbour is 0, outside 1 to 2");
    let file = parse_graph(b"2 1\n1\n0\n", "a.graph", &reading(|options| options.zero_based = Some(true))).unwrap();
    assert_eq!(edges(&file), [[0, 1]]);
}

#[test]
fn names_the_line_and_cause_of_each_fault() {
    for (text, cause) in [
        ("", "no data"),
        ("2000000000 4000000000\n2\n1\n", "line 1: the header promises 2000000000 vertices"),
        ("5 2\n2\n1 3\n2\n", "line 1: the header promises 5 vertices, but 3 rows"),
        ("3 1\n2\n1 3\n2\n", "line 1: the header promises 1 edges, but the rows hold 2"),
        ("2 1\n2\n1\n1\n", "line 4: there are more rows"),
        ("2 1 2\n2\n1\n", "format code is 2"),
        ("2 1\n2\n1x\n", "line 3: a neighbour is \"1x\""),
        ("2 1\n99999999999999999999\n1\n", "line 2: a neighbour is \"9999"),
        ("2 1 1\n2 5\n1\n", "line 3: an edge weight is missing"),
        ("2 1 1\n2 5\n1 6\n", "line 2: vertices 1 and 2 give their edge different weights"),
        ("2 1 1\n2 1,234\n1 1,234\n", "line 2: an edge weight is \"1,234\""),
        ("2 1 10\n-1 2\n1 1\n", "line 2: a vertex weight is -1"),
        ("2 1 1\n2 NaN\n1 NaN\n", "not finite"),
    ] {
        assert_refused("a.graph", text, cause);
    }
}

#[test]
fn reads_either_graph_of_a_mesh() {
    let text = "3 1\n5 1 2 3\n6 2 3 4\n7 4 5 6\n";
    assert_eq!(edges(&parse("a.mesh", text)).len(), 8);
    let dual = |common_nodes| {
        let options = reading(|options| (options.dual, options.common_nodes) = (true, common_nodes));
        parse_graph(text.as_bytes(), "a.mesh", &options).unwrap()
    };
    assert_eq!(edges(&dual(None)), [[0, 1], [1, 2]]);
    assert_eq!(edges(&dual(Some(2))), [[0, 1]]);
    assert_eq!(dual(None).vertex_weights.unwrap(), [5.0, 6.0, 7.0]);
    assert_refused("a.mesh", "4000000000\n1 2 3\n", "promises 4000000000 elements");
    assert_refused("a.mesh", "1\n1 2 1,200\n", "line 2: a node is \"1,200\"");
    assert_refused("a.mesh", "1\n1 2 2000000000\n", "without gaps");
}
