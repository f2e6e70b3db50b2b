//! Connected parts, several weights, the volume objective, fewer neighbours and fixed vertices.

use sunder::{Graph, Objective, Options, Warning, evaluate, part_kway, refine};

use super::{assert_sound, every_partition, is_balanced, loads};
use crate::common::*;

/// The number of connected pieces of all parts together, by flooding.
fn pieces(graph: &Graph, labels: &[u32]) -> usize {
    let mut is_seen = vec![false; labels.len()];
    let mut flood = |start: usize| {
        let mut stack = vec![start];
        let is_new = !std::mem::replace(&mut is_seen[start], true);
        while let Some(vertex) = stack.pop() {
            let neighbors = graph.neighbors(vertex).iter().map(|&neighbor| neighbor as usize);
            stack.extend(
                neighbors
                    .filter(|&other| labels[other] == labels[vertex] && !std::mem::replace(&mut is_seen[other], true)),
            );
        }
        is_new
    };
    (0..labels.len()).filter(|&start| flood(start)).count()
}

#[test]
fn two_grids_give_four_connected_parts() {
    let graph = copies(&grid(10, 10), 2);
    for partition in every_partition(&graph, 4, &options(|options| options.connected = true)) {
        assert_sound(&partition, 4, 0.03);
        assert_eq!(pieces(&graph, &partition.labels), 4);
    }
}

#[test]
fn parts_are_connected_even_where_the_balance_must_give() {
    for (graph, parts) in [(network(3000, 4), 12), (star(50), 5), (grid(3, 400), 31)] {
        for partition in every_partition(&graph, parts, &options(|options| options.connected = true)) {
            assert_eq!(pieces(&graph, &partition.labels), parts);
            let sizes: Vec<f64> = part_sizes(&partition.labels, parts).iter().map(|&size| size as f64).collect();
            assert_eq!(partition.warning, (!is_balanced(&sizes, 0.03)).then_some(Warning::Unbalanced));
        }
    }
}

#[test]
fn fixed_vertices_that_rule_out_connected_parts_are_reported() {
    let options = options(|options| {
        (options.connected, options.fixed, options.imbalance) = (true, Some(&[0, -1, 1, -1, 0][..]), 1.0)
    });
    assert_eq!(part_kway(&path(5), 2, &options).unwrap().warning, Some(Warning::Disconnected));
}

#[test]
fn fixed_vertices_stay() {
    for graph in [grid(50, 60), network(3000, 5)] {
        let mut random = Random::new(6);
        let fixed: Vec<i32> =
            (0..3000).map(|_| if random.below(20) == 0 { random.below(7) as i32 } else { -1 }).collect();
        for partition in every_partition(&graph, 7, &options(|options| options.fixed = Some(&fixed))) {
            assert_sound(&partition, 7, 0.03);
            assert!(fixed.iter().zip(&partition.labels).all(|(&fixed, &label)| fixed < 0 || fixed as u32 == label));
        }
    }
}

#[test]
fn fixed_ends_turn_the_cut() {
    // Fixing the top and bottom rows of a wide grid leaves only the long cut.
    let fixed: Vec<i32> =
        (0..1200).map(|vertex| [1, -1, -1, 0][usize::from(vertex >= 60) + 2 * usize::from(vertex >= 1140)]).collect();
    let graph = grid(20, 60);
    assert_eq!(
        cut(&graph, &part_kway(&graph, 2, &options(|options| options.fixed = Some(&fixed))).unwrap().labels),
        60
    );
}

#[test]
fn every_constraint_is_balanced() {
    // Everything, the left half alone, and a load that rises down the rows.
    let weights: Vec<f64> =
        (0..6400).flat_map(|vertex| [1.0, f64::from(vertex % 80 < 40), f64::from(1 + vertex / 1600)]).collect();
    for parts in [2, 5, 16] {
        for partition in every_partition(
            &grid(80, 80),
            parts,
            &options(|options| (options.vertex_weights, options.constraints) = (Some(&weights[..]), 3)),
        ) {
            assert_eq!(partition.warning, None);
            assert!(
                (0..3).all(|constraint| is_balanced(&loads(&partition.labels, parts, &weights, constraint, 3), 0.03))
            );
        }
    }
}

#[test]
fn small_parts_meet_several_tight_constraints() {
    // Thirty vertices to a part leave about one vertex of slack, so single moves soon get stuck.
    let mut random = Random::new(11);
    let kinds: Vec<[f64; 3]> = (0..16).map(|_| [20; 3].map(|bound| random.below(bound) as f64)).collect();
    let weights: Vec<f64> = (0..1920).flat_map(|vertex| kinds[vertex / 480 * 4 + vertex % 48 / 12]).collect();
    for seed in 0..4 {
        let options = options(|options| {
            (options.vertex_weights, options.constraints, options.seed) = (Some(&weights[..]), 3, seed)
        });
        let labels = part_kway(&grid(40, 48), 64, &options).unwrap().labels;
        assert!((0..3).all(|constraint| is_balanced(&loads(&labels, 64, &weights, constraint, 3), 0.03)));
    }
}

#[test]
fn the_volume_objective_lowers_the_volume() {
    let mut random = Random::new(7);
    for graph in [cube(16), network(4096, 8)] {
        let sizes: Vec<f64> = (0..4096).map(|_| random.below(10) as f64).collect();
        for sizes in [None, Some(&sizes[..])] {
            let by_cut = options(|options| options.vertex_sizes = sizes);
            let by_volume = options(|options| (options.vertex_sizes, options.objective) = (sizes, Objective::Volume));
            let volume = |labels: &[u32]| evaluate(&graph, 12, labels, &by_cut).unwrap().communication_volume;
            let partition = part_kway(&graph, 12, &by_volume).unwrap();
            assert_sound(&partition, 12, 0.03);
            assert!(volume(&partition.labels) < volume(&part_kway(&graph, 12, &by_cut).unwrap().labels));
            assert!(
                volume(&refine(&graph, 12, &partition.labels, &by_volume).unwrap().labels) <= volume(&partition.labels)
            );
        }
    }
}

#[test]
fn parts_get_fewer_neighbours_on_request() {
    let graph = sunder::graph::nearest_neighbor_graph(&random_points(8000), 8, &Options::default()).unwrap();
    let contacts = |minimize: bool| {
        let partition = part_kway(&graph, 48, &options(|options| options.minimize_neighbors = minimize)).unwrap();
        assert_sound(&partition, 48, 0.03);
        let pairs = edges_of(&graph).into_iter().map(|ends| ends.map(|end| partition.labels[end as usize]));
        pairs
            .map(|[first, second]| (first.min(second), first.max(second)))
            .collect::<std::collections::HashSet<_>>()
            .len()
    };
    assert!(contacts(true) as f64 <= 0.95 * contacts(false) as f64);
}

#[test]
fn the_busiest_part_of_a_tree_gets_fewer_neighbours_though_no_third_part_is_at_hand() {
    const PARTS: usize = 64;
    let mut random = Random::new(1);
    // Long paths, each from a random earlier vertex.
    let parent = |vertex: u32| {
        [if vertex.is_multiple_of(10) { random.below(vertex as usize) as u32 } else { vertex - 1 }, vertex]
    };
    let edges: Vec<[u32; 2]> = (1..20_000).map(parent).collect();
    let graph = graph_of(20_000, &edges);
    let [plain, fewer] = [false, true].map(|minimize| {
        let partition = part_kway(&graph, PARTS, &options(|options| options.minimize_neighbors = minimize)).unwrap();
        assert_sound(&partition, PARTS, 0.03);
        let ends = edges.iter().map(|ends| ends.map(|end| partition.labels[end as usize] as usize));
        let arcs: std::collections::HashSet<_> = ends.flat_map(|[one, other]| [(one, other), (other, one)]).collect();
        (0..PARTS).map(|part| arcs.iter().filter(|arc| arc.0 == part && arc.1 != part).count()).max().unwrap()
    });
    assert!(4 * fewer <= 3 * plain, "{fewer} against {plain}");
}

#[test]
fn no_cut_is_spent_where_all_parts_must_touch() {
    let mut random = Random::new(1);
    let edges: Vec<[u32; 2]> = (0..24_000).map(|_| [(); 2].map(|()| random.below(6000) as u32)).collect();
    let graph = graph_of(6000, &edges);
    let [plain, fewer] = [false, true].map(|minimize| {
        cut(&graph, &part_kway(&graph, 24, &options(|options| options.minimize_neighbors = minimize)).unwrap().labels)
    });
    assert!(100 * fewer <= 102 * plain, "{fewer} against {plain}");
}

fn random_points(count: usize) -> sunder::Coordinates<'static> {
    let mut random = Random::new(9);
    sunder::Coordinates::new(3, (0..3 * count).map(|_| random.uniform()).collect::<Vec<_>>(), sunder::Layout::ByVertex)
        .unwrap()
}

#[test]
fn vertices_of_two_kinds_are_shared_out_exactly() {
    let graph = copies(&path(2), 3000);
    let weights: Vec<f64> = (0..6000).flat_map(|vertex| if vertex < 3000 { [1.0, 0.0] } else { [0.0, 1.0] }).collect();
    for seed in 0..4 {
        let options = options(|options| {
            (options.vertex_weights, options.constraints) = (Some(&weights[..]), 2);
            (options.imbalance, options.seed) = (0.0, seed);
        });
        let labels = part_kway(&graph, 40, &options).unwrap().labels;
        assert!((0..2).all(|kind| loads(&labels, 40, &weights, kind, 2) == [75.0; 40]), "seed {seed}");
    }
}
