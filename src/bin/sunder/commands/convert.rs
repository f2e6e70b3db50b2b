//! `sunder convert`.

use std::path::PathBuf;

use clap::Args;
use sunder::Result;

use crate::arguments::Common;
use crate::destinations::Destinations;
use crate::input::{self, Input};
use crate::output::{self, GraphOutput};
use crate::progress::timed;
use crate::report::Report;

const EXAMPLES: &str = "\
Examples:
  sunder convert matrix.mat -o matrix.graph --coords-output matrix.xyz
  sunder convert box.msh --dual -o box.mtx.gz
  sunder convert points.csv --neighbors 8 -o points.vtk";

/// Write a graph in another format
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    /// A graph, matrix, mesh, edge list or table of points
    file: PathBuf,
    #[command(flatten)]
    output: GraphOutput,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    input: Input,
}

impl Convert {
    pub fn run(&self) -> Result<()> {
        let outputs = Destinations::check(&self.output.paths())?;
        let file = self.input.read(&self.file, &self.common, self.output.wants_coordinates(), &outputs)?;
        let options = input::options_for(&file, &self.common);
        let (graph, seconds) = timed("checking", &options, input::size_of(&file), |_| file.graph())?;
        let title = output::file_name(&self.file);
        let warning = self.output.write(&title, Some(&file), &graph, file.coordinates.as_ref(), &options)?;
        Report::about(&graph).add("seconds", seconds).recall(&file.notes).warn(warning).print(self.common.json)
    }
}
