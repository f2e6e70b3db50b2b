//! `--profile`. Only what holds however fast the machine is.

use serde_json::Value;

use super::Folder;

fn work_and_span(phase: &Value) -> (f64, f64) {
    (phase["work_seconds"].as_f64().unwrap(), phase["span_seconds"].as_f64().unwrap())
}

/// A folder with `large.graph`, which is worth a few threads.
fn with_large_graph() -> Folder {
    let folder = Folder::new();
    folder.run("generate grid 190 190 -o large.graph --coords-output large.xyz");
    folder
}

#[test]
fn every_method_gives_the_same_result_and_phases_that_add_up() {
    let folder = with_large_graph();
    let bisectors = "coordinate inertial sphere spectral geospectral";
    let curves = "graph-filling hilbert morton sierpinski adaptive";
    for (command, methods) in [
        ("partition large.graph -k 5", format!("kway recursive {bisectors} {curves}")),
        ("order large.graph", "multilevel min-degree".to_owned()),
        ("order grid.graph", bisectors.to_owned()),
        ("curve large.graph", curves.to_owned()),
    ] {
        for line in methods.split(' ').map(|method| format!("{command} --method {method} --threads 2")) {
            let plain = folder.json(&format!("{line} -o plain"));
            assert!(["work_seconds", "span_seconds", "phases"].iter().all(|field| plain.get(field).is_none()));
            let report = folder.json(&format!("{line} -o profiled --profile"));
            assert!(folder.bytes("plain") == folder.bytes("profiled"), "{line}");

            let ((work, span), phases) = (work_and_span(&report), report["phases"].as_array().unwrap());
            assert!(0.0 < span && span <= work, "{line}: {report}");
            assert!(phases.len() > 1 && phases.last().unwrap()["name"] == "other", "{line}: {report}");
            let phases: Vec<_> = phases.iter().map(work_and_span).collect();
            assert!(phases.iter().all(|&(own_work, own_span)| own_span <= own_work.min(span)), "{line}: {report}");
            assert!((phases.iter().map(|phase| phase.0).sum::<f64>() - work).abs() < 1e-9, "{line}: {report}");
        }
    }
}

#[test]
fn only_an_input_that_is_worth_threads_has_a_shorter_span() {
    let folder = with_large_graph();
    let profile =
        |file| work_and_span(&folder.json(&format!("partition {file} -k 8 --method sphere --threads 1 --profile")));
    let (small, large) = (profile("grid.graph"), profile("large.graph"));
    assert!(small.1 == small.0 && large.1 < large.0, "{small:?} {large:?}");
}

#[test]
fn starting_the_threads_is_serial() {
    let report = with_large_graph().json("partition large.graph -k 8 --profile");
    let (phase, (work, span)) = (&report["phases"][0], work_and_span(&report["phases"][0]));
    assert!(phase["name"] == "threads" && span > 0.0 && span == work, "{report}");
}

#[test]
fn the_text_ends_with_a_tree_of_phases() {
    let (folder, line) = (Folder::new(), "partition grid.graph -k 4 --method spectral");
    assert!(!folder.run(line).contains("span"));
    let text = folder.run(&format!("{line} --profile"));
    let (results, tree) = text.split_once("\n\nphase ").unwrap();
    assert!(results.starts_with("vertices"));
    for start in ["\ntotal ", "\n  validate ", "    eigenvectors ", "\n  other "] {
        assert!(tree.contains(start), "{tree}");
    }
}
