//! The ordering with pieces far smaller than a caller's, so that small graphs take every distributed step.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::{DistributedOrdering, order};
use crate::distributed::distribution::Distribution;
use crate::distributed::ranks::Ranks;
use crate::distributed::{Communicator, DistributedGraph, simulate};
use crate::generate::grid_graph;
use crate::runtime::{Random, checkpoint};
use crate::{Graph, Options, Progress};

const PIECE_SIZE: u64 = 600;

/// The whole ordering on so many `ranks`, with the rows dealt at random and every third rank empty.
fn ordered(
    graph: &Graph,
    weights: Option<&[f64]>,
    ranks: usize,
    leaves: usize,
    piece_size: u64,
) -> DistributedOrdering {
    let (n, mut random) = (graph.vertex_count(), Random::new(ranks as u64));
    let mut starts: Vec<usize> = (1..ranks).map(|_| random.below(n + 1)).chain([0, n]).collect();
    starts.sort_unstable();
    (2..ranks).step_by(3).for_each(|rank| starts[rank] = starts[rank - 1]);
    // Graphs of up to a thousand vertices get global numbers beyond 32 bits.
    let origin = if n <= 1000 { 5 << 32 } else { 0 };
    let shares = simulate(ranks, |rank| {
        let own = starts[rank.rank()]..starts[rank.rank() + 1];
        let offsets: Vec<u64> = graph.offsets()[own.start..=own.end].iter().map(|&offset| offset.into()).collect();
        let row_ptr: Vec<u64> = offsets.iter().map(|offset| offset - offsets[0]).collect();
        let rows = own.clone().flat_map(|vertex| graph.neighbors(vertex));
        let col_idx: Vec<u64> = rows.map(|&neighbor| origin + u64::from(neighbor)).collect();
        let options = Options { vertex_weights: weights.map(|all| &all[own.clone()]), ..Options::default() };
        Ranks::run(rank, &options, 0, |ranks| {
            let distribution = Distribution::of_counts(ranks, own.len()).starting_at(origin);
            let graph = DistributedGraph::checked(ranks, distribution, 0, &row_ptr, &col_idx, None)?;
            order(ranks, &graph, leaves, piece_size, &options)
        })
        .unwrap()
    });
    assert!(shares.iter().all(|share| share.sizes == shares[0].sizes));
    let positions = shares.iter().flat_map(|share| &share.positions).copied().collect();
    DistributedOrdering { positions, sizes: shares[0].sizes.clone() }
}

/// Works out each position's node from the sizes alone, as a solver does, and finds no edge between two branches.
fn assert_true_tree(graph: &Graph, DistributedOrdering { positions, sizes }: &DistributedOrdering) {
    fn list(node: usize, sizes: &[u64], nodes: &mut Vec<usize>) {
        let (leaves, level) = (sizes.len().div_ceil(2), 1 << node.ilog2());
        if node < leaves {
            (0..2).for_each(|side| list(2 * node + side, sizes, nodes));
        }
        let below: usize = (node.ilog2() + 1..=leaves.ilog2()).map(|depth| 1 << depth).sum();
        nodes.extend(std::iter::repeat_n(node, sizes[below + node - level] as usize));
    }
    let (mut nodes, mut sorted) = (Vec::new(), positions.clone());
    list(1, sizes, &mut nodes);
    sorted.sort_unstable();
    assert!(sorted.into_iter().eq(0..graph.vertex_count() as u64) && nodes.len() == graph.vertex_count());
    for vertex in 0..graph.vertex_count() {
        for &neighbor in graph.neighbors(vertex) {
            let [one, other] = [vertex, neighbor as usize].map(|end| nodes[positions[end] as usize]);
            let (upper, lower) = (one.min(other), one.max(other));
            assert_eq!(lower >> (lower.ilog2() - upper.ilog2()), upper, "{vertex} and {neighbor} are joined");
        }
    }
}

fn operations(graph: &Graph, permutation: &[u32]) -> f64 {
    crate::cholesky_cost(graph, Some(permutation), &Options::default()).unwrap().operations
}

fn permutation(ordering: &DistributedOrdering) -> Vec<u32> {
    crate::invert_permutation(&ordering.positions.iter().map(|&position| position as u32).collect::<Vec<_>>()).unwrap()
}

fn of_edges(n: u32, edges: impl IntoIterator<Item = [u32; 2]>) -> Graph<'static> {
    Graph::from_edges(n as usize, &edges.into_iter().collect::<Vec<_>>(), None).unwrap()
}

fn edges(graph: &Graph) -> Vec<[u32; 2]> {
    let row = |vertex: usize| graph.neighbors(vertex).iter().map(move |&neighbor| [vertex as u32, neighbor]);
    (0..graph.vertex_count()).flat_map(row).collect()
}

fn grid(side: usize) -> Graph<'static> {
    grid_graph(side, side, 0.0).unwrap().0
}

/// The nodes of a block of bilinear or trilinear elements: a 9- or 27-point stencil.
fn element_nodes(side: u32, dimensions: u32) -> Graph<'static> {
    let digit = |number: u32, base: u32, axis: u32| number / base.pow(axis) % base;
    let neighbor = |vertex: u32, direction: u32| {
        (0..dimensions).try_fold(0, |sum, axis| {
            let at = (digit(vertex, side, axis) + digit(direction, 3, axis)).checked_sub(1).filter(|&at| at < side)?;
            Some(sum + at * side.pow(axis))
        })
    };
    let row = |vertex| (0..3u32.pow(dimensions)).filter_map(move |way| Some([vertex, neighbor(vertex, way)?]));
    of_edges(side.pow(dimensions), (0..side.pow(dimensions)).flat_map(row))
}

#[test]
fn the_tree_is_true_and_neither_ranks_nor_leaves_change_the_order() {
    let mut random = Random::new(1);
    let mut names: Vec<u32> = (0..900).collect();
    random.shuffle(&mut names);
    let mesh = edges(&grid(30));
    let graphs = [
        ("empty", of_edges(0, [])),
        ("one vertex", of_edges(1, [])),
        ("no edges", of_edges(1500, [])),
        ("path", of_edges(900, (1..900).map(|end| [end - 1, end]))),
        ("star", of_edges(1400, (1..1400).map(|leaf| [0, leaf]))),
        ("stars", of_edges(2000, (20..2000).map(|leaf| [leaf % 20, leaf]))),
        ("clique", of_edges(50, (0..2500).map(|at| [at / 50, at % 50]))),
        ("grid", grid(30)),
        ("shuffled grid", of_edges(900, mesh.iter().map(|ends| ends.map(|end| names[end as usize])))),
        ("bordered grid", of_edges(901, mesh.iter().copied().chain((0..900).map(|end| [end, 900])))),
        ("grid among islands", of_edges(1500, mesh.iter().copied().chain((500..700).map(|at| [2 * at, 2 * at + 1])))),
        ("expander", of_edges(300, (0..6000).map(|_| [0; 2].map(|_| random.below(300) as u32)))),
    ];
    for (name, graph) in &graphs {
        let alone = ordered(graph, None, 1, 1, PIECE_SIZE);
        assert_true_tree(graph, &alone);
        for (ranks, leaves) in [(2, 2), (3, 64), (5, 4), (9, 8), (17, 16)] {
            let ordering = ordered(graph, None, ranks, leaves, PIECE_SIZE);
            assert!(ordering.positions == alone.positions, "{name} on {ranks} ranks");
            assert_true_tree(graph, &ordering);
        }
    }
}

#[test]
fn each_piece_reports_its_share_to_the_progress_callback() {
    let (graph, fraction) = (grid(30), Arc::new(Mutex::new(0.0)));
    let reported = Arc::clone(&fraction);
    let progress = Progress::new(move |done| {
        *reported.lock().unwrap() = done;
        true
    });
    let options = Options { progress: Some(&progress), ..Options::default() };
    for piece_size in [PIECE_SIZE, 1 << 20] {
        simulate(1, |rank| {
            let rows = DistributedGraph::from_csr(rank, &[0, 900], graph.offsets(), graph.adjacency(), None, &options)?;
            Ranks::run(rank, &options, 0, |ranks| {
                order(ranks, &rows, 1, piece_size, &options)?;
                // Makes one more report due.
                std::thread::sleep(Duration::from_millis(11));
                checkpoint();
                Ok(())
            })
        })
        .remove(0)
        .unwrap();
        // A piece's own separators are not counted, so only counting something twice reaches one.
        let done = *fraction.lock().unwrap();
        assert!(0.6 < done && done < 1.0, "{done}");
    }
}

#[test]
fn weights_steer_the_separators_and_sizes_count_vertices() {
    let (graph, mut random) = (grid(30), Random::new(2));
    let mut each = |weight: &mut dyn FnMut(f64) -> f64| (0..900).map(|_| weight(random.uniform())).collect::<Vec<_>>();
    let light_row: Vec<f64> = (0..900).map(|vertex| if vertex / 30 == 13 { 1.0 } else { 50.0 }).collect();
    let awkward = [each(&mut |at| (3.0 * at).floor()), each(&mut |at| (60.0 * at).exp()), vec![0.0; 900]];
    for weights in awkward.iter().chain([&light_row]) {
        let ordering = ordered(&graph, Some(weights), 5, 8, PIECE_SIZE);
        assert_true_tree(&graph, &ordering);
        assert!(ordering == ordered(&graph, Some(weights), 2, 8, PIECE_SIZE));
    }
    let ordering = ordered(&graph, Some(&light_row), 3, 2, PIECE_SIZE);
    assert!(ordering.sizes[2] == 30 && ordering.positions[13 * 30..14 * 30].iter().all(|&position| position >= 870));
}

#[test]
fn meshes_get_near_the_fill_of_a_serial_dissection_and_even_leaves() {
    // Stencils without corners have thinner diagonals, which only the serial search finds.
    for (graph, piece_size) in [(element_nodes(90, 2), 27_000), (element_nodes(16, 3), 40_000)] {
        let ordering = ordered(&graph, None, 3, 4, piece_size);
        let serial = crate::nested_dissection(&graph, &Options { shallow: true, leaf_size: 400, ..Options::default() })
            .unwrap()
            .permutation;
        let ratio = operations(&graph, &permutation(&ordering)) / operations(&graph, &serial);
        assert!(ratio < 1.25, "{ratio}");
        assert!(ordering.sizes[..4].iter().all(|&size| size > graph.vertex_count() as u64 / 10));
    }
}
