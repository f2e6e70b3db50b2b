//! Kinds of input on which a partitioner can be far behind while it wins on average.

use sunder::{Graph, Warning, part_kway, part_recursive, refine};

use super::{every_partition, is_balanced, loads};
use crate::common::{Random, cube, cut, edges_of, graph_of, grid, grid_edges, network, options, part_sizes};

#[test]
fn no_part_falls_below_the_floor() {
    for (graph, parts, imbalance) in [(cube(20), 16, 0.3), (cube(20), 256, 0.03), (network(3000, 1), 12, 1.0)] {
        for min_fraction in [0.5, 1.0 / (1.0 + imbalance), 1.0] {
            let floor = (min_fraction * graph.vertex_count() as f64 / parts as f64) as usize;
            let options = options(|options| (options.imbalance, options.min_fraction) = (imbalance, min_fraction));
            for partition in every_partition(&graph, parts, &options) {
                super::assert_sound(&partition, parts, imbalance);
                assert!(
                    part_sizes(&partition.labels, parts).iter().all(|&size| size >= floor),
                    "{parts} {min_fraction}"
                );
            }
        }
    }
}

#[test]
fn each_weight_has_its_floor_under_every_constraint() {
    let (graph, parts) = (grid(60, 60), 6);
    let weights: Vec<f64> = (0..3600).flat_map(|vertex| [1.0, f64::from(vertex % 7)]).collect();
    for variant in 0..4 {
        let options = options(|options| {
            (options.vertex_weights, options.constraints, options.imbalance) = (Some(&weights[..]), 2, 0.5);
            options.constraint_min_fractions = Some(&[0.8, 0.95]);
            (options.connected, options.minimize_neighbors) = (variant == 1, variant == 2);
            options.objective = if variant == 3 { sunder::Objective::Volume } else { sunder::Objective::Cut };
        });
        let partition = part_kway(&graph, parts, &options).unwrap();
        assert_eq!(partition.warning, None, "{variant}");
        for (constraint, fraction) in [(0, 0.8), (1, 0.95)] {
            let loads = loads(&partition.labels, parts, &weights, constraint, 2);
            let floor = (fraction * loads.iter().sum::<f64>() / parts as f64).floor();
            assert!(loads.iter().all(|&load| load >= floor), "{variant} {loads:?}");
        }
    }
}

#[test]
fn a_floor_that_cannot_be_met_earns_the_warning_and_costs_no_limit() {
    let weights = [10.0, 10.0, 1.0];
    let options = options(|options| (options.vertex_weights, options.imbalance) = (Some(&weights[..]), 1.0));
    let partition = part_kway(&crate::common::path(3), 3, &options).unwrap();
    assert_eq!((partition.warning, part_sizes(&partition.labels, 3)), (Some(Warning::Unbalanced), vec![1; 3]));
    let starved = refine(
        &grid(10, 10),
        2,
        &[[0; 99].as_slice(), &[1]].concat(),
        &self::options(|options| options.imbalance = 1.0),
    );
    assert!(part_sizes(&starved.unwrap().labels, 2)[1] >= 25);
}

#[test]
fn very_heavy_edges_leave_the_others_their_weights() {
    let (side, mut random) = (20, Random::new(3));
    let mut edges = edges_of(&cube(side));
    let normal = |random: &mut Random| (0..12).map(|_| random.uniform()).sum::<f64>() - 6.0;
    let light: Vec<f64> = edges.iter().map(|_| (1.5 * normal(&mut random)).exp()).collect();
    for first in [42, 57, 210, 342, 357].map(|column| column * side) {
        edges.extend((first..first + side).flat_map(|low| (low + 2..first + side).map(move |high| [low, high])));
    }
    let light_cut = |heavy: f64| -> f64 {
        let weights: Vec<f64> = light.iter().copied().chain(std::iter::repeat(heavy)).take(edges.len()).collect();
        let graph = Graph::from_edges(8000, &edges, Some(&weights)).unwrap();
        let with_seed = |seed| {
            let labels = part_kway(&graph, 8, &options(|options| options.seed = seed)).unwrap().labels;
            let is_cut = |[low, high]: &[u32; 2]| labels[*low as usize] != labels[*high as usize];
            assert!(!edges[light.len()..].iter().any(is_cut), "{heavy}");
            edges.iter().zip(&light).filter(|(ends, _)| is_cut(ends)).map(|(_, weight)| weight).sum::<f64>()
        };
        (0..6).map(with_seed).sum()
    };
    let moderate = light_cut(1e4);
    for heavy in [1e6, f64::from(i32::MAX), 3.4e38, f64::MAX] {
        assert!(light_cut(heavy) <= 1.05 * moderate, "{heavy}");
    }
}

#[test]
fn connected_parts_balance_weights_that_live_apart() {
    for (rows, columns, parts) in [(120, 120, 8), (101, 64, 7)] {
        let graph = grid(rows, columns);
        let is_left = |vertex: u32| vertex % columns < columns / 2;
        let weights: Vec<f64> =
            (0..rows * columns).flat_map(|vertex| [is_left(vertex), !is_left(vertex)].map(f64::from)).collect();
        let options = options(|options| {
            (options.vertex_weights, options.constraints, options.connected) = (Some(&weights[..]), 2, true)
        });
        for partitioner in [part_kway, part_recursive] {
            let labels = partitioner(&graph, parts, &options).unwrap().labels;
            assert!((0..2).all(|constraint| is_balanced(&loads(&labels, parts, &weights, constraint, 2), 0.03)));
            assert_eq!(sunder::evaluate(&graph, parts, &labels, &options).unwrap().disconnected_parts, 0);
        }
    }
}

/// Whether some `parts` subtrees, none above `bound`, cover the tree in which each vertex but 0 has a lower parent.
fn tree_fits(parents: &[usize], parts: usize, bound: usize) -> bool {
    // For each vertex and number of pieces closed below it, the least that its own piece can weigh.
    let mut open = vec![[vec![1], vec![usize::MAX / 2; parts - 1]].concat(); parents.len()];
    for child in (1..parents.len()).rev() {
        let (above, below) = (open[parents[child]].clone(), open[child].clone());
        open[parents[child]] = (0..parts)
            .map(|closed| {
                let joined = (0..=closed).map(|theirs| above[closed - theirs] + below[theirs]);
                let apart =
                    (0..closed).filter(|&theirs| below[theirs] <= bound).map(|theirs| above[closed - theirs - 1]);
                joined.chain(apart).filter(|&weight| weight <= bound).min().unwrap_or(usize::MAX / 2)
            })
            .collect();
    }
    open[0].iter().any(|&weight| weight <= bound)
}

#[test]
fn connected_parts_of_a_tree_are_near_the_optimum() {
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let (n, parts) = (200 + random.below(1800), 4 + random.below(13));
        let reach = [n, 30][seed as usize % 2];
        let parents: Vec<usize> =
            (0..n).map(|vertex| vertex.saturating_sub(1 + random.below(vertex.clamp(1, reach)))).collect();
        let graph = graph_of(n, &(1..n).map(|vertex| [parents[vertex] as u32, vertex as u32]).collect::<Vec<_>>());
        let labels = part_kway(&graph, parts, &options(|options| options.connected = true)).unwrap().labels;
        let sizes = part_sizes(&labels, parts);
        assert!(cut(&graph, &labels) == parts - 1 && !sizes.contains(&0), "{seed}");
        let far_better = ((*sizes.iter().max().unwrap() as f64 / 1.05).ceil() - 1.0) as usize;
        assert!(!tree_fits(&parents, parts, far_better), "{seed} {sizes:?}");
    }
}

#[test]
fn a_tight_balance_costs_a_tree_few_edges() {
    let (n, parts, trees) = (60_000, 12, 6);
    let cuts = (0..trees).map(|seed| {
        let mut random = Random::new(seed);
        let graph = graph_of(n, &(1..n).map(|vertex| [random.below(vertex) as u32, vertex as u32]).collect::<Vec<_>>());
        let options = options(|options| (options.imbalance, options.min_fraction) = (0.001, 0.999));
        let labels = part_recursive(&graph, parts, &options).unwrap().labels;
        assert!(part_sizes(&labels, parts).iter().all(|size| (4995..=5005).contains(size)));
        cut(&graph, &labels)
    });
    // METIS 5.1 cuts 50 to 56 edges of such trees.
    let mean = cuts.sum::<usize>() / trees as usize;
    assert!(mean <= 53, "{mean}");
}

#[test]
fn hubs_keep_their_leaves() {
    for (hubs, parts) in [(64, 4), (70, 7), (128, 16)] {
        let spine = (1..hubs).map(|hub| [hub - 1, hub]);
        let leaves = (0..154 * hubs).map(|leaf| [leaf / 154, hubs + leaf]);
        let graph = graph_of(155 * hubs as usize, &spine.chain(leaves).collect::<Vec<_>>());
        let labels = part_kway(&graph, parts, &options(|_| {})).unwrap().labels;
        // The optimum cuts the spine `parts - 1` times; a hub parted from its leaves costs 154.
        assert!(cut(&graph, &labels) <= parts, "{hubs}");
    }
}

#[test]
fn dense_rows_that_share_their_columns_cost_little_volume() {
    let (length, rows, mut random) = (6000, 40, Random::new(5));
    let mut edges: Vec<[u32; 2]> = (1..length).map(|vertex| [vertex - 1, vertex]).collect();
    edges.extend((0..600 * rows).map(|entry| [length + entry % rows, random.below(length as usize) as u32]));
    let (graph, options) =
        (graph_of((length + rows) as usize, &edges), options(|options| options.objective = sunder::Objective::Volume));
    let volume = |labels: &[u32]| sunder::evaluate(&graph, 16, labels, &options).unwrap().communication_volume;
    // The rows together with the first of sixteen stretches of the path.
    let stretches: Vec<u32> =
        (0..length + rows).map(|vertex| (vertex + rows) % (length + rows) * 16 / (length + rows)).collect();
    assert!(volume(&part_kway(&graph, 16, &options).unwrap().labels) <= 1.1 * volume(&stretches));
}

#[test]
fn a_wide_stencil_sends_little_more_than_its_cubes_would() {
    // Each point reaches six others each way along each axis, as in a high-order finite difference.
    let (side, n) = (18, 18 * 18 * 18);
    let along = |vertex: u32, stride: u32| {
        let steps = (1..=6).filter(move |step| vertex / stride % side + step < side);
        steps.map(move |step| [vertex, vertex + step * stride])
    };
    let rows = (0..n).flat_map(|vertex| [1, side, side * side].map(|stride| along(vertex, stride)));
    let graph = graph_of(n as usize, &rows.flatten().collect::<Vec<_>>());
    let options = options(|options| options.objective = sunder::Objective::Volume);
    let labels = part_kway(&graph, 27, &options).unwrap().labels;
    // In 27 cubes, a point is sent to 4/3 others along each axis on average.
    let volume = sunder::evaluate(&graph, 27, &labels, &options).unwrap().communication_volume;
    assert!(volume <= 1.15 * f64::from(4 * n), "{volume}");
}

#[test]
fn vertices_that_outweigh_the_slack_cost_little_cut() {
    // A front of four rows holds most of the weight, as a flame does. Each of its vertices is many times the slack.
    let (side, parts) = (120, 12);
    let weights: Vec<f64> =
        (0..side * side).map(|vertex| if (58..62).contains(&(vertex / side)) { 400.0 } else { 1.0 }).collect();
    let graph = grid(side, side);
    for seed in 0..4 {
        let options = options(|options| {
            (options.vertex_weights, options.seed) = (Some(&weights[..]), seed);
            (options.imbalance, options.min_fraction) = (0.001, 0.999);
        });
        let partition = part_kway(&graph, parts, &options).unwrap();
        assert_eq!(partition.warning, None, "{seed}");
        // Strips across the front are exactly balanced.
        let (found, strips) = (cut(&graph, &partition.labels), (parts - 1) * side as usize);
        assert!(found <= strips, "{seed}: {found}");
    }
}

#[test]
fn a_floor_is_met_with_leaves_rather_than_with_their_hubs() {
    const HUBS: u32 = 24 * 24;
    const N: usize = 60_000;
    let (mut random, mut edges) = (Random::new(1), grid_edges(24, 24));
    edges.extend((HUBS..N as u32).map(|leaf| [random.below(HUBS as usize) as u32, leaf]));
    let graph = graph_of(N, &edges);
    let options = |seed| options(|options| (options.min_fraction, options.seed) = (0.97, seed));
    let cuts = (0..4).map(|seed| cut(&graph, &part_kway(&graph, 100, &options(seed)).unwrap().labels));
    // Ten blocks each way would cut 432 edges of the grid, and a part lacks about ten leaves.
    let sum: usize = cuts.sum();
    assert!(sum <= 4 * (432 + 100 * 10), "{sum}");
}

#[test]
fn a_level_that_cannot_get_back_into_bounds_is_refined_all_the_same() {
    // The second weight grows by slabs, so under a close floor some seeds leave a part stuck with the wrong mixture.
    let graph = cube(30);
    let n = graph.vertex_count() as u32;
    let weights: Vec<f64> = (0..n).flat_map(|vertex| [1.0, f64::from(1 + 4 * vertex / n)]).collect();
    let cut_of = |seed| {
        let options = options(|options| {
            (options.vertex_weights, options.constraints) = (Some(&weights[..]), 2);
            (options.min_fraction, options.seed) = (0.97, seed);
        });
        let partition = part_kway(&graph, 48, &options).unwrap();
        assert_eq!(partition.warning, None, "{seed}");
        cut(&graph, &partition.labels)
    };
    let mut cuts: Vec<usize> = (0..16).map(cut_of).collect();
    cuts.sort_unstable();
    assert!(cuts[15] as f64 <= 1.08 * cuts[8] as f64, "{cuts:?}");
}
