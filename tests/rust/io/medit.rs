use sunder::io::Format;

use super::vtk::{assert_is_house, dual, elements, sample};
use super::{assert_refused, edges, parse};

const SQUARE: &str = "MeshVersionFormatted 1\n# A square\nDimension\n2\nGeometry \"square.gmsh\"\nVertices\n4\n\
    0 0 1\n1.5 0 1\n1.5 3 1\n0 3 1\nEdges 1\n1 2 7\nCorners\n2 1 2\nTriangles\n2\n1 2 4 0\n2 3 4 0\nEnd\n";

#[test]
fn reads_what_meshio_writes() {
    assert_is_house(&sample("meshio.mesh"), Format::Medit);
}

#[test]
fn content_tells_it_from_a_metis_mesh() {
    let file = parse("a.mesh", SQUARE);
    assert_eq!((file.format, elements(&file)), (Format::Medit, vec![vec![0, 1, 3], vec![1, 2, 3]]));
    assert_eq!(file.coordinates.unwrap().values(), [0.0, 0.0, 1.5, 0.0, 1.5, 3.0, 0.0, 3.0]);
    assert_eq!(edges(&dual(SQUARE)), [[0, 1]]);
    assert_eq!(parse("a.mesh", "2\n1 2 4\n2 3 4\n").format, Format::MetisMesh);
}

#[test]
fn line_ends_and_the_order_of_sections_are_free() {
    let triangles = "Triangles\n2\n1 2 4 0\n2 3 4 0\n";
    let reordered = SQUARE.replace(triangles, "").replace("Vertices", &format!("{triangles}Vertices"));
    for text in [SQUARE.replace("# A square", "").replace('\n', " "), reordered] {
        assert_eq!(parse("a.mesh", text), parse("a.mesh", SQUARE));
    }
}

#[test]
fn quadratic_elements_are_read_under_either_keyword() {
    for keyword in ["TrianglesP2", "Triangles"] {
        let vertices = "0 0 0\n2 0 0\n0 2 0\n1 0 0\n1 1 0\n0 1 0";
        let text =
            format!("MeshVersionFormatted 2\nDimension 2\nVertices 6\n{vertices}\n{keyword}\n1\n1 2 3 4 5 6 9\nEnd");
        assert_eq!(elements(&parse("a.mesh", text)), [[0, 1, 2, 3, 4, 5]]);
    }
}

#[test]
fn names_the_line_and_cause_of_each_fault() {
    for (from, to, cause) in [
        ("Dimension\n2", "Dimension\n4", "line 6: the vertices need \"Dimension 2\""),
        ("Vertices\n4", "Vertices\n3", "line 11: \"0\" follows all that the count above promises"),
        ("Vertices\n4", "Vertices\n4000000000", "line 12: a coordinate is \"Edges\""),
        ("2 3 4 0", "2 5 4 0", "line 19: an element has vertex 5, but there are 4 vertices"),
        ("2 3 4 0", "2 0 4 0", "line 19: a vertex of the element is 0"),
        ("4 0\nEnd\n", "", "the data ends where a vertex of the element belongs"),
    ] {
        assert_refused("a.mesh", SQUARE.replace(from, to), cause);
    }
}
