//! `sunder draw`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use sunder::{Result, draw};

use crate::arguments::Common;
use crate::destinations::Destinations;
use crate::input::{self, Input};
use crate::output::{self, Plot, picture_path};
use crate::report::Report;
use crate::vertex_data::{read_order, read_partition};

const EXAMPLES: &str = "\
Examples:
  sunder draw mesh.graph -o mesh.svg
  sunder draw mesh.graph mesh.part -o parts.png --title 'Sixteen parts'
  sunder draw matrix.mtx --spy -o matrix.png
  sunder draw matrix.mtx --ordering matrix.iperm --factor -o factor.png";

/// Draw a graph, a partition, a curve, or the nonzeros of a matrix or its Cholesky factor
#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("picture").args(["output", "plot"]).required(true))]
pub struct Draw {
    /// A graph, matrix, mesh, edge list or table of points
    file: PathBuf,
    /// Colour the graph by this partition: each vertex's part, from 0, on a line
    #[arg(conflicts_with_all = ["curve", "ordering", "spy", "factor"])]
    partition: Option<PathBuf>,
    /// Draw this curve, which `sunder curve` wrote
    #[arg(long, value_name = "FILE", conflicts_with_all = ["ordering", "spy", "factor"])]
    curve: Option<PathBuf>,
    /// Draw the matrix, its reordering by this file, and the factor of that; with --spy or --factor, just one
    #[arg(long, value_name = "FILE")]
    ordering: Option<PathBuf>,
    /// Draw the nonzeros of the matrix
    #[arg(long, conflicts_with = "factor")]
    spy: bool,
    /// Draw the nonzeros of the Cholesky factor
    #[arg(long)]
    factor: bool,
    /// The picture, a .png or .svg file; the same as --plot
    #[arg(short, long, value_name = "FILE", value_parser = picture_path)]
    output: Option<PathBuf>,
    #[command(flatten)]
    plot: Plot,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    input: Input,
}

impl Draw {
    pub fn run(&self) -> Result<()> {
        let is_matrix = self.spy || self.factor || self.ordering.is_some();
        let outputs = Destinations::check(&[&self.output, &self.plot.plot])?;
        outputs.spare([&self.partition, &self.curve, &self.ordering].into_iter().flatten())?;
        let mut file = self.input.read(&self.file, &self.common, !is_matrix, &outputs)?;
        file.close_gaps(|_| false)?;
        let (identifiers, points) = (&file.identifiers, file.coordinates.as_ref());
        let options = input::options_for(&file, &self.common);
        let partition = self.partition.as_ref().map(|path| read_partition(path, identifiers, None)).transpose()?;
        let order = self.curve.as_ref().or(self.ordering.as_ref());
        let order = order.map(|path| read_order(path, identifiers).map(|saved| saved.order)).transpose()?;

        let start = std::time::Instant::now();
        let graph = file.graph()?;
        let figure = crate::progress::waiting("drawing", || match order.as_deref() {
            order if self.spy => draw::spy(&graph, order, &options),
            order if self.factor => draw::spy_factor(&graph, order, &options),
            Some(order) if is_matrix => draw::reordering(&graph, order, &options),
            Some(order) => draw::curve(&graph, points, order, &options),
            None => draw::mesh(&file, partition.as_ref().map(|saved| (saved.parts, &saved.labels[..])), &options),
        })?;
        let seconds = start.elapsed().as_secs_f64();

        let path = self.output.as_ref().or(self.plot.plot.as_ref()).expect("the parser requires one of them");
        self.plot.save_at(path, &output::file_name(&self.file), || Ok(figure))?;
        Report::about(&graph)
            .add_gaps(self.input.listing(&file).gaps())
            .add("seconds", seconds)
            .recall(&file.notes)
            .print(self.common.json)
    }
}
