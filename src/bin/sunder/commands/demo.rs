//! `sunder demo`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use sunder::{Result, draw, io};

use crate::arguments::{Common, positive};
use crate::destinations::Destinations;
use crate::method::{PartitionMethod, name_of};
use crate::output::{Plot, unless_closed};
use crate::report::{self, Report};
use crate::table::{Contest, Table};

const EXAMPLES: &str = "\
Examples:
  sunder demo
  sunder demo -k 32 --vertices 100000 --plot demo.svg";

const DEFAULT_PICTURE: &str = "sunder-demo.png";

/// Make a mesh with holes, partition it by every method, and draw the best in sunder-demo.png
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Demo {
    /// The number of parts
    #[arg(short = 'k', long, value_name = "K", default_value_t = 8, value_parser = positive())]
    parts: usize,
    /// About how many vertices the mesh has
    #[arg(long, value_name = "N", default_value_t = 6000, value_parser = positive())]
    vertices: usize,
    /// Write each vertex's part in the best partition, from 0, on a line
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    plot: Plot,
    #[command(flatten)]
    common: Common,
}

impl Demo {
    pub fn run(&self) -> Result<()> {
        Destinations::check(&[&self.output, &self.plot.plot])?;
        let (graph, points) = sunder::graph::mesh_with_holes(self.vertices, self.common.seed)?;
        let (options, points) = (self.common.options(), Some(&points));
        let matrix = (graph.offsets(), graph.adjacency(), None);
        let contest = Contest { name: "a mesh with holes", matrix, points, options };

        let (mut table, start) = (Table::default(), std::time::Instant::now());
        let best = table.compare(&contest, PartitionMethod::value_variants(), self.parts)?;
        let (method, best) = best.expect("there are methods to compare");
        let seconds = start.elapsed().as_secs_f64();
        let mut report = Report::about(&graph);
        report.add("method", name_of(method));
        report.add_partition(self.parts, &sunder::evaluate(&graph, self.parts, &best.labels, &options)?);
        report.add("seconds", seconds).add("results", table.to_json());

        let mut summary = format!("{}\nThe least cut is {}'s.", table.to_text(), name_of(method));
        let path = self.plot.plot.clone().unwrap_or_else(|| DEFAULT_PICTURE.into());
        let title = format!("A mesh with holes: {}", name_of(method));
        match self.plot.save_at(&path, &title, || draw::partition(&graph, points, self.parts, &best.labels, &options)) {
            Ok(()) => summary += &format!(" It is drawn in {}.", path.display()),
            // The demo should run from a folder that cannot be written to, too.
            Err(error) if !self.plot.is_wanted() => drop(report.warn([error])),
            Err(error) => return Err(error),
        }
        self.output.iter().try_for_each(|path| unless_closed(io::write_labels(path, &best.labels)))?;
        if self.common.json {
            return report.print(true);
        }
        report::print((summary + "\n").as_bytes())
    }
}
