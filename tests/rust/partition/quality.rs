//! Cuts against known optima, and the promises of `refine`.

use sunder::{Options, Preset, part_kway, refine};

use super::{PRESETS, assert_sound, every_partition, loads};
use crate::common::*;

#[test]
fn small_bisections_are_optimal_or_nearly() {
    const N: usize = 14;
    let (mut found, mut least) = (0, 0);
    for seed in 0..40 {
        let graph = graph_of(N, &Random::new(seed).edges(N, 30));
        let edges = edges_of(&graph);
        let cut_of = |set: u32| edges.iter().filter(|[low, high]| (set >> low ^ set >> high) & 1 == 1).count();
        least += (0..1u32 << N).filter(|set| set.count_ones() == 7).map(cut_of).min().unwrap();
        let partition = part_kway(&graph, 2, &options(|options| options.imbalance = 0.0)).unwrap();
        assert_sound(&partition, 2, 0.0);
        found += cut(&graph, &partition.labels);
    }
    assert!(found as f64 <= 1.02 * least as f64, "{found} against {least}");
}

#[test]
fn grids_are_cut_about_as_well_as_straight_lines_do() {
    for (graph, parts, straight) in
        [(grid(100, 100), 2, 100), (grid(96, 96), 16, 576), (cube(24), 8, 1728), (path(5000), 10, 9)]
    {
        for (preset, tolerance) in PRESETS.into_iter().zip([1.3, 1.2, 1.08]) {
            let partition = part_kway(&graph, parts, &options(|options| options.preset = preset)).unwrap();
            assert_sound(&partition, parts, 0.03);
            let found = cut(&graph, &partition.labels);
            assert!(found as f64 <= tolerance * f64::from(straight), "{preset:?}: {found} against {straight}");
        }
    }
}

#[test]
fn planted_communities_are_found() {
    let mut edges = edges_of(&copies(&network(500, 1), 8));
    edges.extend((0..8).map(|community| [community * 500 + 7, (community + 1) % 8 * 500 + 9]));
    let graph = graph_of(4000, &edges);
    assert_eq!(cut(&graph, &part_kway(&graph, 8, &Options::default()).unwrap().labels), 8);
}

#[test]
fn a_shuffled_triangle_mesh_is_cut_as_well_as_an_orderly_one_on_any_threads() {
    // Large enough to be copied in another order. The last vertices have no edges.
    let (side, n) = (240, 240 * 240 + 50);
    let edges = triangle_edges(side);
    let (mut names, mut random): (Vec<u32>, _) = ((0..n as u32).collect(), Random::new(3));
    (1..n).for_each(|last| names.swap(last, random.below(last + 1)));
    let graph = graph_of(n, &edges.iter().map(|ends| ends.map(|end| names[end as usize])).collect::<Vec<_>>());
    let [serial, threaded] =
        [1, 3].map(|threads| part_kway(&graph, 4, &options(|options| options.threads = threads)).unwrap());
    assert_sound(&serial, 4, 0.03);
    assert!(serial == threaded);
    // Four squares cut 4 × side − 3 edges. Now and then a start leads to a pattern of bricks instead.
    let with_seed = |seed| cut(&graph, &part_kway(&graph, 4, &options(|options| options.seed = seed)).unwrap().labels);
    let mut cuts = [0, 1, 2, 3, 4].map(with_seed);
    cuts.sort_unstable();
    assert!(cuts[2] <= 4 * side as usize && 10 * cuts[4] <= 44 * side as usize, "{cuts:?}");
}

#[test]
fn a_neck_is_found_anywhere_in_the_room_that_other_components_leave() {
    // Grids of 2500 and 5500 vertices joined by one edge, beside two more that make up the balance.
    let (mut edges, mut start) = (vec![[0, 2500]], 0);
    for (rows, columns) in [(50, 50), (55, 100), (50, 70), (20, 25)] {
        edges.extend(grid_edges(rows, columns).into_iter().map(|ends| ends.map(|end| end + start)));
        start += rows * columns;
    }
    let graph = graph_of(start as usize, &edges);
    for (seed, preset) in (0..8).zip(PRESETS[..2].iter().cycle()) {
        let partition = part_kway(&graph, 2, &options(|options| (options.seed, options.preset) = (seed, *preset)));
        assert_eq!(cut(&graph, &partition.unwrap().labels), 1, "seed {seed}");
    }
}

#[test]
fn the_seed_matters() {
    let with = |seed| part_kway(&grid(40, 40), 7, &options(|options| options.seed = seed)).unwrap();
    assert_ne!(with(1), with(2));
}

#[test]
fn more_attempts_are_never_worse() {
    let graph = grid(50, 61);
    let with =
        |attempts| cut(&graph, &part_kway(&graph, 9, &options(|options| options.attempts = attempts)).unwrap().labels);
    assert!(with(6) <= with(2) && with(2) <= with(1));
}

#[test]
fn target_fractions_are_met() {
    let weights: Vec<f64> = (0..3600).map(|vertex| 0.25 + f64::from(vertex % 7)).collect();
    let fractions = [1.0, 10.0, 4.0, 0.2, 4.8];
    let options = options(|options| {
        (options.vertex_weights, options.target_fractions) = (Some(&weights[..]), Some(&fractions[..]))
    });
    for partition in every_partition(&grid(60, 60), 5, &options) {
        let total: f64 = weights.iter().sum();
        let loads = loads(&partition.labels, 5, &weights, 0, 1);
        assert!(
            loads.iter().zip(fractions).all(|(&load, fraction)| load <= 1.03 * (total * fraction / 20.0).ceil()),
            "{loads:?}"
        );
    }
}

#[test]
fn refining_never_harms_a_sound_partition() {
    for (graph, seed) in [grid(50, 50), network(3000, 3)].iter().flat_map(|graph| (0..4).map(move |seed| (graph, seed)))
    {
        let before =
            part_kway(graph, 6, &options(|options| (options.seed, options.preset) = (seed, Preset::Strong))).unwrap();
        let after =
            refine(graph, 6, &before.labels, &options(|options| options.preset = PRESETS[seed as usize % 3])).unwrap();
        assert_sound(&after, 6, 0.03);
        assert!(cut(graph, &after.labels) <= cut(graph, &before.labels));
    }
}

#[test]
fn refining_rebalances_and_leaves_parts_where_they_are() {
    // Four stripes of 40, 30, 20 and 10 columns must become stripes of 25.
    let graph = grid(20, 100);
    let labels: Vec<u32> =
        (0..2000).map(|vertex| [40, 70, 90].iter().filter(|&&edge| vertex % 100 >= edge).count() as u32).collect();
    let after = refine(&graph, 4, &labels, &Options::default()).unwrap();
    assert_sound(&after, 4, 0.03);
    assert!(cut(&graph, &after.labels) <= 75);
    assert_eq!((after.labels[0], after.labels[99]), (0, 3));
}

#[test]
fn parts_of_a_few_vertices_spare_heavy_edges() {
    let (edges, mut random) = (grid_edges(60, 60), Random::new(1));
    let weights: Vec<f64> = edges.iter().map(|_| if random.below(20) == 0 { 1000.0 } else { 1.0 }).collect();
    let graph = sunder::Graph::from_edges(3600, &edges, Some(&weights)).unwrap();
    let partition = part_kway(&graph, 360, &Options::default()).unwrap();
    assert_sound(&partition, 360, 0.03);
    let is_cut = |[low, high]: [u32; 2]| partition.labels[low as usize] != partition.labels[high as usize];
    let heavy_cuts = edges.iter().zip(&weights).filter(|&(&ends, &weight)| weight > 1.0 && is_cut(ends)).count();
    // There are about 350 heavy edges, in clumps that fit a part.
    assert!(heavy_cuts <= 3, "{heavy_cuts}");
}
