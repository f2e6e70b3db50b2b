//! Orderings, separators and symbolic costs, through the public API.

#[path = "../common/mod.rs"]
mod common;

mod dissection;
mod fill;
mod separator;

use sunder::Preset;

const PRESETS: [Preset; 3] = [Preset::Fast, Preset::Default, Preset::Strong];
