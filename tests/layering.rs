//! Each module of the library imports only from those before it, and the C boundary and the command have no cycles.

#[path = "layering/imports.rs"]
mod imports;
#[path = "layering/samples.rs"]
mod samples;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use imports::Crate;

const LAYERS: &[&str] = &[
    "error",
    "options",
    "runtime",
    "graph",
    "kernels",
    "generate",
    "mesh",
    "metrics",
    "multilevel",
    "bisectors",
    "partition",
    "ordering",
    "curve",
    "distributed",
    "io",
    "draw",
    "capi",
];
const CAPI_LAYERS: &[&str] = &["types", "support", "exports", "mpi"];

/// The `pub use crate::…` lines of these files only keep public paths. Whoever imports through one is still judged.
const FORWARDING_FILES: [&str; 2] = ["graph/mod.rs", "bisectors/mod.rs"];

#[test]
fn the_library_keeps_to_its_layers() {
    let faults = layer_faults(&read_crate("src"), &[], LAYERS);
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn the_c_boundary_keeps_to_its_layers_and_has_no_cycle() {
    let library = read_crate("src");
    assert_eq!(layer_faults(&library, &["capi"], CAPI_LAYERS), [""; 0]);
    assert_eq!(cycle(&library, "capi/"), None);
}

#[test]
fn the_command_has_no_cycle() {
    assert_eq!(cycle(&read_crate("src/bin/sunder"), ""), None);
}

/// The crate whose root is in `folder`. What lies in its `bin` is another crate.
fn read_crate(folder: &str) -> Crate {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let (mut sources, mut pending) = (BTreeMap::new(), vec![root.clone()]);
    while let Some(path) = pending.pop() {
        if path.is_dir() && path != root.join("bin") {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let name = path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
            sources.insert(name, fs::read_to_string(path).unwrap());
        }
    }
    let found = Crate::new(sources);
    assert!(!found.imports().is_empty(), "no imports in {folder}");
    found
}

/// What breaks the rule that the children of `parent` are among `layers`, and import only from earlier ones.
fn layer_faults(source: &Crate, parent: &[&str], layers: &[&str]) -> Vec<String> {
    let is_inside = |module: &[String]| module.get(..parent.len()).is_some_and(|start| start == parent);
    let layer_of = |module: &[String]| module.get(parent.len()).filter(|_| is_inside(module)).cloned();
    let rank = |layer: &str| layers.iter().position(|listed| *listed == layer);

    let unlisted = source.files.keys().filter_map(|module| layer_of(module)).filter(|layer| rank(layer).is_none());
    let mut faults: BTreeSet<_> = unlisted.map(|layer| format!("{layer} is missing from the list of layers")).collect();
    for (mention, home) in source.imports() {
        let (file, path) = (mention.file.as_str(), mention.path.join("::"));
        let is_exempt = mention.is_public && path.starts_with("crate::") && FORWARDING_FILES.contains(&file);
        let Some(own) = layer_of(&mention.module).filter(|_| !is_exempt && is_inside(&home)) else { continue };
        faults.extend(match layer_of(&home) {
            Some(layer) => (rank(&layer) > rank(&own)).then(|| format!("{file}: {path} is in {layer}, a later layer")),
            // Defined in the parent, or brought there by a glob, which would hide its home.
            None => Some(format!("{file}: {path} is in no layer")),
        });
    }
    faults.into_iter().collect()
}

/// Files whose names begin with `prefix`, each importing from the next, with the first again at the end.
fn cycle<'a>(source: &'a Crate, prefix: &str) -> Option<Vec<&'a str>> {
    let mut edges: BTreeSet<(&str, &str)> = (source.imports().iter())
        .map(|(mention, home)| (mention.file.as_str(), source.files[home].as_str()))
        .filter(|(from, to)| from != to && from.starts_with(prefix) && to.starts_with(prefix))
        .collect();
    // Once the edges into dead ends are gone, any walk comes round.
    loop {
        let (count, importers) = (edges.len(), edges.iter().map(|&(from, _)| from).collect::<BTreeSet<_>>());
        edges.retain(|(_, to)| importers.contains(to));
        if edges.len() == count {
            break;
        }
    }
    let mut walk = vec![edges.first()?.0];
    loop {
        let &(_, next) = edges.iter().find(|(from, _)| Some(from) == walk.last()).unwrap();
        let start = walk.iter().position(|&file| file == next);
        walk.push(next);
        if let Some(start) = start {
            return Some(walk.split_off(start));
        }
    }
}
