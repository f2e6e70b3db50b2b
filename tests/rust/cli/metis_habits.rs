//! What someone who is used to gpmetis types, and the files that they have.

use std::fs;

use sunder::io::read_target_fractions;

use super::Folder;

#[test]
fn a_flag_of_metis_is_answered_and_nothing_is_written() {
    let folder = Folder::new();
    for (flags, answer) in [
        ("-objtype=vol", "-objtype=vol is METIS's: write --objective volume\n"),
        ("-objtype vol", "-objtype vol is METIS's: write --objective volume\n"),
        ("--objtype=cut", "write --objective cut\n"),
        ("-obj=vol", "write --objective volume\n"),
        ("-ob vol", "write --objective volume\n"),
        ("-ondisk", "leave it out"),
        ("-ptype=rb", "write --method recursive\n"),
        ("-ufactor=30", "write --imbalance 0.03\n"),
        ("-uf 1", "write --imbalance 0.001\n"),
        ("-ubvec=1.05", "write --imbalance 0.05\n"),
        ("-contig", "write --connected\n"),
        ("--minconn", "write --minimize-neighbors\n"),
        ("-seed 3", "write --seed 3\n"),
        ("-seed -1", "write --seed N\n"),
        ("-ncuts=4", "write --attempts 4\n"),
        ("-tpwgts=Shares.txt", "write --target-fractions Shares.txt\n"),
        ("-gtype=dual", "write --dual\n"),
        ("-ncommon=3", "write --dual --common-nodes 3\n"),
        ("-ctype=shem", "--preset"),
        ("-nooutput", "without -o"),
        ("-objective=volume", "write --objective=volume\n"),
        ("-output parts", "write --output parts\n"),
    ] {
        for line in [format!("partition grid.graph -k 2 {flags}"), format!("partition {flags} grid.graph -k2")] {
            let printed = folder.fail(&line);
            assert!(printed.contains(answer) && printed.lines().count() == 1, "{line}: {printed}");
        }
    }
    assert!(folder.fail("order -nseps=2 grid.graph").contains("write --attempts 2\n"));
    assert!(folder.fail("order -ufactor=30 grid.graph").contains("leave it out"));
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 2);
}

#[test]
fn a_bare_number_of_parts_is_answered() {
    let folder = Folder::new();
    for line in ["partition grid.graph 8", "grid.graph 8", "partition --seed 3 -o 5 grid.graph -contig 8"] {
        assert!(folder.fail(line).ends_with("write sunder partition grid.graph -k 8\n"), "{line}");
    }
    assert!(!folder.fail("partition grid.graph --seed 8").contains("-k 8"));
}

#[test]
fn a_value_may_still_be_joined_to_its_flag() {
    let folder = Folder::new();
    for (flag, name) in [("-oparts", "parts"), ("-o=vol", "vol"), ("-obj", "bj"), ("-ok=8", "k=8"), ("-o cut", "cut")] {
        folder.run(&format!("partition grid.graph -k8 {flag}"));
        assert_eq!(folder.labels(name).into_iter().max(), Some(7));
    }
    fs::copy(folder.0.path().join("grid.graph"), folder.0.path().join("-contig")).unwrap();
    folder.run("partition -k 2 --title=-seed -- -contig");
}

#[test]
fn a_result_that_is_not_saved_is_said_to_be_so() {
    let folder = Folder::new();
    for line in ["partition grid.graph -k 2", "order grid.graph", "curve grid.graph"] {
        assert!(folder.run(line).ends_with("the result was not saved: name a file with -o\n"));
        assert!(!folder.run(&format!("{line} -o out")).contains("not saved"));
        let output = folder.command(&format!("{line} --json")).output().unwrap();
        assert!(serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap().is_object());
        assert!(String::from_utf8(output.stderr).unwrap().contains("not saved"));
    }
}

#[test]
fn target_weights_of_gpmetis_set_the_sizes_of_the_parts() {
    let folder = Folder::new();
    for (lines, sizes) in
        [(&["0 = 0.4", "1-3 = 0.2"][..], [76.8, 38.4, 38.4, 38.4]), (&["2=.625"], [24., 24., 120., 24.])]
    {
        folder.write("shares", lines);
        folder.run("partition grid.graph -k 4 --imbalance 0 --target-fractions shares -o out");
        let labels = folder.labels("out");
        for (part, size) in (0..).zip(sizes) {
            assert!(labels.iter().filter(|&&label| label == part).count() as f64 <= f64::ceil(size), "{lines:?}");
        }
    }
}

fn shares(text: &str, parts: usize, constraints: usize) -> Result<Vec<f64>, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, text).unwrap();
    read_target_fractions(&file, parts, constraints).map(|file| file.values).map_err(|error| error.to_string())
}

#[test]
fn assignments_cover_ranges_and_leave_the_rest_to_the_others() {
    for (text, expected) in [
        ("0 = 0.5", [0.5, 0.5, 0.25, 0.25, 0.25, 0.25]),
        ("0-1:1 = 0.125\n2 : 0 - 0=5e-1\n", [0.25, 0.125, 0.25, 0.125, 0.5, 0.75]),
        ("0-2 = 1\n1:0-1 = 3\n", [1.0, 1.0, 3.0, 3.0, 1.0, 1.0]),
        ("\u{feff}% nodes\r\n\r\n1\t=\t0,5 # the big one\r\n", [0.25, 0.25, 0.5, 0.5, 0.25, 0.25]),
        ("", [1.0 / 3.0; 6]),
        ("shares for k = 3\n2\n1\n1\n", [2.0, 2.0, 1.0, 1.0, 1.0, 1.0]),
        ("1 2\n3 4\n5 6\n", [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]),
    ] {
        assert_eq!(shares(text, 3, 2), Ok(expected.to_vec()), "{text}");
    }
}

#[test]
fn a_bad_assignment_is_named() {
    for (text, message) in [
        ("0 = 0.1\n4 = 0.1", "line 2: the part is 4, outside 0 to 3"),
        ("0:2 = 0.1", "line 1: the constraint is 2, outside 0 to 1"),
        ("0-99999999999999999999 = 0.1", "line 1: the part is"),
        ("2-1 = 0.1", "parts 2-1 run backwards"),
        ("-1 = 0.1", "the part is missing"),
        ("0 1 = 0.1", "\"1\" follows the part"),
        ("0,1 = 0.1", "the part is \"0,1\""),
        ("0 =", "the share is missing"),
        ("0 = 0", "must be positive"),
        ("0 = -0.1", "must not be negative"),
        ("0 = nan", "not finite"),
        ("0 = 40%", "not a number"),
        ("0 = 0.1 0.2", "follows the share"),
        ("0.3\n1 = 0.1", "line 1: \"0.3\" is not an assignment"),
        ("0-1:1 = 0.7", "the shares of constraint 1 sum to 1.4, which leaves nothing for part 2"),
        ("0 = 0.7\n1 = 0.2\n3 = 0.1", "sum to 1, which leaves nothing for part 2"),
    ] {
        let error = shares(text, 4, 2).unwrap_err();
        assert!(error.contains(message), "{text}: {error}");
    }
}
