//! Files that other programs wrote.

use std::fs;
use std::path::{Path, PathBuf};

use sunder::ErrorKind;
use sunder::io::{ReadOptions, read_graph};

use super::reading;
use crate::common::public_data;

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn assert_same(first: &Path, second: &Path) {
    let [one, other] = [first, second].map(|path| read_graph(path, &ReadOptions::default()).unwrap());
    assert!(one.graph().unwrap() == other.graph().unwrap(), "{}", first.display());
    assert!(one.coordinates.is_some() && one.coordinates == other.coordinates, "{}", first.display());
}

#[test]
fn the_papers_matlab_files_hold_its_graphs() {
    let Some(folder) = public_data("paper") else { return };
    for graph in files_in(&folder).filter(|path| path.extension().unwrap() == "graph") {
        assert_same(&graph.with_extension("mat"), &graph);
    }
    let france = read_graph(folder.join("france_graph.mat"), &ReadOptions::default()).unwrap();
    assert_eq!((france.vertex_count(), france.graph().unwrap().edge_count()), (10_000, 87_061));
    assert!(france.coordinates.is_some());
}

#[test]
fn formats_agree_on_a_graph() {
    let (Some(formats), Some(real)) = (public_data("formats"), public_data("real")) else { return };
    assert_same(&formats.join("mat/biplane-9.mat"), &real.join("biplane-9.graph"));
    assert_same(&formats.join("mtx/shock-9.mtx"), &real.join("shock-9.graph"));
    assert_same(&formats.join("msh/Armadillo13K.msh"), &real.join("Armadillo13K.graph"));
    assert_same(&formats.join("msh/insulated-2.2.msh"), &formats.join("msh/insulated-4.1.msh"));
    for name in ["sparse_complex", "sparse_empty", "sparse_eye", "sparse_logical", "sparse_random", "sparse_zeros"] {
        let options = reading(|options| (options.matrix_variable, options.use_values) = (Some(name), true));
        let [v6, v7, v7_3] = ["v6", "v7", "v7.3"]
            .map(|version| read_graph(formats.join(format!("mat/matjl_{version}_sparse.mat")), &options).unwrap());
        assert!(v6 == v7 && v7 == v7_3, "{name}");
    }
}

#[test]
fn only_files_without_one_graph_are_refused() {
    let Some(folder) = public_data("formats") else { return };
    for path in files_in(&folder).flat_map(|format| files_in(&format)) {
        let name = path.file_name().unwrap().to_string_lossy();
        let is_refused =
            ["_cell.", "_struct.", "_sparse.", "3by4", "_coord.", "vector"].iter().any(|mark| name.contains(mark));
        let outcome = read_graph(&path, &ReadOptions::default()).and_then(|file| file.graph().map(drop));
        assert_eq!(outcome.map_err(|error| error.kind()).err(), is_refused.then_some(ErrorKind::Parse), "{name}");
    }
}
