//! The `sunder` command: the library's partitioners, orderings and pictures, from file to file.

mod arguments;
mod commands;
mod destinations;
mod faults;
mod heap;
mod input;
mod listing;
mod mesh_output;
mod method;
mod output;
mod profiling;
mod progress;
mod report;
mod spelling;
mod table;
mod vertex_data;

use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};
use commands::{bench, convert, curve, demo, draw, evaluate, generate, order, partition};

/// Partitions graphs and meshes, and orders sparse matrices
#[derive(Parser)]
#[command(name = "sunder", version, propagate_version = true, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  sunder demo
  sunder partition mesh.graph -k 16 -o mesh.part --plot mesh.png
  sunder order matrix.mtx -o matrix.iperm
  sunder help partition";

const COMPLETION_EXAMPLES: &str = "\
Examples:
  source <(sunder completions bash)
  sunder completions fish > ~/.config/fish/completions/sunder.fish";

#[derive(Subcommand)]
enum Command {
    Demo(demo::Demo),
    Partition(partition::Partition),
    Order(order::Order),
    Curve(curve::Curve),
    Evaluate(evaluate::Evaluate),
    Draw(draw::Draw),
    Bench(bench::Bench),
    Convert(convert::Convert),
    Generate(generate::Generate),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = COMPLETION_EXAMPLES)]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

/// The status with which clap refuses a command line.
const WRONG_FLAG: u8 = 2;

fn main() -> ExitCode {
    let program = Arguments::command();
    let words: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let corrections = spelling::corrections(&program, &words);
    if !corrections.is_empty() {
        corrections.iter().for_each(|correction| faults::complain("error", correction));
        return WRONG_FLAG.into();
    }
    let matches = program.get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let result = run(arguments.command).and_then(|()| mention_unsaved(&matches));
    result.inspect_err(|error| faults::complain("error", error)).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run(command: Command) -> sunder::Result<()> {
    match command {
        Command::Demo(command) => command.run(),
        Command::Partition(command) => command.run(),
        Command::Order(command) => command.run(),
        Command::Curve(command) => command.run(),
        Command::Evaluate(command) => command.run(),
        Command::Draw(command) => command.run(),
        Command::Bench(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Generate(command) => command.run(),
        Command::Completions { shell } => {
            // Generated in memory, because the generator panics when it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "sunder", &mut script);
            report::print(&script)
        }
    }
}

/// Says when a result went to no file, since METIS's programs write theirs unasked.
fn mention_unsaved(matches: &ArgMatches) -> sunder::Result<()> {
    const NOTE: &str = "the result was not saved: name a file with -o";
    let Some(("partition" | "order" | "curve", flags)) = matches.subcommand() else { return Ok(()) };
    if flags.ids().any(|flag| matches!(flag.as_str(), "output" | "element_output" | "node_output")) {
        Ok(())
    } else if flags.get_flag("json") {
        faults::complain("note", NOTE);
        Ok(())
    } else {
        report::print(format!("\nnote: {NOTE}\n").as_bytes())
    }
}
