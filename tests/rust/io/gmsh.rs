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

/// Each type and its number of nodes, from `getElementProperties` of Gmsh 4.15.
const TYPES: &str = "\
    1:2 2:3 3:4 4:4 5:8 6:6 7:5 8:3 9:6 10:9 11:10 12:27 13:18 14:14 16:8 17:20 18:15 19:13 20:9 21:10 22:12 23:15 \
    24:15 25:21 26:4 27:5 28:6 29:20 30:35 31:56 32:22 33:28 36:16 37:25 38:36 39:12 40:16 41:20 42:28 43:36 44:45 \
    45:55 46:66 47:49 48:64 49:81 50:100 51:121 52:18 53:21 54:24 55:27 56:30 57:24 58:28 59:32 60:36 61:40 62:7 \
    63:8 64:9 65:10 66:11 71:84 72:120 73:165 74:220 75:286 79:34 80:40 81:46 82:52 83:58 84:1 85:1 86:1 87:1 88:1 \
    89:1 92:64 93:125 94:216 95:343 96:512 97:729 98:1000 99:32 100:44 101:56 102:68 103:80 104:92 105:104 118:30 \
    119:55 120:91 121:140 122:204 123:285 124:385 125:21 126:29 127:37 128:45 129:53 130:61 131:69 132:1 137:16";
/// That function fails on prisms beyond the second order. These are the counts in their names, such as `MSH_PRI_40`.
const PRISMS: &str =
    "90:40 91:75 106:126 107:196 108:288 109:405 110:550 111:24 112:33 113:42 114:51 115:60 116:69 117:78";

#[test]
fn every_type_of_element_has_its_nodes() {
    for (code, count) in TYPES.split(' ').chain(PRISMS.split(' ')).map(|pair| pair.split_once(':').unwrap()) {
        let tags = 1..=count.parse::<usize>().unwrap();
        let nodes: String = tags.clone().map(|tag| format!("{tag} {tag} 0 0\n")).collect();
        let element: String = tags.clone().map(|tag| format!(" {tag}")).collect();
        let content = format!(
            "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{count}\n{nodes}$EndNodes\n\
             $Elements\n1\n1 {code} 0{element}\n$EndElements\n"
        );
        let file = parse_graph(content.as_bytes(), code, &reading(|options| options.dual = true)).unwrap();
        assert_eq!(file.mesh.unwrap().nodes_of(0).len(), tags.count(), "type {code}");
    }
}
