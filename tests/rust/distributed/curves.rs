//! Curve partitions of distributed points, against the serial ones.

use sunder::distributed::{Communicator, part_sfc};
use sunder::{Coordinates, Curve, Layout, Options, Partition};

use super::uneven::{RANK_COUNTS, assert_all_fail, on_ranks};
use crate::common::{Random, grid_points, options};

fn points(dimension: usize, values: Vec<f64>) -> Coordinates<'static> {
    Coordinates::new(dimension, values, Layout::ByVertex).unwrap()
}

fn assert_serial(whole: &Coordinates, parts: usize, curve: Curve, options: &Options, rank_counts: &[usize]) {
    let serial = sunder::split_order(&sunder::curve_order(whole, curve, options).unwrap(), parts, options).unwrap();
    let (n, dimension) = (whole.point_count(), whole.dimension());
    for &ranks in rank_counts {
        let shares: Vec<Partition> = on_ranks(ranks, n, |share| {
            let own = points(dimension, share.of(whole.values(), dimension).to_vec());
            part_sfc(share.rank, &own, parts, curve, &share.options(options)).unwrap()
        });
        let is_same = shares.iter().flat_map(|share| &share.labels).eq(&serial.labels);
        assert!(is_same, "{curve:?}: {n} points in {dimension} dimensions, {parts} parts, {ranks} ranks");
        assert!(shares.iter().all(|share| share.warning == serial.warning));
    }
}

#[test]
fn the_order_is_the_serial_one_however_graded_or_repeated_the_points() {
    let mut random = Random::new(1);
    let mut cloud = |dimension: usize, place: fn(f64) -> f64| {
        points(dimension, (0..200 * dimension).map(|_| place(random.uniform())).collect())
    };
    let clouds = [
        cloud(3, |at| at - 0.5),
        cloud(2, |at| -at.powi(200)),
        cloud(3, |at| if at < 0.01 { 1e15 } else { at }),
        cloud(2, |at| (2.0 * at).floor()),
        cloud(1, |at| (2.0 * at - 1.0) * f64::MAX),
        cloud(2, |_| 7.0),
        grid_points(7, 31),
    ];
    for cloud in &clouds {
        for curve in [Curve::Hilbert, Curve::Morton, Curve::Sierpinski, Curve::Adaptive] {
            // A part for each point spells out the order.
            if cloud.dimension() < 3 || curve != Curve::Sierpinski {
                assert_serial(cloud, cloud.point_count(), curve, &Options::default(), &RANK_COUNTS);
            }
        }
    }
}

#[test]
fn weights_targets_and_too_few_points_give_the_serial_parts_and_warning() {
    let mut random = Random::new(2);
    for (n, parts) in [(0, 3), (1, 1), (2, 2), (4, 9), (5, i32::MAX as usize), (64, 20), (500, 7)] {
        let cloud = points(2, (0..2 * n).map(|_| random.uniform()).collect());
        let weights: Vec<f64> = (0..n).map(|_| (3 * random.below(4).pow(4)) as f64).collect();
        let (zeros, fractions) = (vec![0.0; n], (1..=parts.min(20)).map(|part| part as f64).collect::<Vec<_>>());
        for (weights, is_targeted) in
            [(None, false), (Some(&weights), false), (Some(&weights), true), (Some(&zeros), true)]
        {
            let options = options(|options| {
                options.vertex_weights = weights.map(|weights| &weights[..]);
                options.target_fractions = (is_targeted && parts <= 20).then_some(&fractions);
            });
            assert_serial(&cloud, parts, Curve::Hilbert, &options, &RANK_COUNTS);
        }
    }
}

#[test]
fn an_order_too_long_to_gather_is_cut_as_the_serial_one() {
    let (cloud, mut random) = (grid_points(600, 500), Random::new(3));
    let weights: Vec<f64> = (0..cloud.point_count()).map(|_| (1 + random.below(9)) as f64).collect();
    assert_serial(&cloud, 70, Curve::Hilbert, &options(|options| options.vertex_weights = Some(&weights)), &[3]);
    assert_serial(&cloud, 1001, Curve::Morton, &Options::default(), &[5]);
}

#[test]
fn a_bad_argument_on_one_rank_fails_all() {
    let call = |dimension: usize, parts: usize, weight: f64| {
        on_ranks(3, 0, |share| {
            let (dimension, parts, weight) =
                if share.rank.rank() == 2 { (dimension, parts, [weight]) } else { (2, 2, [1.0]) };
            let options = options(|options| options.vertex_weights = Some(&weight));
            part_sfc(share.rank, &points(dimension, vec![0.0; dimension]), parts, Curve::Hilbert, &options)
        })
    };
    assert_all_fail(call(3, 2, 1.0), "rank 2: the dimension differs");
    assert_all_fail(call(4, 2, 1.0), "rank 2: the points have dimension 4");
    assert_all_fail(call(2, 0, 1.0), "rank 2: k differs");
    assert_all_fail(call(2, 2, -1.0), "rank 2: vertex_weights[0] is -1");
}
