use std::fs;

use sunder::io::{
    CoordinateSource, Format, ReadOptions, parse_coordinates, parse_graph, parse_labels, read_graph, read_weights,
};

use super::{assert_refused, edges, gzipped, parse, reading};

#[test]
fn finds_the_points_among_other_columns_and_rows() {
    for text in [
        "1.5 -2\n3 4.25\n",
        "1.5, -2\n3, 4.25\n",
        "1,5\t-2\n3\t4,25\n",
        "sep=;\nx;y;\n1,5;\u{2212}2;\n;;\n3;4,25;\n",
        "Survey of 2024\n\n\"X (m)\",\"Y (m)\"\nm,m\n\"1.5\",\"-2\"\n3,4.25 # last\n",
        ",x,y\n0,1.5,-2\n1,3,4.25\n",
        "name,lat,lon,people\n\"Bern, BE\",-2,1.5,7\n\"two\nlines\",4.25,3,8\n",
        "name\tx\ty\tremark\nNew York\t1.5\t-2\t\nOslo\t3\t4.25\n",
        "# id x y\n1 1.5D0 -2\n2 3 425d-2\n",
    ] {
        let points = parse_coordinates(text.as_bytes(), "a.csv", &ReadOptions::default()).unwrap().coordinates;
        assert_eq!((points.dimension(), points.values()), (2, &[1.5, -2.0, 3.0, 4.25][..]), "{text:?}");
    }
}

#[test]
fn no_broken_or_doubtful_row_passes_silently() {
    for (text, cause) in [
        ("NA,2.5\n3.5,4.5\n5.5,6.5\n", "line 1: a coordinate is \"NA\""),
        ("1.5\n3.5 4.5\n5.5 6.5\n", "line 1: \"1.5\" fills 1 columns"),
        ("1.5,2.5\n#N/A,#N/A\n5.5,6.5\n", "line 2: a coordinate is \"#N/A\""),
        ("1.5 2.5\n3.5 nan\n", "line 2: a coordinate is \"nan\", which is not finite"),
        ("x,y\n1.5,\n2.5,\n", "line 2: \"1.5,\" fills 1 columns"),
        ("1,234\t5\n6\t7,890\n", "thousands separator"),
        ("1,5;2\n1.234;3\n", "other numbers have a point"),
        ("name,x,y\na,1.5,2\nb,3.5,4\nTotal,5,6\n", "line 4: \"Total,5,6\" sums up"),
        ("0,1\n1.5,2.5\n3.5,4.5\n", "say whether there is a header"),
    ] {
        assert_refused("a.xyz", text, cause);
    }
    for (header, count) in [(true, 2), (false, 3)] {
        let points =
            parse_coordinates(b"0,1\n1.5,2.5\n3.5,4.5\n", "a", &reading(|options| options.header = Some(header)));
        assert_eq!(points.unwrap().coordinates.point_count(), count);
    }
}

#[test]
fn tells_edges_from_points_or_asks() {
    assert_eq!(parse("a.csv", "source,target\n1,2\n2,3\n").format, Format::EdgeList);
    assert_eq!(parse("a.txt", "# Nodes: 3\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n").format, Format::EdgeList);
    assert_eq!(parse("a.csv", "x,y\n1,2\n2,3\n").format, Format::Points);
    assert_refused("a.csv", "1,2\n2,3\n", "may be edges or points");
    let file = parse_graph(b"0.5\n1\n3\n7\n", "a.txt", &reading(|options| options.neighbors = 1)).unwrap();
    assert_eq!(edges(&file), [[0, 1], [1, 2], [2, 3]]);
}

#[test]
fn edge_lists_say_what_they_assume() {
    let file = parse("a.edges", "1 2 9\n2 3 8\n");
    assert_eq!((edges(&file), file.values(), file.notes.len()), (vec![[0, 1], [1, 2]], None, 2));
    let options = reading(|options| (options.zero_based, options.use_values) = (Some(true), true));
    let file = parse_graph(b"1 2 9\n2 3 8\n", "a.edges", &options).unwrap();
    assert_eq!((edges(&file), file.values()), (vec![[1, 2], [2, 3]], Some(&[9.0, 8.0][..])));
    assert_eq!(parse("a.csv", "weight,from,to\n2.5,0,1\n").values().unwrap(), [2.5]);
    assert_eq!(parse("a.edges", "0 1\n1 2000000000\n").vertex_count(), 3);
}

#[test]
fn numbers_beside_named_vertices_are_not_taken_for_ends() {
    for text in ["alice bob 3 0\nbob carol 5 1\n", "a,b,count,lag\nalice,bob,3,0\n"] {
        assert_eq!(parse("a.edges", text).identifiers.get(1), "bob");
    }
    for text in ["u1 0 5\n", "0 alice 1\n"] {
        assert_refused("a.edges", text, "is no vertex number");
    }
    for text in
        ["e 0 1\ne 1 2\n", "kind,from,to\nroad,0,1\nrail,1,2\n", "id,u,v\nE1,0,1\nE2,1,2\n", "0 1 road\n1 2 rail\n"]
    {
        assert_eq!(edges(&parse("a.edges", text)), [[0, 1], [1, 2]], "{text:?}");
    }
}

#[test]
fn asking_for_values_that_are_not_there_gets_a_note() {
    let options = reading(|options| options.use_values = true);
    for (name, text, has_note) in [
        ("a.edges", "0 1 {'colour': 3}\n", true),
        ("a.edges", "0 1 {'weight': 3}\n", false),
        ("a.edges", "0 1\n", true),
        ("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n", true),
        ("a.edges", "0 1 3\n", false),
    ] {
        let notes = parse_graph(text.as_bytes(), name, &options).unwrap().notes;
        assert_eq!(notes.iter().any(|note| note.contains("every edge weighs one")), has_note, "{text:?}");
    }
}

#[test]
fn commas_that_may_belong_to_weights_get_a_note() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("weights");
    for (text, notes) in [("1,5\n4,5\n", 1), ("1,000\n", 1), ("cpu,memory\n1,5\n", 0), ("1 5\n", 0), ("1.5,2\n", 0)] {
        fs::write(&path, text).unwrap();
        let weights = read_weights(&path, &ReadOptions::default()).unwrap();
        assert_eq!((weights.width, weights.notes.len()), (2, notes), "{text:?}");
    }
}

#[test]
fn labels_are_whole_numbers() {
    let labels = |text: &str| parse_labels(text.as_bytes(), "a.part", &ReadOptions::default());
    for text in ["0\n2\n", "part\r\n0\r\n2.000000e+00\r\n", "vertex,part\n0,0\n1,2\n"] {
        assert_eq!(labels(text).unwrap(), [0, 2]);
    }
    assert!(labels("").unwrap().is_empty());
    for text in ["0\n-1\n", "0\n1.5\n", "0 1\n1 1\n", "#DIV/0!\n1\n"] {
        assert!(labels(text).unwrap_err().to_string().starts_with("a.part, line "), "{text:?}");
    }
}

#[test]
fn coordinates_are_found_named_or_skipped() {
    let folder = tempfile::tempdir().unwrap();
    let [graph, beside, other] = ["a.b.graph.gz", "a.b.xyz", "other.csv"].map(|name| folder.path().join(name));
    fs::write(&graph, gzipped(b"2 1\n2\n1\n")).unwrap();
    fs::write(&beside, "1 2\n3 4\n").unwrap();
    fs::write(&other, "5\n-6\n").unwrap();
    let read = |source| read_graph(&graph, &reading(|options| options.coordinates = source));
    assert_eq!(read(CoordinateSource::Find).unwrap().coordinates.unwrap().values(), [1.0, 2.0, 3.0, 4.0]);
    assert_eq!(read(CoordinateSource::File(&other)).unwrap().coordinates.unwrap().values(), [5.0, -6.0]);
    assert_eq!(read(CoordinateSource::Skip).unwrap().coordinates, None);
    let weights = read_weights(&beside, &ReadOptions::default()).unwrap();
    assert_eq!((weights.values, weights.width), (vec![1.0, 2.0, 3.0, 4.0], 2));

    fs::write(&beside, "1 2\n").unwrap();
    assert!(read(CoordinateSource::Find).unwrap().notes[0].contains("1 points for 2 vertices"));
    assert!(read(CoordinateSource::File(&beside)).is_err());
}

#[test]
fn the_ends_of_edges_are_told_from_weights_and_row_numbers() {
    for (header, rows) in [
        ("node,neighbor,weight", "0,1,7\n1,2,9"),
        ("weight,u,v", "7,0,1\n9,1,2"),
        ("id,u,v,weight", "5,0,1,7\n6,1,2,9"),
        ("id,neighbor,weight", "0,1,7\n1,2,9"),
    ] {
        let file = parse_graph(format!("{header}\n{rows}\n").as_bytes(), "a.edges", &ReadOptions::default()).unwrap();
        let expected = sunder::Graph::from_edges(3, &[[0, 1], [1, 2]], Some(&[7.0, 9.0])).unwrap();
        assert_eq!(file.graph().unwrap(), expected, "{header}");
    }
    let empty = parse_graph(b"", "a.edges", &ReadOptions::default()).unwrap();
    assert!(empty.vertex_count() == 0 && empty.notes[0].contains("no data"));
}

#[test]
fn rows_that_are_numbered_out_of_order_do_not_pass_in_silence() {
    let options = ReadOptions::default();
    assert_eq!(parse_labels(b"vertex,part\n1,0\n2,1\n", "a", &options).unwrap(), [0, 1]);
    let error = parse_labels(b"vertex,part\n0,0\n2,1\n1,0\n", "a", &options).unwrap_err().to_string();
    assert!(error.contains("line 4") && error.contains("does not rise"), "{error}");
    assert!(parse_labels(b"vertex,part\n0,\n1,\n", "a", &options).unwrap_err().to_string().contains("row's own"));
    let points = parse_coordinates(b"id,x,y\n2,0.5,1\n1,1.5,2\n", "a", &options).unwrap();
    assert!(points.notes.iter().any(|note| note.contains("does not rise")));
}

#[test]
fn a_long_gap_in_a_row_is_passed_over_at_once() {
    let text = format!("1.5,{}2.5\n3.5,4.5 # last\n", " ".repeat(1_000_000));
    let points = parse_coordinates(text.as_bytes(), "a.csv", &ReadOptions::default()).unwrap();
    assert_eq!(points.coordinates.values(), [1.5, 2.5, 3.5, 4.5]);
}
