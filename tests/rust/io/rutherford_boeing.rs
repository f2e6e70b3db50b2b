use sunder::io::{Format, parse_graph};

use super::{assert_refused, edges, parse, reading, weighted_edges};

/// Harwell-Boeing, with a right-hand side, and fields that touch.
pub const TOUCHING: &str = "\
1A SMALL MATRIX                                                         SMALL
             6             1             1             3             1
RUA                        4             4             5             0
(5I1)           (8I1)           (1P,2D10.3)         (4F4.1)
F                          1
12456
21342
-1.500D+00-1.000D+00
 2.000D 00-3.000-001
     40000
 1.0 2.0 3.0 4.0
";

pub const ELEMENTAL: &str = "\
Two elements                                                            two
             2             1             1             0
pse                        5             2             6             0
(3I4)           (6(1X,I3))
   1   4   7
   1   2   3   3   4   2
";

#[test]
fn reads_fields_as_fortran_does() {
    let file = parse("a", TOUCHING);
    assert_eq!((file.format, file.values()), (Format::RutherfordBoeing, None));
    // 40000 has three decimals, and was scaled by ten.
    assert_eq!(weighted_edges("a", TOUCHING), [(0, 1, 1.5), (1, 2, 2.0), (1, 3, 4.0), (2, 3, 0.3)]);
}

#[test]
fn reads_every_kind_of_value() {
    let file = |kind: &str, values: &str| format!("\n3 1 1 1\n{kind} 3 3 2 0\n(4I5) (2I5) {values}");
    let pattern = "\n    1    2    3    3\n    2    3\n";
    assert_eq!(edges(&parse("a", file("psa", pattern))), [[0, 1], [1, 2]]);
    for (kind, format, values) in [
        ("isa", "(2I4)", "   5 -13"),
        ("CHA", "(3ES9.1E2)", "  3.0E+00 -4.0E+00  5.0E+00\n  1.2E+01"),
        // SciPy writes one column fewer than it states.
        ("rza", "(3E25.16)", "  5.0000000000000000E+00 -1.3000000000000000E+01"),
    ] {
        let content = file(kind, &format!("{format}{pattern}{values}\n"));
        assert_eq!(weighted_edges("a", content), [(0, 1, 5.0), (1, 2, 13.0)], "{kind}");
    }
}

#[test]
fn an_element_couples_its_variables() {
    let file = parse("a.pse", ELEMENTAL);
    assert_eq!((file.vertex_count(), edges(&file)), (5, vec![[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]]));
    let dual = parse_graph(ELEMENTAL.as_bytes(), "a.pse", &reading(|options| options.dual = true)).unwrap();
    assert_eq!(edges(&dual), [[0, 1]]);
}

#[test]
fn refuses_a_broken_file_with_its_line() {
    for (sound, broken, cause) in [
        ("4             4", "4             5", "line 3: the matrix is 4 by 5"),
        ("(8I1)", "(8A1)", "line 4: \"(8A1)\" is not a Fortran format"),
        ("12456", "14256", "line 6: a pointer is 2, but they must rise from 1 to 6"),
        ("12456", "12455", "line 6: a pointer is 5"),
        ("21342", "21352", "line 7: an index is 5, outside 1 to 4"),
        ("21342", "2134", "line 7: 5 indices of 1 columns each belong"),
        ("2.000D 00", "*********", "line 9: a value is \"*********\""),
        ("     40000\n 1.0 2.0 3.0 4.0\n", "", "ends after 4 of its 5 values"),
        ("RUA", "XYZ", "a type such as RUA"),
    ] {
        assert_refused("a.rua", TOUCHING.replace(sound, broken), cause);
    }
}
