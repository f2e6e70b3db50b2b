//! The thread count never changes a partition.

use sunder::{Graph, Objective, part_kway};

use super::{assert_sound, every_partition};
use crate::common::*;

#[test]
fn under_every_partitioner_and_preset() {
    for (graph, parts) in [(grid(200, 170), 2), (cube(26), 13), (network(12_000, 2), 9)] {
        let on = |threads| every_partition(&graph, parts, &options(|options| options.threads = threads));
        let serial = on(1);
        serial.iter().for_each(|partition| assert_sound(partition, parts, 0.03));
        assert!(on(5) == serial, "{parts} parts");
    }
}

/// With their numbers of parts: a mesh that is enough work for 64 threads, and a network, which is slower to cut.
fn cases() -> [(Graph<'static>, usize); 2] {
    [(grid(200, 200), 32), (network(4000, 3), 8)]
}

#[test]
fn with_the_volume_objective() {
    let mut random = Random::new(1);
    for (graph, parts) in cases() {
        let sizes: Vec<f64> = (0..graph.vertex_count()).map(|_| random.below(10) as f64).collect();
        let options =
            options(|options| (options.objective, options.vertex_sizes) = (Objective::Volume, Some(&sizes[..])));
        same_on_any_threads(&options, |options| part_kway(&graph, parts, options));
    }
}

#[test]
fn with_several_weights() {
    for (graph, parts) in cases() {
        // The second and third are lumped, so that a partition by the first alone is far from balanced.
        let n = graph.vertex_count() as u32;
        let weights: Vec<f64> =
            (0..n).flat_map(|vertex| [1.0, f64::from(vertex % 200 < 100), f64::from(1 + 4 * vertex / n)]).collect();
        let options = options(|options| (options.vertex_weights, options.constraints) = (Some(&weights[..]), 3));
        same_on_any_threads(&options, |options| part_kway(&graph, parts, options));
    }
}

#[test]
fn with_connected_parts() {
    for (graph, parts) in cases() {
        same_on_any_threads(&options(|options| options.connected = true), |options| part_kway(&graph, parts, options));
    }
}

#[test]
fn where_flows_run_along_all_borders_at_once() {
    let (side, parts) = (560, 9);
    let graph = triangulated_square(side);
    let partition = same_on_any_threads(&options(|_| ()), |options| part_kway(&graph, parts, options));
    assert_sound(&partition, parts, 0.03);
    // Within a tenth of three squares each way.
    assert!(
        10 * cut(&graph, &partition.labels) <= 11 * 4 * (2 * side as usize - 1),
        "{}",
        cut(&graph, &partition.labels)
    );
}

#[test]
fn where_hundreds_of_parts_are_close_to_their_floors() {
    for graph in [cube(30), network(20_000, 4)] {
        let (parts, options) = (200, options(|options| options.min_fraction = 0.97));
        let partition = same_on_any_threads(&options, |options| part_kway(&graph, parts, options));
        assert_sound(&partition, parts, 0.03);
        let floor = 97 * graph.vertex_count() / parts / 100;
        assert!(part_sizes(&partition.labels, parts).iter().all(|&size| size >= floor));
    }
}

#[test]
fn with_fewer_neighbours() {
    for (graph, parts) in cases() {
        let options = options(|options| options.minimize_neighbors = true);
        same_on_any_threads(&options, |options| part_kway(&graph, 4 * parts, options));
    }
}

#[test]
fn where_a_long_boundary_is_searched_in_stretches() {
    // A triangulated square, whose boundary is a line, and a cube. Each is best cut by a straight line or a plane.
    let side = 560;
    for (graph, least) in [(triangulated_square(side), 2 * side as usize - 1), (cube(68), 68 * 68)] {
        let partition = same_on_any_threads(&options(|_| ()), |options| part_kway(&graph, 2, options));
        assert_sound(&partition, 2, 0.03);
        assert!(100 * cut(&graph, &partition.labels) <= 103 * least, "{}", cut(&graph, &partition.labels));
    }
}

#[test]
fn where_a_large_graph_has_very_many_parts() {
    let (side, parts) = (480, 256);
    let [mesh, _] = [grid(side, side), network(180_000, 4)].map(|graph| {
        let partition = same_on_any_threads(&options(|_| ()), |options| part_kway(&graph, parts, options));
        assert_sound(&partition, parts, 0.03);
        cut(&graph, &partition.labels)
    });
    // Sixteen squares each way are the best cut.
    assert!(100 * mesh <= 120 * 2 * 15 * side as usize, "{mesh}");
}

#[test]
fn where_an_irregular_mesh_has_many_large_parts() {
    let ((graph, points), parts) = (sunder::graph::mesh_with_holes(310_000, 1).unwrap(), 36);
    let partition = same_on_any_threads(&options(|_| ()), |options| part_kway(&graph, parts, options));
    assert_sound(&partition, parts, 0.03);
    // A profile takes the ways of a machine with many cores, whichever this one is.
    assert!(sunder::profile(|| part_kway(&graph, parts, &options(|_| ()))).unwrap().0 == partition);

    // Six columns of six equal boxes each.
    let n = graph.vertex_count();
    let along = |axis: usize| {
        let points = &points;
        move |left: &usize, right: &usize| points.point(*left)[axis].total_cmp(&points.point(*right)[axis])
    };
    let (mut order, mut boxes): (Vec<usize>, _) = ((0..n).collect(), vec![0; n]);
    order.sort_by(along(0));
    order.chunks_mut(n.div_ceil(6)).for_each(|column| column.sort_by(along(1)));
    order.iter().enumerate().for_each(|(at, &vertex)| boxes[vertex] = (at * parts / n) as u32);
    let (ours, by_boxes) = (cut(&graph, &partition.labels), cut(&graph, &boxes));
    assert!(100 * ours <= 80 * by_boxes, "{ours} against {by_boxes}");
}

#[test]
fn where_flows_run_between_many_large_parts() {
    // The borders in a strip are too short to be cut up, so each pair drafts one flow.
    let (rows, columns, parts) = (22_000, 20, 40);
    let (edges, mut random) = (grid_edges(rows, columns), Random::new(1));
    let weights: Vec<f64> = edges.iter().map(|_| (1 + random.below(9)) as f64).collect();
    let graph = Graph::from_edges((rows * columns) as usize, &edges, Some(&weights)).unwrap();
    let partition = same_on_any_threads(&options(|_| ()), |options| part_kway(&graph, parts, options));
    assert!(sunder::profile(|| part_kway(&graph, parts, &options(|_| ()))).unwrap().0 == partition);
    assert_sound(&partition, parts, 0.03);

    // A straight border cuts one edge in each column, of mean weight five.
    let is_cut = |ends: &[u32; 2]| partition.labels[ends[0] as usize] != partition.labels[ends[1] as usize];
    let ours: f64 = edges.iter().zip(&weights).filter(|(ends, _)| is_cut(ends)).map(|(_, weight)| weight).sum();
    assert!(ours <= 0.9 * 5.0 * f64::from(columns) * (parts - 1) as f64, "{ours}");
}
