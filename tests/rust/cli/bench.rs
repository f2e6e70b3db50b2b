//! `bench` and `demo`.

use serde_json::Value;

use super::Folder;
use super::partition::METHODS;
use crate::common::public_data;

fn column<'a>(report: &'a Value, name: &str) -> Vec<&'a Value> {
    report["results"].as_array().unwrap().iter().map(|row| &row[name]).collect()
}

#[test]
fn bench_runs_the_methods_that_apply_and_agrees_with_partition() {
    let folder = Folder::new();
    folder.write("bare.graph", folder.text("grid.graph").lines());
    let report = folder.json("bench grid.graph bare.graph -k 2,5");
    let methods = column(&report, "method");
    assert_eq!(methods.len(), 2 * 12 + 2 * 5);
    for (method, cut) in methods.iter().zip(column(&report, "cut")).skip(12).take(12) {
        assert_eq!(
            &folder.json(&format!("partition grid.graph -k 5 --method {}", method.as_str().unwrap()))["cut"],
            cut
        );
    }
}

#[test]
fn a_table_is_aligned_and_csv_keeps_names_as_text() {
    let folder = Folder::new();
    folder.write("=a,\"b\".graph", folder.text("grid.graph").lines());
    let text = folder.run("bench =a,\"b\".graph --method kway,spectral -o table.csv");
    assert!(
        text.lines().count() == 4 && text.lines().skip(1).all(|line| line.len() == text.lines().last().unwrap().len())
    );
    let csv = folder.text("table.csv");
    assert!(csv.starts_with("file,vertices,edges,parts,method,cut,normalized_cut,ratio_cut,balance,seconds,warning\n"));
    assert!(csv.contains("\n\"'=a,\"\"b\"\".graph\",192,356,2,spectral,12,"));
}

#[test]
fn bench_gives_the_published_bisections() {
    let Some(path) = public_data("paper/airfoil1.graph") else { return };
    let mut command = Folder::new().command("bench --split median --method coordinate,inertial,spectral --json");
    let output = command.arg(std::path::absolute(path).unwrap()).current_dir(".").output().unwrap();
    assert_eq!(column(&serde_json::from_slice(&output.stdout).unwrap(), "cut"), [94, 94, 132]);
}

#[test]
fn the_demo_runs_every_method_and_draws() {
    let folder = Folder::new();
    let text = folder.run("demo --vertices 800");
    assert!(METHODS.split(' ').all(|method| text.contains(&format!("\n{method} "))));
    assert!(folder.bytes("sunder-demo.png").starts_with(b"\x89PNG"));
}
