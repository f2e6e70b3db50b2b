//! `sunder bench`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use sunder::io::GraphFile;
use sunder::{Result, draw};

use crate::arguments::{Bisecting, Common, Partitioning, positive};
use crate::destinations::Destinations;
use crate::faults::usage;
use crate::input::{self, Input};
use crate::method::{PartitionMethod, name_of};
use crate::output::{self, Plot};
use crate::report::{self, Report};
use crate::table::{Contest, Table};

const EXAMPLES: &str = "\
Examples:
  sunder bench *.graph
  sunder bench *.graph -k 8,16 --split median --csv
  sunder bench mesh.graph -k 64 --method kway,spectral,hilbert --plot best.png";

/// Compare every method that applies, on every file, by cut, balance and time
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Bench {
    /// Graphs, matrices, meshes, edge lists or tables of points
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The numbers of parts, separated by commas
    #[arg(short = 'k', long, value_name = "K", default_value = "2", value_delimiter = ',', value_parser = positive())]
    parts: Vec<usize>,
    /// The methods, separated by commas [default: all]
    #[arg(long, value_delimiter = ',')]
    method: Vec<PartitionMethod>,
    /// Print the table as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Write the table to this file as well: as CSV or JSON when the name ends in .csv or .json
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    plot: Plot,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    partitioning: Partitioning,
    #[command(flatten)]
    bisecting: Bisecting,
    #[command(flatten)]
    input: Input,
}

impl Bench {
    pub fn run(&self) -> Result<()> {
        if self.files.len() > 1 && self.input.names_vertex_data() {
            return Err(usage(
                "--coords, --vertex-weights and --vertex-sizes belong to one graph, but several are named",
            ));
        }
        let outputs = Destinations::check(&[&self.output, &self.plot.plot])?;
        outputs.spare(&self.files)?;
        input::check_exist(&self.files)?;

        let (mut table, mut report, mut picture) = (Table::default(), Report::default(), None);
        for path in &self.files {
            let wants_coordinates =
                self.plot.is_wanted() || self.asked().iter().any(|method| method.needs_coordinates());
            let mut file = self.input.read(path, &self.common, wants_coordinates, &outputs)?;
            file.close_gaps(|_| false)?;
            let methods = self.methods_for(path, &file, &mut report);
            let mut options = input::options_for(&file, &self.common);
            self.partitioning.apply(&mut options)?;
            self.bisecting.apply(&mut options);
            let (name, points) = (&*path.to_string_lossy(), file.coordinates.as_ref());
            let contest = Contest { name, matrix: (file.row_ptr(), file.col_idx(), file.values()), points, options };
            for &parts in &self.parts {
                let best = table.compare(&contest, &methods, parts)?;
                if let Some((method, best)) = best.filter(|_| self.plot.is_wanted() && picture.is_none()) {
                    let title = format!("{}: {}", output::file_name(path), name_of(method));
                    picture = Some((title, draw::mesh(&file, Some((parts, &best.labels)), &options)?));
                }
            }
        }
        if table.is_empty() {
            return Err(usage("none of the methods applies to any of the files"));
        }

        report.add("results", table.to_json());
        let render = |style: &str| match style {
            "csv" => table.to_csv(),
            "json" => Ok(report.render(true).into_bytes()),
            _ => Ok(table.to_text().into_bytes()),
        };
        let style =
            [(self.csv, "csv"), (self.common.json, "json")].iter().find(|flag| flag.0).map_or("text", |flag| flag.1);
        picture.into_iter().try_for_each(|(title, figure)| self.plot.save(&title, || Ok(figure)))?;
        if let Some(path) = &self.output {
            let named = ["csv", "json"].into_iter().find(|style| output::has_extension(path, style));
            output::write_bytes(path, &render(named.unwrap_or(style))?)?;
        }
        report::print(&render(style)?)
    }

    fn asked(&self) -> &[PartitionMethod] {
        if self.method.is_empty() { PartitionMethod::value_variants() } else { &self.method }
    }

    /// The methods that apply to `file`. One that was asked for by name, and does not, gets a warning.
    fn methods_for(&self, path: &Path, file: &GraphFile, report: &mut Report) -> Vec<PartitionMethod> {
        let applies = |method: &PartitionMethod| method.applies_to(file.coordinates.as_ref(), file.constraints);
        let cause = if file.constraints > 1 { "it balances only one weight" } else { "it lacks suitable coordinates" };
        let left_out = self.method.iter().filter(|method| !applies(method));
        report.recall(&file.notes);
        report.warn(left_out.map(|&method| format!("{}: {} is left out: {cause}", path.display(), name_of(method))));
        self.asked().iter().copied().filter(applies).collect()
    }
}
