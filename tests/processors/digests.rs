//! Prints a digest of each method's result, for `tests/arm` and `tests/i686` to compare between processors.
//!
//! A line starts with `exact` if the manual promises the same result on all of them, and otherwise with `rounded`.

#[allow(dead_code)]
#[path = "../rust/common.rs"]
mod common;

use common::{Random, copies, cube, edges_of, grid, network, options};
use sunder::distributed::{self, Communicator, DistributedGraph};
use sunder::graph::{Mesh, grid_graph, mesh_with_holes, nearest_neighbor_graph};
use sunder::{Coordinates, Curve, Graph, Layout, Objective, Options, Preset, Result};

const PRESETS: [Preset; 3] = [Preset::Fast, Preset::Default, Preset::Strong];

/// FNV-1a, since the two sides may have different standard libraries.
fn print<T: Into<u64>>(title: &str, values: impl IntoIterator<Item = T>) {
    let bytes = values.into_iter().flat_map(|value| value.into().to_le_bytes());
    let digest =
        bytes.fold(0xcbf2_9ce4_8422_2325, |sum: u64, byte| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    println!("{title}: {digest:016x}");
}

/// Prints what `call` gives on one thread and on three.
fn report<T: Into<u64>>(title: &str, options: &Options, call: impl Fn(&Options) -> Result<Vec<T>>) {
    for threads in [1, 3] {
        let mut options = *options;
        options.threads = threads;
        // The size claimed here starts every thread, however small the graph.
        let values = sunder::with_threads(&options, usize::MAX, || call(&options)).expect(title);
        print(&format!("{title}, threads {threads}"), values);
    }
}

/// Numbers that are not whole, between a tenth and ten.
fn fractions(count: usize, seed: u64) -> Vec<f64> {
    let mut random = Random::new(seed);
    (0..count).map(|_| 0.1 + 9.9 * random.uniform() * random.uniform()).collect()
}

fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

/// Half of these are zero. The sign of 0 / 0 depends on the processor, and must not reach a result.
fn zeros(count: usize, seed: u64) -> Vec<f64> {
    fractions(count, seed).into_iter().map(|value| if value < 2.0 { 0.0 } else { value }).collect()
}

fn weighted(graph: &Graph, weights: fn(usize, u64) -> Vec<f64>) -> Result<Graph<'static>> {
    let edges = edges_of(graph);
    Graph::from_edges(graph.vertex_count(), &edges, Some(&weights(edges.len(), 1)))
}

fn multilevel(name: &str, graph: &Graph, vertex_weights: Option<&[f64]>) {
    for preset in PRESETS {
        let options = options(|options| (options.preset, options.vertex_weights) = (preset, vertex_weights));
        let title = |method| format!("exact {method}, {name}, {preset:?}");
        report(&title("kway"), &options, |options| Ok(sunder::part_kway(graph, 7, options)?.labels));
        report(&title("recursive"), &options, |options| Ok(sunder::part_recursive(graph, 3, options)?.labels));
        report(&title("dissection"), &options, |options| Ok(sunder::nested_dissection(graph, options)?.permutation));
    }
    let options = options(|options| options.vertex_weights = vertex_weights);
    let title = |method| format!("exact {method}, {name}");
    let stripes: Vec<u32> = (0..graph.vertex_count() as u32).map(|vertex| vertex / 50 % 4).collect();
    report(&title("refine"), &options, |options| Ok(sunder::refine(graph, 4, &stripes, options)?.labels));
    report(&title("separator"), &options, |options| Ok(sunder::vertex_separator(graph, options)?.sides));
    report(&title("minimum degree"), &options, |options| Ok(sunder::minimum_degree(graph, options)?.permutation));
    report(&title("graph-filling curve"), &options, |options| sunder::graph_filling_order(graph, options));
}

fn constrained(name: &str, graph: &Graph) {
    let n = graph.vertex_count();
    let weights = zeros(2 * n, 2);
    let fixed: Vec<i32> = (0..n as i32).map(|vertex| if vertex % 97 == 0 { vertex % 4 } else { -1 }).collect();
    let groups: Vec<i32> = (0..n as i32).map(|vertex| vertex / 2).collect();
    let cases = [
        ("two weights", options(|options| (options.constraints, options.vertex_weights) = (2, Some(&weights[..])))),
        ("targets", options(|options| options.target_fractions = Some(&[0.1, 0.2, 0.3, 0.4]))),
        ("no imbalance", options(|options| options.imbalance = 0.0)),
        ("volume", options(|options| options.objective = Objective::Volume)),
        ("connected", options(|options| (options.connected, options.minimize_neighbors) = (true, true))),
        ("fixed", options(|options| options.fixed = Some(&fixed))),
        ("groups", options(|options| options.groups = Some(&groups))),
    ];
    for (case, options) in cases {
        let title = format!("exact kway, {name}, {case}");
        report(&title, &options, |options| Ok(sunder::part_kway(graph, 4, options)?.labels));
    }
}

fn quadrilaterals(side: u32) -> Result<()> {
    let corners = |cell: u32| [0, 1, side + 2, side + 1].map(|step| (cell + cell / side + step) as i32);
    let nodes: Vec<i32> = (0..side * side).flat_map(corners).collect();
    let starts: Vec<i32> = (0..=nodes.len() as i32).step_by(4).collect();
    let mesh = Mesh::new((side as usize + 1).pow(2), &starts, &nodes)?;
    let both = |partition: sunder::MeshPartition| [partition.elements, partition.nodes].concat();
    report("exact mesh, dual", &Options::default(), |options| sunder::part_mesh_dual(&mesh, 2, 5, options).map(both));
    report("exact mesh, nodal", &Options::default(), |options| sunder::part_mesh_nodal(&mesh, 5, options).map(both));
    Ok(())
}

/// This rank's rows of `graph`, of which each rank has as many.
fn share_of(graph: &Graph, rank: &dyn Communicator, options: &Options) -> Result<DistributedGraph> {
    let starts: Vec<i64> = (0..=rank.size()).map(|at| (at * graph.vertex_count() / rank.size()) as i64).collect();
    let offsets = &graph.offsets()[starts[rank.rank()] as usize..=starts[rank.rank() + 1] as usize];
    let entries = offsets[0] as usize..offsets[offsets.len() - 1] as usize;
    let row_ptr: Vec<i64> = offsets.iter().map(|offset| i64::from(offset - offsets[0])).collect();
    let columns: Vec<i64> = graph.adjacency()[entries.clone()].iter().map(|&column| column.into()).collect();
    let values = graph.edge_weights().map(|weights| &weights[entries]);
    DistributedGraph::from_csr(rank, &starts, &row_ptr, &columns, values, options)
}

fn over_ranks(name: &str, graph: &Graph, presets: &[Preset]) {
    for &preset in presets {
        let options = options(|options| (options.preset, options.threads) = (preset, 2));
        let results = distributed::simulate(3, |rank| -> Result<[Vec<u64>; 3]> {
            let share = share_of(graph, rank, &options)?;
            let labels = distributed::part_kway(rank, &share, 5, &options)?.labels;
            let moved = distributed::repartition(rank, &share, 6, &labels, 100.0, &options)?.labels;
            let [labels, moved] = [labels, moved].map(|labels| labels.into_iter().map(u64::from).collect());
            Ok([labels, moved, distributed::nested_dissection(rank, &share, 4, &options)?.positions])
        });
        let results: Vec<_> = results.into_iter().map(|result| result.expect(name)).collect();
        for (at, method) in ["kway", "repartition", "dissection"].into_iter().enumerate() {
            let values = results.iter().flat_map(|result| result[at].iter().copied());
            print(&format!("exact {method} over ranks, {name}, {preset:?}"), values);
        }
    }
}

fn geometric(name: &str, graph: &Graph, points: &Coordinates) {
    let options = &Options::default();
    let title = |method: &str| format!("{method}, {name}");
    for curve in [Curve::Hilbert, Curve::Morton, Curve::Adaptive] {
        report(&title(&format!("exact {curve:?}")), options, |options| sunder::curve_order(points, curve, options));
    }
    report(&title("exact coordinate"), options, |options| Ok(sunder::part_coordinate(graph, points, options)?.labels));
    report(&title("rounded inertial"), options, |options| Ok(sunder::part_inertial(graph, points, options)?.labels));
    report(&title("rounded sphere"), options, |options| Ok(sunder::part_randsphere(graph, points, options)?.labels));
    report(&title("rounded spectral"), options, |options| Ok(sunder::part_spectral(graph, options)?.labels));
    report(&title("rounded geospectral"), options, |options| Ok(sunder::part_geospectral(graph, options)?.labels));
    report(&title("rounded eigenvectors"), options, |options| {
        Ok(bits(&sunder::spectral_embedding(graph, 3, options)?.vectors))
    });
}

fn main() -> Result<()> {
    let cloud = |dimension| Coordinates::new(dimension, fractions(dimension * 800, 3), Layout::ByVertex);
    let (plane, space) = (cloud(2)?, cloud(3)?);
    let nearest = |points| nearest_neighbor_graph(points, 6, &Options::default());
    let (irregular, skewed) = (nearest(&plane)?, network(700, 4));

    multilevel("grid", &grid(30, 40), None);
    multilevel("cube", &cube(9), None);
    multilevel("skewed", &skewed, None);
    multilevel("pieces", &copies(&grid(7, 9), 11), None);
    multilevel("weighted", &weighted(&irregular, fractions)?, Some(&fractions(800, 5)));
    multilevel("weighted and skewed", &weighted(&skewed, fractions)?, Some(&fractions(700, 6)));
    multilevel("zeros", &weighted(&irregular, zeros)?, Some(&zeros(800, 9)));
    constrained("irregular", &irregular);
    constrained("skewed", &skewed);
    quadrilaterals(30)?;
    over_ranks("weighted", &weighted(&irregular, fractions)?, &PRESETS);
    over_ranks("zeros", &weighted(&irregular, zeros)?, &[Preset::Default]);
    over_ranks("skewed", &skewed, &PRESETS);

    // The first two are large enough to be coarsened over the ranks, and the others to be cut into tasks.
    over_ranks("largest grid", &grid(230, 240), &[Preset::Default]);
    over_ranks("largest skewed", &network(46_000, 8), &[Preset::Fast]);
    for (name, graph) in [("large grid", grid(120, 130)), ("large skewed", network(5_000, 7))] {
        let title = |method| format!("exact {method}, {name}");
        let options = &Options::default();
        report(&title("kway"), options, |options| Ok(sunder::part_kway(&graph, 16, options)?.labels));
        report(&title("dissection"), options, |options| Ok(sunder::nested_dissection(&graph, options)?.permutation));
    }

    geometric("plane", &irregular, &plane);
    geometric("space", &nearest(&space)?, &space);
    let (square, lattice) = grid_graph(24, 24, 0.0)?;
    geometric("square", &square, &lattice);
    print("exact Sierpinski, plane", sunder::curve_order(&plane, Curve::Sierpinski, &Options::default())?);
    print("rounded plate", mesh_with_holes(500, 1)?.0.adjacency().iter().copied());
    Ok(())
}
