//! Small graphs taken through every level, by a plan that gathers next to nothing.

use super::{DistributedPartition, Given, Plan, partition};
use crate::distributed::distribution::Distribution;
use crate::distributed::ranks::Ranks;
use crate::distributed::{Communicator, DistributedGraph, simulate};
use crate::graph::{Components, grid_graph};
use crate::runtime::Random;
use crate::{Graph, Options, Preset, Warning, evaluate};

/// The rows of a rank of `graph`, with global numbers from `origin`.
fn dealt(world: &dyn Communicator, graph: &Graph, starts: &[usize], origin: u64) -> DistributedGraph {
    let offsets = &graph.offsets()[starts[world.rank()]..=starts[world.rank() + 1]];
    let entries = offsets[0] as usize..offsets[offsets.len() - 1] as usize;
    let row_ptr: Vec<u64> = offsets.iter().map(|&offset| (offset - offsets[0]).into()).collect();
    let col_idx: Vec<u64> =
        graph.adjacency()[entries.clone()].iter().map(|&column| origin + u64::from(column)).collect();
    let values = graph.edge_weights().map(|values| &values[entries]);
    Ranks::run(world, &Options::default(), 0, |ranks| {
        let distribution = Distribution::checked(ranks, "starts", starts)?.0.starting_at(origin);
        DistributedGraph::checked(ranks, distribution, 0, &row_ptr, &col_idx, values)
    })
    .unwrap()
}

#[derive(Clone, Copy)]
struct Case<'a> {
    graph: &'a Graph<'a>,
    parts: usize,
    options: Options<'a>,
    given: Option<Given<'a>>,
    origin: u64,
    sample_size: i64,
    largest_excerpt: i64,
}

impl<'a> Case<'a> {
    fn new(graph: &'a Graph, parts: usize) -> Self {
        Self {
            graph,
            parts,
            options: Options::default(),
            given: None,
            origin: 0,
            sample_size: 400,
            largest_excerpt: 1 << 26,
        }
    }

    fn on(&self, starts: &[usize]) -> DistributedPartition {
        let Self { sample_size, largest_excerpt, .. } = *self;
        let plan = Plan {
            gathered_size: 500,
            group_cost: 2000,
            sample_size,
            largest_excerpt,
            ..Plan::of(self.options.preset)
        };
        let shares = simulate(starts.len() - 1, |world| {
            let (own, width) = (starts[world.rank()]..starts[world.rank() + 1], self.options.constraints);
            let vertex_weights = self.options.vertex_weights.map(|all| &all[own.start * width..own.end * width]);
            let given = self.given.map(|given| Given { labels: &given.labels[own], ..given });
            let graph = dealt(world, self.graph, starts, self.origin);
            partition(world, &graph, self.parts, given, &plan, &Options { vertex_weights, ..self.options }).unwrap()
        });
        DistributedPartition { labels: shares.iter().flat_map(|share| share.labels.clone()).collect(), ..shares[0] }
    }

    /// The partition, after checking that no dealing changes it, and that its cut and warning are true.
    fn solved(&self) -> DistributedPartition {
        let n = self.graph.vertex_count();
        let partition = self.on(&[0, 0, n, n]);
        assert!(partition == self.on(&[0, 1, n / 7, n / 7, n / 7 + 9, n / 2, n - 3, n]));
        let metrics = evaluate(self.graph, self.parts, &partition.labels, &self.options).unwrap();
        assert!((metrics.cut_weight - partition.cut).abs() <= 1e-9 * partition.cut);
        assert!(partition.warning.is_some() || metrics.balance <= 1.005 + self.options.imbalance);
        partition
    }

    /// Asserts that the bounds are met, at no more than `factor` times the serial engine's cut.
    fn assert_within(&self, factor: f64) -> DistributedPartition {
        let (partition, serial) = (self.solved(), crate::part_kway(self.graph, self.parts, &self.options).unwrap());
        let cut = evaluate(self.graph, self.parts, &serial.labels, &self.options).unwrap().cut_weight;
        assert_eq!((partition.warning, serial.warning), (None, None));
        assert!(partition.cut <= factor * cut, "{} against {cut}", partition.cut);
        partition
    }
}

fn edges(graph: &Graph) -> Vec<[u32; 2]> {
    let rows =
        (0..graph.vertex_count()).flat_map(|row| graph.neighbors(row).iter().map(move |&other| [row as u32, other]));
    rows.filter(|[low, high]| low < high).collect()
}

fn grid() -> Graph<'static> {
    grid_graph(60, 60, 0.0).unwrap().0
}

/// The grid, numbered without locality.
fn shuffled_grid() -> Graph<'static> {
    let mut numbers: Vec<u32> = (0..3600).collect();
    Random::new(1).shuffle(&mut numbers);
    let edges: Vec<_> = edges(&grid()).iter().map(|ends| ends.map(|end| numbers[end as usize])).collect();
    Graph::from_edges(3600, &edges, None).unwrap()
}

/// Preferential attachment, and a thousand vertices without edges.
fn network() -> Graph<'static> {
    let (mut random, mut edges) = (Random::new(2), vec![[0, 1]]);
    for vertex in 2..3000 {
        (0..=random.below(3)).for_each(|_| edges.push([edges[random.below(edges.len())][random.below(2)], vertex]));
    }
    Graph::from_edges(4000, &edges, None).unwrap()
}

#[test]
fn each_kind_of_graph_is_cut_well_also_with_numbers_beyond_32_bits() {
    for graph in [grid(), shuffled_grid(), network()] {
        for (parts, preset, origin) in
            [(2, Preset::Strong, 0), (7, Preset::Fast, 5 << 40), (16, Preset::Default, (1 << 32) - 1000)]
        {
            Case { origin, options: Options { preset, ..Options::default() }, ..Case::new(&graph, parts) }
                .assert_within(1.25);
        }
    }
}

#[test]
fn tight_bounds_are_met_where_the_serial_engine_meets_them() {
    let mut random = Random::new(3);
    let exact = Options { imbalance: 0.0, ..Options::default() };
    for graph in [grid(), network()] {
        let n = graph.vertex_count();
        let whole: Vec<f64> = (0..n).map(|_| [0.0, 1.0, 7.0, 40.0][random.below(4)]).collect();
        let fractional: Vec<f64> = (0..3 * n).map(|_| random.uniform().powi(3)).collect();
        let few_heavy: Vec<f64> = (0..n).map(|vertex| if vertex % (n / 20) == 0 { 5000.0 } else { 1.0 }).collect();
        let shares: Vec<f64> = (1..=10).map(f64::from).collect();
        for options in [
            exact,
            Options { vertex_weights: Some(&whole), ..exact },
            Options { vertex_weights: Some(&few_heavy), imbalance: 0.002, ..exact },
            Options { vertex_weights: Some(&fractional), constraints: 3, ..Options::default() },
            Options { target_fractions: Some(&shares), ..Options::default() },
            Options { imbalance: 0.5, min_fraction: 0.98, ..exact },
        ] {
            Case { options, ..Case::new(&graph, 10) }.assert_within(1.6);
        }
    }
}

#[test]
fn parts_with_less_room_than_sharers_are_balanced() {
    let (graph, options) = (grid(), Options { imbalance: 0.0, ..Options::default() });
    for (parts, sample_size) in [(100, 400), (50, 20)] {
        let labels = Case { options, sample_size, ..Case::new(&graph, parts) }.solved().labels;
        let size = |part: usize| labels.iter().filter(|&&label| label as usize == part).count();
        assert_eq!((0..parts).map(size).max(), Some(3600 / parts));
    }
}

#[test]
fn a_sample_with_too_many_entries_for_one_excerpt_is_split() {
    let (graph, options) = (grid(), Options { imbalance: 0.0, ..Options::default() });
    let case = Case { options, sample_size: 1 << 16, largest_excerpt: 70, ..Case::new(&graph, 10) };
    assert_eq!(case.solved().warning, None);
}

#[test]
fn weights_that_allow_no_balance_leave_no_part_empty() {
    let graph = grid();
    let weights: Vec<f64> = (0..3600).map(|vertex| if vertex % 1000 == 0 { 1e6 } else { 0.0 }).collect();
    let options = Options { vertex_weights: Some(&weights), ..Options::default() };
    assert_eq!(Case { options, ..Case::new(&graph, 8) }.solved().warning, Some(Warning::Unbalanced));
}

#[test]
fn edge_weights_of_any_size_steer_the_cut() {
    let (edges, mut random) = (edges(&shuffled_grid()), Random::new(4));
    let huge: Vec<f64> = edges.iter().map(|_| if random.below(50) == 0 { 1e300 } else { random.uniform() }).collect();
    let whole: Vec<f64> = edges.iter().map(|_| (1 + random.below(1 << 30)) as f64).collect();
    for weights in [huge, whole] {
        Case::new(&Graph::from_edges(3600, &edges, Some(&weights)).unwrap(), 6).assert_within(1.3);
    }
}

#[test]
fn parts_are_connected_within_each_component() {
    let exact = (0..5).map(|seed| (shuffled_grid(), 0.0, seed));
    for (graph, imbalance, seed) in [(grid(), 0.03, 0), (network(), 0.1, 0)].into_iter().chain(exact) {
        let options = Options { connected: true, imbalance, seed, ..Options::default() };
        let DistributedPartition { labels, warning, .. } = Case { options, ..Case::new(&graph, 6) }.solved();
        let mut meetings: Vec<_> = Components::of(&graph).labels.into_iter().zip(&labels).collect();
        meetings.sort_unstable();
        meetings.dedup();
        assert_eq!((Components::within_parts(&graph, &labels).count, warning), (meetings.len(), None));
    }
}

#[test]
fn refinement_mends_any_partition_and_never_worsens_a_balanced_one() {
    let graph = grid();
    let quarters: Vec<u32> = (0..3600).map(|vertex| vertex / 1800 * 2 + vertex % 60 / 30).collect();
    let (scattered, lumped): (Vec<u32>, _) =
        ((0..3600).map(|vertex| (vertex + vertex / 60) % 4).collect(), vec![2; 3600]);
    for (labels, most) in [(&quarters, 120.0), (&scattered, 150.0), (&lumped, 190.0)] {
        let refined = Case { given: Some(Given { labels, cut_cost: None }), ..Case::new(&graph, 4) }.solved();
        assert!(refined.warning.is_none() && refined.cut <= most, "{}", refined.cut);
    }
}

#[test]
fn repartitioning_trades_cut_for_migration() {
    for graph in [grid(), network()] {
        let before = Case::new(&graph, 8).solved().labels;
        let weights: Vec<f64> = before.iter().map(|&part| if part == 0 { 3.0 } else { 1.0 }).collect();
        let case =
            Case { options: Options { vertex_weights: Some(&weights), ..Options::default() }, ..Case::new(&graph, 8) };
        let [thrifty, usual] = [0.01, 1000.0].map(|cut_cost| {
            let after = Case { given: Some(Given { labels: &before, cut_cost: Some(cut_cost) }), ..case }.solved();
            assert_eq!(after.warning, None);
            (after.cut, crate::migration(&before, &after.labels, None).unwrap() / before.len() as f64)
        });
        // Part 0 must lose 7% of the graph.
        assert!(thrifty.1 < 0.1 && usual.1 < 0.35 && usual.0 <= thrifty.0, "{thrifty:?} {usual:?}");
        assert!(usual.0 <= 1.15 * case.solved().cut);
    }
}

#[test]
fn a_panic_on_one_rank_between_any_two_operations_reaches_all() {
    for moment in 0..4 {
        let outcomes = simulate(4, |world| {
            Ranks::run(world, &Options::default(), 0, |ranks| {
                for step in 0..4 {
                    if step == moment && ranks.rank() == 2 {
                        std::panic::resume_unwind(Box::new("broken"));
                    }
                    (0..3 - step).for_each(|_| drop(ranks.gather_on_all(&[step])));
                }
                Ok(())
            })
        });
        assert!(
            outcomes.into_iter().all(|outcome| outcome.unwrap_err().to_string() == "rank 2: internal error: broken")
        );
    }
}
