//! Edge lists whose vertices have gaps between their numbers, or names.

use std::collections::HashMap;

use super::{Folder, the_grid};
use crate::common::{edges_of, grid};

/// The `id,part` rows of a file whose identifiers need no quotes.
fn rows(folder: &Folder, name: &str) -> HashMap<String, u32> {
    let text = folder.text(name);
    let rows = text.strip_prefix("id,part\n").unwrap().lines().map(|line| line.split_once(',').unwrap());
    rows.map(|(identifier, part)| (identifier.to_owned(), part.parse().unwrap())).collect()
}

#[test]
fn the_vertices_in_use_are_balanced() {
    let (folder, edges) = (Folder::new(), edges_of(&grid(4, 677)));
    let number = |vertex: u32| vertex as usize * 369;
    folder.write("papers.txt", edges.iter().map(|&[from, to]| format!("{}\t{}", number(from), number(to))));
    let report = folder.json("partition papers.txt -k 2 -o parts");
    let lines = folder.labels("parts");
    assert_eq!(lines.len(), number(2707) + 1);
    let in_use = (0..2708).filter(|&vertex| lines[number(vertex)] == 0).count();
    assert!(in_use.abs_diff(1354) <= 40, "{in_use}");
    assert!(lines.iter().filter(|&&part| part == 0).count().abs_diff(lines.len() / 2) <= 41);
    assert_eq!(report["cut"], edges.iter().filter(|&&[from, to]| lines[number(from)] != lines[number(to)]).count());
    assert!(report["warnings"].to_string().contains("spread evenly"));
}

#[test]
fn results_are_read_back_with_or_without_their_gaps() {
    let folder = Folder::new();
    folder.write("a.edges", edges_of(&the_grid()).iter().map(|[from, to]| format!("{} {}", from * 3, to * 3)));
    for flag in ["", "--with-ids"] {
        let made = folder.json(&format!("partition a.edges -k 4 {flag} -o parts"));
        let measured = folder.json("evaluate a.edges parts");
        assert_eq!([&made["cut"], &made["balance"]], [&measured["cut"], &measured["balance"]]);
        let made = folder.json(&format!("order a.edges {flag} -o order"));
        assert_eq!(made["nonzeros"], folder.json("evaluate a.edges --ordering order")["nonzeros"]);
    }
    assert_eq!(rows(&folder, "parts").len(), 192);
}

#[test]
fn names_and_huge_numbers_give_rows_that_read_back_in_any_order() {
    let (folder, edges) = (Folder::new(), edges_of(&the_grid()));
    for prefix in ["site", "90000000000000000000"] {
        let name = |vertex: u32| format!("{prefix}{vertex}");
        let list = edges.iter().map(|&[from, to]| format!("{},{}", name(from), name(to)));
        folder.write("a.csv", ["source,target".to_owned()].into_iter().chain(list));
        let cut = folder.json("partition a.csv -k 4 -o parts.csv")["cut"].clone();
        let parts = rows(&folder, "parts.csv");
        assert_eq!(cut, edges.iter().filter(|&&[from, to]| parts[&name(from)] != parts[&name(to)]).count());

        let row = |vertex| format!("{},{}", name(vertex), parts[&name(vertex)]);
        folder.write("turned.csv", ["id,part".to_owned()].into_iter().chain((0..192).rev().map(row)));
        assert_eq!(folder.json("evaluate a.csv turned.csv")["cut"], cut);
        assert!(folder.json("partition a.csv -k 4 --refine turned.csv")["cut"].as_f64() <= cut.as_f64());
        folder.write("short.csv", ["id,part".to_owned()].into_iter().chain((1..192).map(row)));
        assert!(folder.fail("evaluate a.csv short.csv").contains(&format!("\"{prefix}0\" has no row")));
    }
}

#[test]
fn any_input_gives_rows_on_request() {
    let folder = Folder::new();
    folder.run("partition grid.graph -k 4 -o lines");
    folder.run("partition grid.graph -k 4 --with-ids -o parts.csv");
    let parts = rows(&folder, "parts.csv");
    assert_eq!((1..=192).map(|number| parts[&number.to_string()]).collect::<Vec<_>>(), folder.labels("lines"));
}

#[test]
fn a_name_is_no_formula_in_a_spreadsheet() {
    let folder = Folder::new();
    folder.write("a.csv", ["from,to", "=1+1,@home", "@home,-x", "-x,+41", "+41,'=1+1", "'=1+1,\"a,b\""]);
    let cut = folder.json("partition a.csv -k 2 -o parts.csv")["cut"].clone();
    let text = folder.text("parts.csv");
    let cells: Vec<_> = text.lines().skip(1).map(|line| line.rsplit_once(',').unwrap().0).collect();
    assert_eq!(cells, ["\"'=1+1\"", "\"'@home\"", "\"'-x\"", "\"'+41\"", "\"''=1+1\"", "\"a,b\""]);
    assert_eq!(folder.json("evaluate a.csv parts.csv")["cut"], cut);
}
