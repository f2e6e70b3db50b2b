//! Mistakes, and surroundings that do not cooperate.

use super::Folder;

#[test]
fn a_mistake_is_named_and_leaves_the_output_alone() {
    let folder = Folder::new();
    folder.write("out", ["precious"]);
    folder.write("bare.graph", ["2 1", "2", "1"]);
    folder.write("broken.graph", ["2 1", "2", "x"]);
    folder.write("twice", [1, 1]);
    folder.write("negative", [1, -2]);
    for (command, message) in [
        ("partition missing.graph -k 2", "missing.graph"),
        ("partition broken.graph -k 2", "broken.graph"),
        ("partition grid.graph -k 0", "--parts"),
        ("partition grid.graph -k 2 --imbalance nan", "--imbalance"),
        ("partition grid.graph -k 2 --imbalance -1", "'-1' for '--imbalance"),
        ("partition grid.graph -k 2 --imbalance 0,03", "decimals with a point"),
        ("partition grid.graph -k 2 --target-fractions 1,2,3", "3 shares for 2 parts"),
        ("partition grid.graph -k 2 --plot a.jpg", ".png or .svg"),
        ("partition grid.graph -k 2 --plot nowhere/a.png", "cannot write nowhere/a.png"),
        ("partition grid.graph -k 2 --node-output grid.graph", "would overwrite"),
        ("partition grid.graph -k 2 --node-output nodes", "need an element mesh"),
        ("partition grid.graph -k 2 --method spectral --connected", "connected"),
        ("partition grid.graph -k 2 --refine twice", "2 entries, but the graph has 192"),
        ("partition bare.graph -k 2 --method inertial", "--coords"),
        ("partition bare.graph -k 2 --vertex-weights negative", "negative: entry 2 is -2"),
        ("partition bare.graph -k 2 --min-fraction 1.5", "from 0 to 1"),
        ("partition bare.graph -k 2 --min-fraction 0,5", "from 0 to 1"),
        ("partition bare.graph -k 2 --min-fraction 0,1", "--min-fraction has 2 values"),
        ("partition bare.graph -k 2 --groups negative --method spectral", "cannot honour groups"),
        ("partition bare.graph -k 2 --fixed negative", "negative: entry 2 is -2"),
        ("partition bare.graph -k 2 --curve twice", "entry 2 is 1, but so is entry 1"),
        ("partition grid.graph -k 2 --target-fractions out", "would overwrite"),
        ("partition grid.graph -k 2 --method inertial --element-output grid.xyz", "would overwrite"),
        ("partition grid.graph -k 2 --coords missing.xyz", "missing.xyz"),
        ("partition grid.graph -k 2 --dual", "needs an element mesh"),
        ("partition grid.graph -k 2 --common-nodes 2", "--dual"),
        ("order grid.graph --tree-output -", "/dev/stdout"),
        ("evaluate bare.graph twice -k 1", "entry 1 is 1"),
        ("convert bare.graph --coords-output points.xyz", "--coords"),
        ("bench bare.graph --method hilbert", "none of the methods"),
    ] {
        let printed = folder.fail(&format!("{command} -o out"));
        assert!(printed.contains(message), "{command}: {printed}");
        assert_eq!(folder.text("out"), "precious\n");
    }
}

#[test]
fn coordinates_are_read_only_when_needed() {
    let folder = Folder::new();
    folder.write("grid.xyz", ["1 2"]);
    assert_eq!(folder.json("partition grid.graph -k 2")["warnings"], serde_json::json!([]));
    assert!(folder.fail("partition grid.graph -k 2 --method inertial").contains("grid.xyz"));
}

#[test]
#[cfg(unix)]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::new();
    for line in ["completions zsh", "partition grid.graph -k 2 -o /dev/stdout", "bench grid.graph --method kway --csv"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(line).stdout(writer).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{line}: {output:?}");
    }
}

#[test]
fn an_output_name_that_promises_another_format_is_refused() {
    let refusal = |arguments: &str| {
        let output =
            std::process::Command::new(env!("CARGO_BIN_EXE_sunder")).args(arguments.split(' ')).output().unwrap();
        assert!(!output.status.success());
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(refusal("partition a.graph -k 2 -o a.png").contains("--plot"));
    assert!(refusal("order a.graph -o a.vtk").contains("not VTK"));
    assert!(refusal("curve a.graph -o -").contains("/dev/stdout"));
}

#[test]
fn a_file_too_large_for_memory_is_named() {
    let folder = Folder::new();
    std::fs::File::create(folder.0.path().join("huge.graph")).unwrap().set_len(4 << 30).unwrap();
    let script = "ulimit -v 1000000 && exec \"$0\" convert huge.graph -o copy.graph";
    let mut shell = std::process::Command::new("sh");
    let output =
        shell.args(["-c", script, env!("CARGO_BIN_EXE_sunder")]).current_dir(folder.0.path()).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.contains("cannot read huge.graph: out of memory"), "{message}");
}
