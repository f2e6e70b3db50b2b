//! Times spectral bisection with each eigensolver, at the same tolerance.
//!
//! ```text
//! cargo bench --features arpack --bench eigensolvers -- [--tolerance T] [--threads N] GRAPH...
//! ```
//!
//! The residual is ‖Lx − λx‖ / λ of the Fiedler vector, found by a separate call that is not timed.

use std::error::Error;
use std::path::PathBuf;
use std::time::Instant;

use sunder::io::{ReadOptions, read_graph};
use sunder::{Eigensolver, Graph, Options};

/// A run is repeated until this many seconds are spent, and the fastest counts.
const LEAST_SECONDS: f64 = 2.0;

fn main() -> Result<(), Box<dyn Error>> {
    let mut options = Options::default();
    options.tolerance = 1e-6;
    let (mut arguments, mut paths) = (std::env::args().skip(1), Vec::new());
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--tolerance" => options.tolerance = arguments.next().ok_or("--tolerance needs a value")?.parse()?,
            "--threads" => options.threads = arguments.next().ok_or("--threads needs a value")?.parse()?,
            // Cargo passes this to every benchmark.
            "--bench" => {}
            _ => paths.push(PathBuf::from(argument)),
        }
    }
    if paths.is_empty() {
        eprintln!("usage: eigensolvers [--tolerance T] [--threads N] GRAPH...");
        return Ok(());
    }

    println!("| Graph | Ours: seconds | residual | cut | ARPACK: seconds | residual | cut | Ratio |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let mut logarithms = 0.0;
    for path in &paths {
        let file = read_graph(path, &ReadOptions::default())?;
        let graph = file.graph()?;
        let (our_seconds, ours) = measure(&graph, Eigensolver::Multilevel, options)?;
        let (their_seconds, theirs) = measure(&graph, Eigensolver::Arpack, options)?;
        let (name, ratio) = (path.file_stem().unwrap_or_default().display(), their_seconds / our_seconds);
        println!("| {name} | {ours} | {theirs} | {ratio:.1} |");
        logarithms += ratio.ln();
    }
    println!("\nGeometric mean of the ratios: {:.1}", (logarithms / paths.len() as f64).exp());
    Ok(())
}

/// The seconds that a bisection takes, and the solver's cells of the table.
fn measure(graph: &Graph, eigensolver: Eigensolver, mut options: Options) -> sunder::Result<(f64, String)> {
    options.eigensolver = eigensolver;
    let (first_start, mut seconds) = (Instant::now(), f64::INFINITY);
    let partition = loop {
        let start = Instant::now();
        let partition = sunder::part_spectral(graph, &options)?;
        seconds = seconds.min(start.elapsed().as_secs_f64());
        if first_start.elapsed().as_secs_f64() >= LEAST_SECONDS {
            break partition;
        }
    };
    let cut = sunder::evaluate(graph, 2, &partition.labels, &options)?.cut_edges;
    let fiedler = sunder::fiedler_vector(graph, &options)?;
    let residual = if fiedler.residuals[0] > 0.0 { fiedler.residuals[0] / fiedler.eigenvalues[0] } else { 0.0 };
    let remark = if partition.warning.is_some() { " (stopped early)" } else { "" };
    Ok((seconds, format!("{seconds:.3} | {residual:.1e}{remark} | {cut}")))
}
