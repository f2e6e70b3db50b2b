//! `convert`, `generate`, `draw` and `--plot`.

use super::Folder;

#[test]
fn a_graph_survives_every_format() {
    let folder = Folder::new();
    folder.run("convert grid.graph -o clean.graph");
    for name in ["a.mtx", "a.edges", "a.graph.gz"] {
        folder.run(&format!("convert grid.graph -o {name}"));
        folder.run(&format!("convert {name} -o back.graph"));
        assert_eq!(folder.text("back.graph"), folder.text("clean.graph"));
    }
    folder.run("generate grid 12 16 -o made.graph");
    assert_eq!(folder.text("made.graph"), folder.text("clean.graph"));
    folder.run("partition grid.graph -k 2 -o parts.vtk");
    assert!(folder.text("parts.vtk").contains("SCALARS part"));
}

#[test]
fn losing_weights_is_a_warning() {
    let folder = Folder::new();
    folder.write("weighted.graph", ["2 1 10", "5 2", "6 1"]);
    assert!(folder.json("convert weighted.graph -o a.mtx")["warnings"][0].as_str().unwrap().contains("weights"));
}

#[test]
fn every_command_plots() {
    let folder = Folder::new();
    for (command, caption) in [
        ("partition grid.graph -k 3 -o parts", "3 parts"),
        ("order grid.graph -o ordering", "factor: "),
        ("curve grid.graph -o curve", "violet"),
        ("evaluate grid.graph", "3,023 nonzeros"),
        ("bench grid.graph -k 4 --method hilbert", "grid.graph: hilbert"),
        ("convert grid.graph --title a<b", "a&lt;b"),
        ("generate grid3d 3 4 5", "60 vertices, 133 edges"),
        ("demo --vertices 300 -k 5", "5 parts"),
        ("draw grid.graph parts", "3 parts"),
        ("draw grid.graph --curve curve", "violet"),
        ("draw grid.graph --spy", "904 nonzeros"),
        ("draw grid.graph --ordering ordering", "reordered: "),
        ("draw grid.graph --ordering ordering --factor", "factor: "),
    ] {
        folder.run(&format!("{command} --plot picture.svg"));
        assert!(folder.text("picture.svg").contains(caption), "{command}");
    }
}
