//! The files that a command reads: the graph, and what belongs to its vertices.

use std::path::{Path, PathBuf};

use clap::Args;
use sunder::io::{self, CoordinateSource, Format, GraphFile, ReadOptions};
use sunder::{Options, Result};

use crate::arguments::{Common, amount, choice, positive};
use crate::destinations::Destinations;
use crate::faults::{complain, fault, usage};
use crate::listing::Listing;
use crate::progress::waiting;
use crate::vertex_data;

const YES_OR_NO: &[(&str, bool)] = &[("yes", true), ("no", false)];

/// The flags that say how to read a graph.
#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// A point for each vertex [default: in the graph's file, or beside it as NAME.xyz or NAME_coord.mtx]
    #[arg(long, value_name = "FILE")]
    coords: Option<PathBuf>,
    /// One weight or more for each vertex, a vertex to a line, in place of the file's own
    #[arg(long, value_name = "FILE")]
    vertex_weights: Option<PathBuf>,
    /// What each vertex costs to send, for the communication volume, in place of the file's own
    #[arg(long, value_name = "FILE")]
    vertex_sizes: Option<PathBuf>,
    /// Take a matrix's values, or an edge list's third column, as edge weights
    #[arg(long)]
    use_values: bool,
    /// The graph file's format [default: by its content and name]
    #[arg(long, value_parser = choice(Format::NAMES))]
    format: Option<Format>,
    /// Meshes: make a vertex of each element, instead of each node
    #[arg(long)]
    pub dual: bool,
    /// Dual graphs: how many nodes two elements must share [default: a face, or 1 in METIS's meshes]
    #[arg(long, value_name = "N", requires = "dual", value_parser = positive())]
    common_nodes: Option<usize>,
    /// Dual graphs: do not also join elements that share all but one node of either, as METIS does
    #[arg(long, requires = "dual")]
    exact_common_nodes: bool,
    /// Points: how many nearest neighbours to join each to
    #[arg(long, value_name = "N", default_value_t = ReadOptions::default().neighbors, value_parser = positive())]
    neighbors: usize,
    /// MATLAB: the variable that holds the matrix [default: found by its shape]
    #[arg(long, value_name = "NAME")]
    matrix_variable: Option<String>,
    /// MATLAB: the variable that holds the coordinates [default: found by its shape]
    #[arg(long, value_name = "NAME")]
    coords_variable: Option<String>,
    /// Tables of points or edges: whether the first row holds column names [default: by its content]
    #[arg(long, value_parser = choice(YES_OR_NO))]
    header: Option<bool>,
    /// Whether the graph's file counts vertices from 0 instead of 1 [default: only an edge list that has a 0]
    #[arg(long, value_parser = choice(YES_OR_NO))]
    zero_based: Option<bool>,
    /// Know vertices by the file's own numbers or names: write id,part rows, and leave out unused numbers
    #[arg(long)]
    with_ids: bool,
    /// The most MiB that a compressed file may expand to [default: 256, plus 100 times its size]
    #[arg(long, value_name = "MIB", value_parser = positive())]
    expansion_limit: Option<usize>,
}

impl Input {
    /// Reads the graph at `path`, with its coordinates only when they are wanted: they can outweigh the graph.
    /// Prints the reader's notes. Refuses `outputs` that would replace a file that is read.
    pub fn read(
        &self,
        path: &Path,
        common: &Common,
        wants_coordinates: bool,
        outputs: &Destinations,
    ) -> Result<GraphFile> {
        outputs.spare(self.paths(path))?;
        check_exist(self.coords.as_slice())?;
        let mut options = ReadOptions::default();
        options.coordinates = match &self.coords {
            _ if !wants_coordinates => CoordinateSource::Skip,
            Some(path) => CoordinateSource::File(path),
            None => CoordinateSource::Find,
        };
        (options.format, options.use_values, options.neighbors) = (self.format, self.use_values, self.neighbors);
        (options.dual, options.common_nodes) = (self.dual, self.common_nodes);
        options.exact_common_nodes = self.exact_common_nodes;
        crate::heap::suit(common.threads);
        (options.header, options.zero_based, options.threads) = (self.header, self.zero_based, common.threads);
        options.named_vertices = self.with_ids;
        options.expansion_limit = self.expansion_limit;
        options.matrix_variable = self.matrix_variable.as_deref();
        options.coordinates_variable = self.coords_variable.as_deref();
        let mut file = waiting("reading", || io::read_graph(path, &options))?;
        file.notes.iter().for_each(|note| complain("warning", note));
        outputs.spare(&file.coordinates_path)?;
        if self.dual && file.mesh.is_none() {
            return Err(fault(path, "--dual needs an element mesh, and this is none"));
        }

        if let Some(path) = &self.vertex_weights {
            let (weights, constraints) = vertex_data::read_amounts(path, &file.identifiers)?;
            (file.vertex_weights, file.constraints) = (Some(weights), constraints);
        }
        if let Some(path) = &self.vertex_sizes {
            file.vertex_sizes = Some(vertex_data::read_sizes(path, &file.identifiers)?);
        }
        if self.with_ids {
            file.close_gaps(|_| false)?;
        }
        Ok(file)
    }

    /// How the results for `file`'s vertices are laid out.
    pub fn listing<'a>(&self, file: &'a GraphFile) -> Listing<'a> {
        Listing::new(&file.identifiers, self.with_ids)
    }

    /// Every file that is read for the graph at `path`.
    fn paths<'a>(&'a self, path: &'a Path) -> impl Iterator<Item = &'a Path> {
        [&self.coords, &self.vertex_weights, &self.vertex_sizes]
            .into_iter()
            .flatten()
            .map(PathBuf::as_path)
            .chain([path])
    }

    /// Whether a flag names a file that can belong to one graph only.
    pub fn names_vertex_data(&self) -> bool {
        self.paths(Path::new("")).count() > 1
    }
}

/// The options that `common` sets, with the weights and sizes of `file`'s vertices.
pub fn options_for<'a>(file: &'a GraphFile, common: &Common) -> Options<'a> {
    let mut options = common.options();
    (options.vertex_weights, options.constraints) = (file.vertex_weights.as_deref(), file.constraints);
    options.vertex_sizes = file.vertex_sizes.as_deref();
    options
}

/// The cost of one pass over `file`'s graph, which decides how many threads are worth starting.
pub fn size_of(file: &GraphFile) -> usize {
    file.vertex_count() + file.col_idx().len()
}

/// The flag that gives the parts unequal targets.
#[derive(Args)]
pub struct Targets {
    /// Each part's relative share of the weight: a list such as 2,1,1, or a file with a part to a line, or gpmetis's
    #[arg(long, value_name = "LIST|FILE")]
    pub target_fractions: Option<PathBuf>,
}

impl Targets {
    /// The share of each part in each constraint. One share for a part stands for all its constraints.
    pub fn read(&self, parts: usize, constraints: usize) -> Result<Option<Vec<f64>>> {
        let Some(given) = &self.target_fractions else { return Ok(None) };
        let shares = match given.to_string_lossy().split(',').map(amount).collect() {
            Ok(list) => list,
            Err(_) if given.exists() => {
                let file = io::read_target_fractions(given, parts, constraints)?;
                file.notes.iter().for_each(|note| complain("warning", note));
                file.values
            }
            Err(_) => return Err(fault(given, "--target-fractions is neither a list of positive numbers nor a file")),
        };
        match shares.len() {
            count if count == parts * constraints => Ok(Some(shares)),
            count if count == parts => Ok(Some(shares.iter().flat_map(|&share| vec![share; constraints]).collect())),
            count => Err(usage(format!("--target-fractions has {count} shares for {parts} parts"))),
        }
    }
}

/// Refuses a mistyped name before the work that would come ahead of reading it.
pub fn check_exist(paths: &[PathBuf]) -> Result<()> {
    paths.iter().try_for_each(|path| path.metadata().map(drop).map_err(|error| fault(path, error)))
}

/// The vertex weight that changes part between two partitions; of several weights, the first.
pub fn moved_weight(before: &[u32], after: &[u32], options: &Options) -> Result<f64> {
    let firsts = |weights: &[f64]| weights.iter().step_by(options.constraints).copied().collect::<Vec<_>>();
    sunder::migration(before, after, options.vertex_weights.map(firsts).as_deref())
}

/// Leaves each vertex its first weight, with a note: an order cannot balance several.
pub fn keep_first_weight(file: &mut GraphFile) {
    if let (Some(weights), constraints @ 2..) = (&mut file.vertex_weights, file.constraints) {
        *weights = weights.iter().step_by(constraints).copied().collect();
        file.constraints = 1;
        let note = format!("only the first of each vertex's {constraints} weights is used");
        complain("warning", &note);
        file.notes.push(note);
    }
}
