//! `sunder order`.

use std::path::{Path, PathBuf};

use clap::Args;
use sunder::{Ordering, Result, draw, io};

use crate::arguments::{Bisecting, Common, positive};
use crate::destinations::Destinations;
use crate::input::{self, Input};
use crate::method::{OrderMethod, name_of};
use crate::output::{self, Plot, unless_closed};
use crate::profiling::Profiling;
use crate::report::Report;

const EXAMPLES: &str = "\
Examples:
  sunder order matrix.mtx -o matrix.iperm
  sunder order matrix.mtx --preset strong --plot factor.png
  sunder order mesh.graph --method inertial --leaf-size 20 --json";

/// Order a symmetric matrix so that its Cholesky factor has little fill
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Order {
    /// A matrix, graph, mesh, edge list or table of points
    file: PathBuf,
    /// How to order
    #[arg(long, default_value = "multilevel")]
    method: OrderMethod,
    /// Write each vertex's new position, from 0, on a line
    #[arg(short, long, value_name = "FILE", value_parser = output::positions_path)]
    output: Option<PathBuf>,
    /// Write the separator tree, a block to a line: its first position, its size, and its parent or -1
    #[arg(long, value_name = "FILE")]
    tree_output: Option<PathBuf>,
    #[command(flatten)]
    plot: Plot,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    profiling: Profiling,
    /// Order a subgraph of at most this many vertices by minimum degree [default: by method and preset]
    #[arg(long, value_name = "N", value_parser = positive())]
    leaf_size: Option<usize>,
    /// Multilevel: compute this many separators at each step and keep the best
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = positive())]
    attempts: usize,
    /// Multilevel: give up a few operations for a short critical path, as a parallel solver needs
    #[arg(long)]
    shallow: bool,
    #[command(flatten)]
    bisecting: Bisecting,
    #[command(flatten)]
    input: Input,
}

impl Order {
    pub fn run(&self) -> Result<()> {
        let outputs = Destinations::check(&[&self.output, &self.tree_output, &self.plot.plot])?;
        let mut file = self.input.read(&self.file, &self.common, self.method.needs_coordinates(), &outputs)?;
        input::keep_first_weight(&mut file);
        let mut options = input::options_for(&file, &self.common);
        self.bisecting.apply(&mut options);
        (options.leaf_size, options.attempts) = (self.leaf_size.unwrap_or_default(), self.attempts);
        options.shallow = self.shallow;

        let ((graph, ordering), seconds, profile) =
            self.profiling.timed("ordering", &options, input::size_of(&file), |options| {
                let graph = file.graph()?;
                self.method.run(&graph, file.coordinates.as_ref(), options).map(|ordering| (graph, ordering))
            })?;

        let permutation = &ordering.permutation;
        let mut report = Report::about(&graph);
        report.add("method", name_of(self.method));
        report.add_ordering(&sunder::cholesky_cost(&graph, Some(permutation), &options)?);
        report.add("seconds", seconds).add_profile(profile).recall(&file.notes).warn(ordering.warning);

        let title = format!("{}: {}", output::file_name(&self.file), name_of(self.method));
        self.plot.save(&title, || draw::reordering(&graph, permutation, &options))?;
        self.tree_output.iter().try_for_each(|path| unless_closed(write_tree(path, &ordering)))?;
        self.output.iter().try_for_each(|path| self.input.listing(&file).write_positions(path, permutation))?;
        report.print(self.common.json)
    }
}

fn write_tree(path: &Path, ordering: &Ordering) -> Result<()> {
    io::replace_file(path, |file| {
        ordering.block_starts.windows(2).zip(&ordering.block_parents).try_for_each(|(ends, parent)| {
            writeln!(file, "{} {} {}", ends[0], ends[1] - ends[0], parent.map_or(-1, i64::from))
        })
    })
}
