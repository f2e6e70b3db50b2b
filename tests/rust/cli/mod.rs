//! The `sunder` command, run as a user runs it.

mod bench;
mod failures;
mod files;
mod identifiers;
mod meshes;
mod metis_habits;
mod order;
mod partition;
mod profile;
#[cfg(unix)]
mod progress;

use std::fmt::Display;
use std::fs;
use std::process::{Command, Output};

use serde_json::Value;
use sunder::Graph;

/// A folder to run commands in. It starts with `grid.graph` and `grid.xyz`, the 12 × 16 grid.
struct Folder(tempfile::TempDir);

fn the_grid() -> Graph<'static> {
    crate::common::grid(12, 16)
}

impl Folder {
    fn new() -> Self {
        let (folder, grid) = (Self(tempfile::tempdir().unwrap()), the_grid());
        let row = |vertex| grid.neighbors(vertex).iter().map(|other| format!("{} ", other + 1)).collect::<String>();
        folder.write("grid.graph", ["192 356".to_owned()].into_iter().chain((0..192).map(row)));
        folder.write("grid.xyz", (0..192).map(|vertex| format!("{} {}", vertex % 16, vertex / 16)));
        folder
    }

    fn write(&self, name: &str, lines: impl IntoIterator<Item = impl Display>) {
        fs::write(self.0.path().join(name), lines.into_iter().map(|line| format!("{line}\n")).collect::<String>())
            .unwrap();
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    fn labels(&self, name: &str) -> Vec<u32> {
        self.text(name).lines().map(|line| line.parse().unwrap()).collect()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sunder"));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command
    }

    /// The standard output of a command that must succeed.
    fn run(&self, line: &str) -> String {
        let Output { status, stdout, stderr } = self.command(line).output().unwrap();
        assert!(status.success(), "{line}: {}", String::from_utf8_lossy(&stderr));
        String::from_utf8(stdout).unwrap()
    }

    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --json"))).unwrap()
    }

    /// The message of a command that must fail, and not by a panic.
    fn fail(&self, line: &str) -> String {
        let Output { status, stdout, stderr } = self.command(line).output().unwrap();
        assert!(matches!(status.code(), Some(1 | 2)) && stdout.is_empty(), "{line}: {status}");
        String::from_utf8(stderr).unwrap()
    }
}

#[test]
fn every_command_has_examples_and_is_completed() {
    let folder = Folder::new();
    let script = folder.run("completions bash");
    for name in "demo partition order curve evaluate draw bench convert generate completions".split(' ') {
        let help = folder.run(&format!("{name} --help"));
        assert!(help.split_once("Examples:").unwrap().1.contains(&format!("sunder {name}")));
        assert!(script.contains(name));
    }
    assert!(script.contains("--minimize-neighbors") && script.contains("graph-filling"));
}

#[test]
fn the_manual_names_every_flag() {
    let (folder, manual) = (Folder::new(), include_str!("../../../docs/command-line.md"));
    for name in ["demo", "partition", "order", "curve", "evaluate", "draw", "bench", "convert", "generate grid"] {
        let help = folder.run(&format!("{name} -h"));
        for flag in help.split([' ', '\n', ',', ';']).filter(|word| word.starts_with("--")) {
            assert!(manual.contains(flag), "{flag} of {name} is not in the manual");
        }
    }
}
