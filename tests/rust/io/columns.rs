//! Tables as R, pandas, NetworkX, SNAP and KONECT write them give the graph that was meant, or a question.

use sunder::io::{Format, parse_graph};

use super::{assert_refused, edges, parse, reading, weighted_edges};

const EDGES: [[u32; 2]; 6] = [[0, 1], [0, 2], [0, 4], [1, 2], [2, 3], [3, 4]];

/// A row for each of [`EDGES`], where `R`, `U` and `V` stand for its number and its ends, counted from 1.
fn table(header: &str, row: &str) -> String {
    let rows = EDGES.iter().zip(1..).map(|(&[from, to], number): (_, u32)| {
        let cells = [("R", number), ("U", from + 1), ("V", to + 1)];
        cells.iter().fold(row.to_owned(), |row, (mark, value)| row.replace(mark, &value.to_string())) + "\n"
    });
    format!("{header}\n{}", rows.collect::<String>())
}

#[track_caller]
fn assert_noted(name: &str, text: &str, remark: &str) {
    let notes = parse(name, text).notes;
    assert!(notes.iter().any(|note| note.contains(remark)), "{text:?}: {notes:?}");
}

#[test]
fn the_ends_are_found_by_their_names() {
    for (header, row) in [
        ("edge_id,from_id,to_id,weight", "R,U,V,0.5"),
        (",source,target", "R,U,V"),
        ("year,Node 1,Node 2", "2024,U,V"),
        ("start_time,end_time,start_station_id,end_station_id", "10,2R,U,V"),
        ("line,from_bus,to_bus", "LR,U,V"),
        ("init_node\tterm_node\tcapacity", "U\tV\t9.5"),
        ("# Nodes: 5 Edges: 6\n# FromNodeId\tToNodeId", "U\tV"),
    ] {
        assert_eq!(edges(&parse("a.csv", table(header, row))), EDGES, "{header}");
    }
    let text = table("edge_id,from_id,to_id,weight", "R,U,V,0.5");
    assert_noted("a.csv", &text, "the ends are columns 2 (fromid), 3 (toid) of 4, and the weight is column 4");
}

#[test]
fn a_column_that_counts_the_rows_is_no_end() {
    for (header, row) in [
        ("\"from\" \"to\"", "\"R\" U V"),
        ("\"V1\" \"V2\"", "\"R\" U V"),
        ("from to", "R U V"),
        ("from to weight", "UV U V 0.5"),
        ("\"\";\"from\";\"to\";\"weight\"", "\"R\";U;V;0,5"),
        (",0,1", "R,U,V"),
        ("", "R U V"),
    ] {
        assert_eq!(edges(&parse("a.edges", table(header, row))), EDGES, "{header}");
    }
}

#[test]
fn a_path_or_a_tree_keeps_its_first_column() {
    assert_eq!(edges(&parse("a.edges", "0 1 2\n1 2 3\n2 3 1\n3 4 2\n")), [[0, 1], [1, 2], [2, 3], [3, 4]]);
    assert_eq!(edges(&parse("a.edges", "1 0 1\n2 0 1\n3 1 2\n4 1 1\n")), [[0, 1], [0, 2], [1, 3], [1, 4]]);
}

#[test]
fn identifiers_are_no_axes() {
    for (header, row) in [
        ("point_id,easting,northing", "R0,U.5,V"),
        ("\"V1\" \"V2\"", "\"R\" U.5 V"),
        ("\"x\" \"y\"", "\"R\" U.5 V"),
        ("", "R U.5 V"),
        ("name,x,y", "#R pump,U.5,V"),
        ("name,x,y", "O\"Hare R,U.5,V"),
    ] {
        let points = parse("a.txt", table(header, row)).coordinates.unwrap();
        let expected = EDGES.map(|[from, to]| [f64::from(from) + 1.5, f64::from(to) + 1.0]);
        assert_eq!((points.dimension(), points.values()), (2, expected.as_flattened()), "{row}");
    }
    assert_noted("a.csv", &table("point_id,easting,northing", "R,U,V"), "columns 2 (easting), 3 (northing) of 3");
}

#[test]
fn a_name_may_start_like_a_comment_or_hold_a_quote() {
    let file = parse("a.csv", "from,to\n#1 pump,tank\ntank,O\"Hare\n# a remark\nO\"Hare,\"a, \"\"b\"\"\"\n");
    let names: Vec<_> = (0..file.vertex_count()).map(|vertex| file.identifiers.get(vertex)).collect();
    assert_eq!(names, ["#1 pump", "tank", "O\"Hare", "a, \"b\""]);
    assert_eq!(edges(&file), [[0, 1], [1, 2], [2, 3]]);
}

#[test]
fn a_broken_first_row_of_names_is_no_title() {
    assert_refused("a.csv", "from,to,weight\na,b,\nb,c,1\nc,a,2\n", "line 2: \"a,b,\" fills 2 columns");
}

#[test]
fn a_line_of_counts_is_no_edge() {
    for (counts, row) in [("5 6", "U V"), ("5 6", "U V 0.5"), ("5 5 6", "U V"), ("5 5 6", "U V 7")] {
        for name in ["a.edges", "a.txt"] {
            let text = table(counts, row);
            assert_eq!(edges(&parse(name, &text)), EDGES, "{text}");
            assert_noted(name, &text, "for the numbers of vertices and edges");
        }
    }
    let doubtful = "4 3\n1 2\n2 3\n2 4\n";
    assert_refused("a.edges", doubtful, "say whether there is a header");
    for (header, count) in [(true, 3), (false, 4)] {
        let file = parse_graph(doubtful.as_bytes(), "a.edges", &reading(|options| options.header = Some(header)));
        assert_eq!(edges(&file.unwrap()).len(), count);
    }
}

#[test]
fn a_short_list_keeps_its_first_edge() {
    for text in ["1 2\n2 3\n", "2 1\n3 1\n", "1 2 1\n2 3 1\n", "2 3\n3 1\n1 2\n"] {
        assert_eq!(edges(&parse("a.edges", text)).len(), text.lines().count(), "{text:?}");
    }
}

#[test]
fn konect_says_whether_there_are_two_sets() {
    let file = parse("out.a", "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n");
    assert_eq!((file.vertex_count(), edges(&file)), (4, vec![[0, 2], [0, 3], [1, 3]]));
    assert_eq!(edges(&parse("out.a", table("% sym positive", "U V 1 1230768000"))), EDGES);
}

#[test]
fn a_square_table_is_a_matrix_or_a_question() {
    let rows = ["0,0.5,0,0,0", "0.5,0,1.5,0,0", "0,1.5,0,0,2.5", "0,0,0,0,0", "0,0,2.5,0,0"];
    let labelled: Vec<_> = rows.iter().zip('a'..).map(|(row, label)| format!("{label},{row}")).collect();
    let plain = rows.join("\n");
    for text in [&plain, &format!("0,1,2,3,4\n{plain}"), &format!(",a,b,c,d,e\n{}", labelled.join("\n"))] {
        assert_eq!(weighted_edges("a.csv", text), [(0, 1, 0.5), (1, 2, 1.5), (2, 4, 2.5)], "{text}");
    }
    let reordered = ",c,a,b,year\na,0,1,0.5,2024\nb,1.5,0,1,2024\nc,1,0,0,2025\n";
    assert_eq!(weighted_edges("a.csv", reordered), [(0, 1, 0.5), (1, 2, 1.5)]);
    assert_refused("a.csv", "1,2,3,4.5\n5,6,7,8\n9,8,7,6\n5,4,3,2\n", "may be a matrix or points");
}

#[test]
fn repeated_and_negative_weights_get_a_note() {
    let text = "source,target,weight\n0,1,2\n1,0,5\n1,2,-3\n";
    assert_eq!(weighted_edges("a.csv", text), [(0, 1, 5.0), (1, 2, 3.0)]);
    assert_noted("a.csv", text, "listed twice, with the weights 2 and 5");
    assert_noted("a.csv", text, "line 4: the weight \"-3\" is negative");
}

#[test]
fn a_matrix_without_its_banner_and_a_bare_list_are_read_with_a_note() {
    for (name, text, format, remark) in [
        ("a.mtx", table("5 5 6", "U V 1.5"), Format::MatrixMarket, "there is no banner"),
        ("a.txt", table("", "U V"), Format::EdgeList, "took the rows for edges"),
    ] {
        let file = parse(name, &text);
        assert_eq!((file.format, edges(&file)), (format, EDGES.to_vec()));
        assert_noted(name, &text, remark);
    }
}

#[test]
fn keywords_and_sections_make_no_table() {
    assert_refused("a.tsv", "NODE_LIST\n1 0.5 2\n2 1.5 3\n", "is a keyword");
    assert_refused("a.tsv", "n 0.5 1\nn 1.5 2\nn 2.5 0\nt 1 2\nt 2 3\n", "starts another section");
    assert_refused("a.tsv", "1 2 3\n2 3\n3 4 5 6\n", "columns");
}
