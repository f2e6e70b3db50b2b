use sunder::io::parse_graph;

use super::{assert_refused, edges, parse, reading};

/// Two triangles and a boundary line, with tags that have gaps and are out of order.
pub const VERSION_2: &str = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n7 1.5 0 0\n9 1.5 3 0\n8 0 3 0\n\
    $EndNodes\n$Elements\n4\n1 1 2 0 1 1 7\n2 2 2 1 1 1 7 8\n3 2 2 2 1 1 7 8\n4 2 2 1 1 7 9 8\n$EndElements\n";
pub const VERSION_4: &str = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Entities\n0 0 0 0\n$EndEntities\n$Nodes\n2 4 1 9\n\
    0 1 0 1\n1\n0 0 0\n2 1 1 3\n7\n9\n8\n1.5 0 0 1 0\n1.5 3 0 1 1\n0 3 0 0 1\n$EndNodes\n$Elements\n2 3 1 3\n\
    2 1 2 2\n2 1 7 8\n3 7 9 8\n1 1 1 1\n1 1 7\n$EndElements\n";

/// The same triangles in version 4.1's binary form.
pub fn binary() -> Vec<u8> {
    let ints = |values: &[i32]| values.iter().flat_map(|value| value.to_le_bytes()).collect::<Vec<_>>();
    let sizes = |values: &[u64]| values.iter().flat_map(|value| value.to_le_bytes()).collect::<Vec<_>>();
    let points = [0.0, 0.0, 0.0, 1.5, 0.0, 0.0, 1.5, 3.0, 0.0, 0.0, 3.0, 0.0].map(f64::to_bits);
    let nodes = [sizes(&[1, 4, 1, 13]), ints(&[2, 1, 0]), sizes(&[4, 1, 7, 13, 10]), sizes(&points)].concat();
    let elements = [sizes(&[1, 2, 1, 2]), ints(&[2, 1, 2]), sizes(&[2, 1, 1, 7, 10, 2, 7, 13, 10])].concat();
    let start = b"$MeshFormat\n4.1 1 8\n\x01\0\0\0\n$EndMeshFormat\n$Nodes\n";
    [&start[..], &nodes, b"\n$EndNodes\n$Elements\n", &elements, b"\n$EndElements\n"].concat()
}

#[test]
fn every_version_gives_the_same_graphs() {
    for content in [VERSION_2.into(), VERSION_4.into(), binary()] {
        let nodal = parse("a", &content);
        assert_eq!(edges(&nodal), [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]]);
        assert_eq!(nodal.coordinates.unwrap().values(), [0.0, 0.0, 1.5, 0.0, 0.0, 3.0, 1.5, 3.0]);
        let dual = parse_graph(&content, "a", &reading(|options| options.dual = true)).unwrap();
        assert_eq!(edges(&dual), [[0, 1]]);
        assert_eq!(dual.coordinates.unwrap().values(), [0.5, 1.0, 1.0, 2.0]);
    }
}

#[test]
fn names_the_line_and_cause_of_each_fault() {
    for (from, to, cause) in [
        ("2.2 0", "4 0", "line 2: version 4 cannot be read"),
        ("$Nodes\n4", "$Nodes\n4000000000", "line 10: the section ends before"),
        ("$Nodes\n4", "$Nodes\n3", "line 9: $EndNodes belongs here"),
        ("9 1.5", "7 1.5", "two nodes above have the tag 7"),
        ("7 9 8", "7 5 8", "line 16: no node above has the tag 5"),
        ("4 2 2", "4 999 2", "element type 999"),
    ] {
        assert_refused("a.msh", VERSION_2.replace(from, to), cause);
    }
    assert_refused("a.msh", &binary()[..150], "is cut off");
}
