//! `sunder evaluate`.

use std::path::PathBuf;

use clap::Args;
use sunder::{Result, draw};

use crate::arguments::{Common, positive};
use crate::destinations::Destinations;
use crate::input::{self, Input, Targets};
use crate::output::{self, Plot};
use crate::progress::timed;
use crate::report::{Report, amount};
use crate::vertex_data::{SavedPartition, read_order, read_partition};

const EXAMPLES: &str = "\
Examples:
  sunder evaluate mesh.graph mesh.graph.part.16
  sunder evaluate mesh.graph new.part --previous old.part --json
  sunder evaluate matrix.mtx --ordering matrix.iperm --plot factor.png";

/// Measure a partition or an ordering, from any program; with neither, the matrix's own order
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Evaluate {
    /// A graph, matrix, mesh, edge list or table of points
    file: PathBuf,
    /// Each vertex's part, from 0, on a line
    partition: Option<PathBuf>,
    /// Each vertex's new position, from 0, on a line
    #[arg(long, value_name = "FILE", conflicts_with_all = ["partition", "target_fractions"])]
    ordering: Option<PathBuf>,
    /// The number of parts [default: the highest part, plus one]
    #[arg(short = 'k', long, value_name = "K", requires = "partition", value_parser = positive())]
    parts: Option<usize>,
    /// Report the weight that has moved since this partition
    #[arg(long, value_name = "FILE", requires = "partition")]
    previous: Option<PathBuf>,
    /// Write the results to this file as well, as JSON when its name ends so
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    plot: Plot,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    targets: Targets,
    #[command(flatten)]
    input: Input,
}

impl Evaluate {
    pub fn run(&self) -> Result<()> {
        let others = [&self.partition, &self.ordering, &self.previous, &self.targets.target_fractions];
        let outputs = Destinations::check(&[&self.output, &self.plot.plot])?;
        outputs.spare(others.into_iter().flatten())?;
        let mut file =
            self.input.read(&self.file, &self.common, self.plot.is_wanted() && self.partition.is_some(), &outputs)?;
        file.close_gaps(|_| false)?;
        let gaps_unless = |has_identifiers| if has_identifiers { 0 } else { self.input.listing(&file).gaps() };
        let (n, size, title) = (file.vertex_count(), input::size_of(&file), output::file_name(&self.file));
        let mut options = input::options_for(&file, &self.common);

        let mut report;
        if let Some(path) = &self.partition {
            let SavedPartition { labels, parts, has_identifiers } =
                read_partition(path, &file.identifiers, self.parts)?;
            let fractions = self.targets.read(parts, file.constraints)?;
            options.target_fractions = fractions.as_deref();
            let ((graph, metrics), seconds) = timed("evaluating", &options, size, |options| {
                let graph = file.graph()?;
                sunder::evaluate(&graph, parts, &labels, options).map(|metrics| (graph, metrics))
            })?;
            report = Report::about(&graph);
            report.add_gaps(gaps_unless(has_identifiers)).add_partition(parts, &metrics);
            if let Some(path) = &self.previous {
                let before = read_partition(path, &file.identifiers, None)?.labels;
                report.add("moved", amount(input::moved_weight(&before, &labels, &options)?));
            }
            let may_count_from_one = self.parts.is_none() && n > 0 && !labels.contains(&0);
            report.add("seconds", seconds).warn(may_count_from_one.then_some("part 0 is empty: parts count from 0"));
            self.plot.save(&title, || draw::mesh(&file, Some((parts, &labels)), &options))?;
        } else {
            let saved = self.ordering.as_ref().map(|path| read_order(path, &file.identifiers)).transpose()?;
            let gaps = gaps_unless(saved.as_ref().is_some_and(|saved| saved.has_identifiers));
            let order = saved.map(|saved| saved.order);
            let ((graph, mut cost), seconds) = timed("evaluating", &options, size, |options| {
                let graph = file.graph()?;
                sunder::cholesky_cost(&graph, order.as_deref(), options).map(|cost| (graph, cost))
            })?;
            // A gap is a row of the matrix, with its diagonal alone.
            cost.nonzeros += gaps as u64;
            cost.operations += gaps as f64;
            report = Report::about(&graph);
            report.add_gaps(gaps).add_ordering(&cost).add("seconds", seconds);
            self.plot.save(&title, || match &order {
                Some(order) => draw::reordering(&graph, order, &options),
                None => draw::spy_factor(&graph, None, &options),
            })?;
        }
        report.recall(&file.notes);
        if let Some(path) = &self.output {
            output::write_bytes(
                path,
                report.render(self.common.json || output::has_extension(path, "json")).as_bytes(),
            )?;
        }
        report.print(self.common.json)
    }
}
