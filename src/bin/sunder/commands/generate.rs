//! `sunder generate`.

use clap::{Args, Subcommand};
use sunder::{Result, graph};

use crate::arguments::{Common, positive};
use crate::destinations::Destinations;
use crate::output::GraphOutput;
use crate::progress::waiting;
use crate::report::Report;

const EXAMPLES: &str = "\
Examples:
  sunder generate grid 10 50 --degrees 60 -o grid.graph --coords-output grid.xyz
  sunder generate grid3d 40 40 40 -o cube.mtx
  sunder generate mesh 100000 --seed 7 -o holes.graph --plot holes.png";

/// Make a grid or a mesh
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Generate {
    #[command(subcommand)]
    kind: Kind,
}

#[derive(Subcommand)]
enum Kind {
    /// A grid in the plane, each vertex joined to four others
    Grid {
        /// The number of rows
        #[arg(value_parser = positive())]
        rows: usize,
        /// The number of columns
        #[arg(value_parser = positive())]
        columns: usize,
        /// Rotate the grid anticlockwise by this angle
        #[arg(long, value_name = "X", default_value_t = 0.0, allow_negative_numbers = true)]
        degrees: f64,
        #[command(flatten)]
        flags: Flags,
    },
    /// A grid in space, each vertex joined to six others
    Grid3d {
        /// The number of vertices along the first axis
        #[arg(value_parser = positive())]
        nx: usize,
        /// Along the second
        #[arg(value_parser = positive())]
        ny: usize,
        /// Along the third
        #[arg(value_parser = positive())]
        nz: usize,
        #[command(flatten)]
        flags: Flags,
    },
    /// An unstructured triangle mesh with holes
    Mesh {
        /// About how many vertices
        #[arg(value_parser = positive())]
        vertices: usize,
        #[command(flatten)]
        flags: Flags,
    },
}

#[derive(Args)]
struct Flags {
    #[command(flatten)]
    output: GraphOutput,
    #[command(flatten)]
    common: Common,
}

impl Generate {
    pub fn run(&self) -> Result<()> {
        let (Kind::Grid { flags, .. } | Kind::Grid3d { flags, .. } | Kind::Mesh { flags, .. }) = &self.kind;
        let Flags { output, common } = flags;
        Destinations::check(&output.paths())?;
        let start = std::time::Instant::now();
        let (graph, points) = waiting("generating", || match self.kind {
            Kind::Grid { rows, columns, degrees, .. } => graph::grid_graph(rows, columns, degrees.to_radians()),
            Kind::Grid3d { nx, ny, nz, .. } => graph::grid_graph_3d(nx, ny, nz),
            Kind::Mesh { vertices, .. } => graph::mesh_with_holes(vertices, common.seed),
        })?;
        let seconds = start.elapsed().as_secs_f64();
        output.write("", None, &graph, Some(&points), &common.options())?;
        Report::about(&graph).add("seconds", seconds).print(common.json)
    }
}
