//! `sunder curve`.

use std::path::PathBuf;

use clap::Args;
use sunder::{Result, draw};

use crate::arguments::{Common, Hierarchy, positive};
use crate::destinations::Destinations;
use crate::input::{self, Input};
use crate::method::{CurveMethod, name_of};
use crate::output::{self, Plot};
use crate::profiling::Profiling;
use crate::report::Report;

const EXAMPLES: &str = "\
Examples:
  sunder curve mesh.graph -o mesh.curve
  sunder partition mesh.graph -k 24 --curve mesh.curve --vertex-weights load.txt
  sunder curve points.csv --method hilbert --plot curve.svg";

/// Put the vertices in an order that keeps neighbours close, to be cut into any number of parts later
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Curve {
    /// A graph, matrix, mesh, edge list or table of points
    file: PathBuf,
    /// Which curve
    #[arg(long, default_value = "graph-filling")]
    method: CurveMethod,
    /// Write each vertex's position along the curve, from 0, on a line
    #[arg(short, long, value_name = "FILE", value_parser = output::positions_path)]
    output: Option<PathBuf>,
    #[command(flatten)]
    plot: Plot,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    profiling: Profiling,
    /// Graph-filling curves: build this many and keep the best
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = positive())]
    attempts: usize,
    #[command(flatten)]
    hierarchy: Hierarchy,
    #[command(flatten)]
    input: Input,
}

impl Curve {
    pub fn run(&self) -> Result<()> {
        let wants_coordinates = self.method.needs_coordinates() || self.plot.is_wanted();
        let outputs = Destinations::check(&[&self.output, &self.plot.plot])?;
        let mut file = self.input.read(&self.file, &self.common, wants_coordinates, &outputs)?;
        input::keep_first_weight(&mut file);
        let points = file.coordinates.as_ref();
        let mut options = input::options_for(&file, &self.common);
        options.attempts = self.attempts;
        self.hierarchy.apply(&mut options);

        let ((graph, order), seconds, profile) =
            self.profiling.timed("tracing", &options, input::size_of(&file), |options| {
                let graph = file.graph()?;
                self.method.run(&graph, points, options).map(|order| (graph, order))
            })?;

        let is_jump = |step: &&[u32]| graph.neighbors(step[0] as usize).binary_search(&step[1]).is_err();
        let mut report = Report::about(&graph);
        report.add("method", name_of(self.method)).add("jumps", order.windows(2).filter(is_jump).count());
        report.add("seconds", seconds).add_profile(profile).recall(&file.notes);

        let title = format!("{}: {}", output::file_name(&self.file), name_of(self.method));
        self.plot.save(&title, || draw::curve(&graph, points, &order, &options))?;
        self.output.iter().try_for_each(|path| self.input.listing(&file).write_positions(path, &order))?;
        report.print(self.common.json)
    }
}
