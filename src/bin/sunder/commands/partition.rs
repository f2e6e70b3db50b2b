//! `sunder partition`.

use std::path::PathBuf;

use clap::Args;
use sunder::io::{self, GraphFile};
use sunder::{Graph, Objective, Options, Result, draw};

use crate::arguments::{Bisecting, Common, Partitioning, choice, positive};
use crate::destinations::Destinations;
use crate::faults::fault;
use crate::input::{self, Input, Targets};
use crate::mesh_output;
use crate::method::{PartitionMethod, name_of};
use crate::output::{self, Plot, unless_closed};
use crate::profiling::Profiling;
use crate::report::{Report, amount};
use crate::vertex_data::{read_fixed, read_groups, read_order, read_partition};

const EXAMPLES: &str = "\
Examples:
  sunder partition mesh.graph -k 16 -o mesh.part
  sunder partition matrix.mtx -k 8 --preset strong --imbalance 0.01 --plot parts.png
  sunder partition points.csv -k 4 --method inertial --polish --json
  sunder partition citations.csv -k 4 --with-ids -o parts.csv
  sunder partition box.msh -k 8 --dual --connected -o box.vtk
  sunder partition mesh.graph -k 16 --vertex-weights load.txt --refine mesh.part -o new.part";

/// Cut a graph or mesh into k parts of equal weight, with few edges between them
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Partition {
    /// A graph, matrix, mesh, edge list or table of points
    file: PathBuf,
    /// The number of parts
    #[arg(short = 'k', long, value_name = "K", value_parser = positive())]
    parts: usize,
    /// How to cut
    #[arg(long, default_value = "kway")]
    method: PartitionMethod,
    /// Write each vertex's part, from 0, on a line; or the mesh with its parts, as .vtk, .vtu or .msh
    #[arg(short, long, value_name = "FILE", value_parser = output::result_path)]
    output: Option<PathBuf>,
    /// Meshes: write each element's part
    #[arg(long, value_name = "FILE", value_parser = mesh_output::parts_path)]
    element_output: Option<PathBuf>,
    /// Meshes: write each node's part
    #[arg(long, value_name = "FILE", value_parser = mesh_output::parts_path)]
    node_output: Option<PathBuf>,
    /// Improve and rebalance this partition instead of starting afresh
    #[arg(long, value_name = "FILE", conflicts_with_all = ["method", "curve"])]
    refine: Option<PathBuf>,
    /// Cut this curve, which `sunder curve` wrote, into intervals
    #[arg(long, value_name = "FILE", conflicts_with = "method")]
    curve: Option<PathBuf>,
    #[command(flatten)]
    plot: Plot,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    profiling: Profiling,
    #[command(flatten)]
    targets: Targets,
    #[command(flatten)]
    partitioning: Partitioning,
    #[command(flatten)]
    constraints: Constraints,
    #[command(flatten)]
    bisecting: Bisecting,
    #[command(flatten)]
    input: Input,
}

#[derive(Args)]
#[command(next_help_heading = "Multilevel methods")]
struct Constraints {
    /// What to minimise: the weight of cut edges, or the communication volume
    #[arg(long, default_value = "cut")]
    #[arg(value_parser = choice(&[("cut", Objective::Cut), ("volume", Objective::Volume)]))]
    objective: Objective,
    /// Make each part connected, within each component of the graph
    #[arg(long)]
    connected: bool,
    /// Give up a little cut so that parts have fewer neighbouring parts
    #[arg(long)]
    minimize_neighbors: bool,
    /// The part that each vertex must be in, or -1 where it is free, a vertex to a line
    #[arg(long, value_name = "FILE")]
    fixed: Option<PathBuf>,
    /// A number for each vertex, a vertex to a line: those with the same one stay in one part, unless it is negative
    #[arg(long, value_name = "FILE")]
    groups: Option<PathBuf>,
}

/// A number for each vertex, which is negative where it has none.
type Marks = Option<Vec<i32>>;

impl Partition {
    pub fn run(&self) -> Result<()> {
        let (mut file, parts) = (self.read()?, self.parts);
        let (fixed, groups) = self.read_constraints(&mut file)?;
        let (identifiers, points) = (&file.identifiers, file.coordinates.as_ref());
        if let Some(path) = self.mesh_path() {
            output::points_for(path, points).and_then(|_| io::check_mesh_output(path, &file))?;
        }
        let fractions = self.targets.read(parts, file.constraints)?;
        let before = self.refine.as_ref().map(|path| read_partition(path, identifiers, Some(parts))).transpose()?;
        let curve = self.curve.as_ref().map(|path| read_order(path, identifiers)).transpose()?;

        let mut options = input::options_for(&file, &self.common);
        self.partitioning.apply(&mut options)?;
        self.bisecting.apply(&mut options);
        (options.target_fractions, options.fixed) = (fractions.as_deref(), fixed.as_deref());
        (options.objective, options.connected) = (self.constraints.objective, self.constraints.connected);
        (options.minimize_neighbors, options.groups) = (self.constraints.minimize_neighbors, groups.as_deref());

        let ((graph, partition), seconds, profile) =
            self.profiling.timed("partitioning", &options, input::size_of(&file), |options| {
                let graph = file.graph()?;
                let partition = match (&before, &curve) {
                    (Some(before), _) => sunder::refine(&graph, parts, &before.labels, options),
                    (_, Some(curve)) => split_curve(&graph, &curve.order, parts, options),
                    _ => self.method.run(&graph, points, parts, options),
                };
                Ok((graph, partition?))
            })?;

        let labels = &partition.labels;
        let method = match (&before, &curve) {
            (Some(_), _) => "refine".to_owned(),
            (_, Some(_)) => "curve".to_owned(),
            _ => name_of(self.method),
        };
        let (mut report, listing) = (Report::about(&graph), self.input.listing(&file));
        report.add_gaps(listing.gaps());
        report.add("method", method.as_str()).add_partition(parts, &sunder::evaluate(&graph, parts, labels, &options)?);
        if let Some(before) = &before {
            report.add("moved", amount(input::moved_weight(&before.labels, labels, &options)?));
        }
        report.add("seconds", seconds).add_profile(profile).recall(&file.notes).warn(partition.warning);
        report.warn(listing.note_on_parts());

        let title = format!("{}: {method}", output::file_name(&self.file));
        self.plot.save(&title, || draw::mesh(&file, Some((parts, labels)), &options))?;
        self.write_mesh_parts(&file, labels, &options)?;
        if let Some(path) = self.mesh_path() {
            report.warn(mesh_output::write(path, &file, Some((parts, labels)), &options)?);
        } else if let Some(path) = &self.output {
            listing.write_parts(path, labels, parts, fractions.as_deref())?;
        }
        report.print(self.common.json)
    }

    fn mesh_path(&self) -> Option<&PathBuf> {
        self.output.as_ref().filter(|path| mesh_output::is_mesh(path))
    }

    fn read(&self) -> Result<GraphFile> {
        let outputs = Destinations::check(&[&self.output, &self.element_output, &self.node_output, &self.plot.plot])?;
        // The file of --refine is not among these, since it may well be refined in place.
        let inputs = [&self.curve, &self.constraints.fixed, &self.constraints.groups, &self.targets.target_fractions];
        outputs.spare(inputs.into_iter().flatten())?;

        let wants_coordinates = self.method.needs_coordinates() || self.plot.is_wanted() || self.mesh_path().is_some();
        let mut file = self.input.read(&self.file, &self.common, wants_coordinates, &outputs)?;
        if self.element_output.is_none() && self.node_output.is_none() {
            file.mesh.take_if(|_| !self.plot.is_wanted() && self.mesh_path().is_none());
        } else if file.mesh.is_none() {
            return Err(fault(&self.file, "--element-output and --node-output need an element mesh, and this is none"));
        }
        Ok(file)
    }

    /// Reads the fixed parts and the groups, and closes the gaps of an edge list of which nothing is known.
    fn read_constraints(&self, file: &mut GraphFile) -> Result<(Marks, Marks)> {
        let Constraints { fixed, groups, .. } = &self.constraints;
        let fixed = fixed.as_ref().map(|path| read_fixed(path, &file.identifiers, self.parts)).transpose()?;
        let groups = groups.as_ref().map(|path| read_groups(path, &file.identifiers)).transpose()?;
        if !file.identifiers.has_gaps() {
            return Ok((fixed, groups));
        }
        // A number that has a point is a vertex to a method or a file that goes by the points.
        let uses_points = self.method.needs_coordinates() || self.mesh_path().is_some();
        file.close_gaps(|gap| uses_points || [&fixed, &groups].into_iter().flatten().any(|marks| marks[gap] >= 0))?;
        let kept =
            |marks: Vec<i32>| (0..file.vertex_count()).map(|vertex| marks[file.identifiers.line_of(vertex)]).collect();
        Ok((fixed.map(kept), groups.map(kept)))
    }

    /// Writes the parts of the elements and of the nodes, of which `labels` are one and imply the other.
    fn write_mesh_parts(&self, file: &GraphFile, labels: &[u32], options: &Options) -> Result<()> {
        let is_wanted = self.element_output.is_some() || self.node_output.is_some();
        let Some(mesh) = file.mesh.as_ref().filter(|_| is_wanted) else { return Ok(()) };
        let (own, other, implied) = if self.input.dual {
            let nodes = sunder::node_parts_from_elements(mesh, self.parts, labels, options)?;
            (&self.element_output, &self.node_output, nodes)
        } else {
            let elements = sunder::element_parts_from_nodes(mesh, self.parts, labels, options)?;
            (&self.node_output, &self.element_output, elements)
        };
        other.iter().try_for_each(|path| unless_closed(io::write_labels(path, &implied)))?;
        own.iter().try_for_each(|path| unless_closed(io::write_labels(path, labels)))
    }
}

fn split_curve(graph: &Graph, order: &[u32], parts: usize, options: &Options) -> Result<sunder::Partition> {
    let mut unpolished = *options;
    unpolished.polish = false;
    let intervals = sunder::split_order(order, parts, &unpolished)?;
    if options.polish { sunder::refine(graph, parts, &intervals.labels, options) } else { Ok(intervals) }
}
