//! `order` and `curve`, and the commands that read what they write.

use super::Folder;
use crate::common::is_permutation;

#[test]
fn every_ordering_has_the_fill_that_it_reports() {
    let folder = Folder::new();
    // The natural order fills the band, but for the first row of the grid.
    let natural = folder.json("evaluate grid.graph")["nonzeros"].as_u64().unwrap();
    assert_eq!(natural, 192 + 15 + 176 * 16);
    for method in "multilevel coordinate inertial sphere spectral geospectral min-degree".split(' ') {
        let report = folder.json(&format!("order grid.graph --method {method} -o out --tree-output tree --seed 1"));
        assert!(is_permutation(&folder.labels("out")) && report["nonzeros"].as_u64().unwrap() < natural, "{method}");
        let again = folder.json("evaluate grid.graph --ordering out");
        assert!(again["nonzeros"] == report["nonzeros"] && again["operations"] == report["operations"]);
        let size = |line: &str| line.split(' ').nth(1).unwrap().parse::<usize>().unwrap();
        assert_eq!(folder.text("tree").lines().map(size).sum::<usize>(), 192);
    }
}

#[test]
fn an_ordering_file_holds_each_vertexs_position() {
    let folder = Folder::new();
    folder.write("star.edges", (0..9).filter(|&leaf| leaf != 3).map(|leaf| format!("3 {leaf}")));
    assert_eq!(folder.json("order star.edges -o out")["nonzeros"], 17);
    assert!(folder.labels("out")[3] >= 7);
}

#[test]
fn a_saved_curve_is_cut_into_intervals() {
    let folder = Folder::new();
    for method in "graph-filling hilbert morton sierpinski adaptive".split(' ') {
        folder.run(&format!("curve grid.graph --method {method} -o curve"));
        folder.run("partition grid.graph -k 4 --curve curve -o parts");
        let positions = folder.labels("curve");
        assert!(
            is_permutation(&positions) && positions.iter().map(|position| position / 48).eq(folder.labels("parts"))
        );
    }
    folder.run("generate grid 8 8 -o square.graph --coords-output square.xyz");
    assert_eq!(folder.json("curve square.graph --method hilbert")["jumps"], 0);
}
