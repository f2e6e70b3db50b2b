//! Orderings, separators and symbolic costs, through the public API.

mod dissection;
mod fill;
mod separator;

use sunder::Preset;

const PRESETS: [Preset; 3] = [Preset::Fast, Preset::Default, Preset::Strong];

fn cost_of(graph: &sunder::Graph, permutation: Option<&[u32]>) -> sunder::Result<sunder::Fill> {
    sunder::cholesky_cost(graph, permutation, &sunder::Options::default())
}
