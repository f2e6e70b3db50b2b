//! Compiles each program in tests/c against the shared library, and runs it. It must succeed and print nothing.

#![cfg(unix)]

use std::env;
use std::path::Path;
use std::process::Command;

#[derive(PartialEq)]
enum Language {
    C99,
    Cpp11,
}

fn compile_and_run(name: &str, language: Language) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let scratch = tempfile::tempdir().unwrap();
    let program = scratch.path().join(name);
    // Cargo builds the library into the directory that holds this test.
    let this_test = env::current_exe().unwrap();
    let libraries = this_test.parent().unwrap();
    let host = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into())).args(["--print", "host-tuple"]).output();
    let host = String::from_utf8(host.unwrap().stdout).unwrap();

    let mut build = cc::Build::new();
    build.host(host.trim()).target(host.trim()).opt_level(0).debug(false).cargo_metadata(false);
    build.cpp(language == Language::Cpp11).include(root.join("include"));
    let mut compile = build.get_compiler().to_command();
    compile.args(["-Wall", "-Wextra", "-Wpedantic", "-Werror"]).args(match language {
        Language::C99 => ["-xc", "-std=c99"],
        Language::Cpp11 => ["-xc++", "-std=c++11"],
    });
    compile.arg(root.join(format!("tests/c/{name}.c"))).arg("-o").arg(&program);
    compile.arg("-L").arg(libraries).args(["-lsunder", "-lm", "-pthread", "-ldl"]);
    succeeds_silently(&mut compile);

    let search_path = if cfg!(target_os = "macos") { "DYLD_LIBRARY_PATH" } else { "LD_LIBRARY_PATH" };
    succeeds_silently(Command::new(program).current_dir(&scratch).env(search_path, libraries));
}

fn succeeds_silently(command: &mut Command) {
    let output = command.output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && printed.is_empty(), "{command:?}: {}\n{printed}", output.status);
}

macro_rules! c_tests {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            compile_and_run(stringify!($name), Language::C99);
        }
    )*};
}

c_tests!(
    arguments,
    callbacks,
    conventions,
    files,
    generators,
    header,
    host,
    pictures,
    released_1_0,
    released_1_1,
    results,
    shapes
);
#[cfg(target_os = "linux")]
c_tests!(floats, memory, ranks, thread_data, threads);

#[test]
fn header_as_cpp() {
    compile_and_run("header", Language::Cpp11);
}

#[test]
fn the_readme_quotes_the_example_that_ctest_runs() {
    assert!(include_str!("../README.md").contains(include_str!("../c_examples/partition.c")));
}
