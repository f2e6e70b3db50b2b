use std::fs;

use sunder::io::{Format, ReadOptions, parse_coordinates, read_graph};

use super::{assert_refused, edges, parse, weighted_edges};

pub const ROADS: &str = "c Three towns\nc\np sp 4 4\nc and one island\na 1 2 803\na 2 1 803\na 2 3 158\na 3 2 158\n";
const PLACES: &str = "c Their places\np aux sp co 4\nv 2 -73 41\nv 1 -74 40\nv 3 -72 42\nv 4 0 1\n";

#[test]
fn reads_the_graphs_of_each_challenge() {
    for content in [
        ROADS,
        "p edge 4 2\ne 1 2\ne 3 2\n",
        "p edge 4 4\ne 1 2\ne 3 2\n",
        "p max 4 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 5\n",
        "p min 4 2\nn 1 5\nn 3 -5\na 1 2 0 9 1\na 2 3 0 9 1\n",
        "c PACE\np tw 4 2\n1 2\n2 3\n",
    ] {
        let file = parse("a.txt", content);
        assert_eq!((file.format, file.vertex_count(), file.values()), (Format::Dimacs, 4, None), "{content}");
        assert_eq!(edges(&file), [[0, 1], [1, 2]]);
    }
    assert_eq!(weighted_edges("a.gr", ROADS), [(0, 1, 803.0), (1, 2, 158.0)]);
}

#[test]
fn finds_the_coordinates_beside_the_graph() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("roads.NY.gr"), ROADS).unwrap();
    fs::write(folder.path().join("roads.NY.co"), PLACES).unwrap();
    let file = read_graph(folder.path().join("roads.NY.gr"), &ReadOptions::default()).unwrap();
    assert_eq!(file.coordinates.unwrap().values(), [-74.0, 40.0, -73.0, 41.0, -72.0, 42.0, 0.0, 1.0]);
}

#[test]
fn refuses_a_broken_file_with_its_line() {
    for (sound, broken, cause) in [
        ("a 3 2 158\n", "", "line 3: the header promises 4 edges, but 3 follow"),
        ("a 3 2", "a 3 5", "line 8: a vertex is 5, outside 1 to 4"),
        ("a 3 2 158", "a 3 2", "line 8: the weight is missing"),
        ("a 3 2", "x 3 2", "line 8: \"x\" stands where"),
        ("sp 4", "sp 2000000000", "has only 4 entries"),
    ] {
        assert_refused("a.gr", ROADS.replace(sound, broken), cause);
    }
    for (broken, cause) in [("v 3 0 1", "vertex 3 has a second point"), ("c left out", "vertex 4 has no point")] {
        let error = parse_coordinates(PLACES.replace("v 4 0 1", broken).as_bytes(), "a.co", &ReadOptions::default());
        assert!(error.unwrap_err().to_string().contains(cause));
    }
}
