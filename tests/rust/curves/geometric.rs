//! The geometric curves on lattices, where their course is known, and on hostile point sets.

use sunder::{Coordinates, Curve, ErrorKind, Layout, Options, curve_order, part_sfc};

use crate::common::{Random, cut, grid, grid_points, is_permutation, options, part_sizes};

const CURVES: [Curve; 4] = [Curve::Hilbert, Curve::Morton, Curve::Sierpinski, Curve::Adaptive];

fn points(dimension: usize, values: Vec<f64>) -> Coordinates<'static> {
    Coordinates::new(dimension, values, Layout::ByVertex).unwrap()
}

fn lattice(sides: &[usize]) -> Coordinates<'static> {
    let point =
        |at: usize| (0..sides.len()).map(move |axis| at / sides[..axis].iter().product::<usize>() % sides[axis]);
    points(sides.len(), (0..sides.iter().product()).flat_map(point).map(|index| index as f64).collect())
}

fn order(points: &Coordinates, curve: Curve) -> Vec<u32> {
    let order = curve_order(points, curve, &Options::default()).unwrap();
    assert!(order.len() == points.point_count() && is_permutation(&order), "{curve:?}");
    order
}

/// The Manhattan length of each step.
fn steps(points: &Coordinates, order: &[u32]) -> Vec<f64> {
    let ends = order.windows(2).map(|pair| points.point(pair[0] as usize).iter().zip(points.point(pair[1] as usize)));
    ends.map(|ends| ends.map(|(from, to)| (from - to).abs()).sum()).collect()
}

#[test]
fn consecutive_vertices_of_a_full_grid_are_neighbours() {
    let squares = (1..=8).map(|power| vec![1 << power; 2]);
    let cubes = (1..=5).map(|power| vec![1 << power; 3]);
    let boxes = [vec![256, 8], vec![4, 64], vec![32, 32, 4], vec![8, 64, 16], vec![16, 1, 16]];
    for sides in squares.chain(cubes).chain(boxes) {
        let points = lattice(&sides);
        assert!(steps(&points, &order(&points, Curve::Hilbert)).iter().all(|&step| step == 1.0), "{sides:?}");
        if sides.iter().all(|&side| side == sides[0]) {
            assert!(steps(&points, &order(&points, Curve::Adaptive)).iter().all(|&step| step == 1.0), "{sides:?}");
        }
    }
}

#[test]
fn morton_interleaves_bits() {
    for dimension in [2, 3] {
        let points = lattice(&vec![16; dimension]);
        let code = |vertex: u32| {
            let bits =
                (0..4).rev().flat_map(|bit| points.point(vertex as usize).iter().map(move |&x| x as u32 >> bit & 1));
            bits.fold(0, |code, bit| 2 * code + bit)
        };
        assert!(order(&points, Curve::Morton).into_iter().map(code).eq(0..points.point_count() as u32));
    }
}

#[test]
fn continuous_curves_take_short_steps_on_any_grid() {
    for (sides, curve) in [
        ([100, 37], Curve::Hilbert),
        ([13, 500], Curve::Hilbert),
        ([100, 37], Curve::Adaptive),
        ([64, 64], Curve::Sierpinski),
        ([50, 61], Curve::Sierpinski),
    ] {
        let points = lattice(&sides);
        let steps = steps(&points, &order(&points, curve));
        let (longest, mean) =
            (steps.iter().copied().fold(0.0, f64::max), steps.iter().sum::<f64>() / steps.len() as f64);
        assert!(longest <= 6.0 && mean < 1.5, "{curve:?} on {sides:?}: longest {longest}, mean {mean}");
    }
}

#[test]
fn a_long_strip_is_cut_across() {
    for curve in CURVES {
        let (graph, points) = (grid(8, 4096), grid_points(8, 4096));
        let labels = part_sfc(&graph, &points, 7, curve, &Options::default()).unwrap().labels;
        assert!(cut(&graph, &labels) <= 6 * 4 * 8, "{curve:?}: {}", cut(&graph, &labels));
        assert!(part_sizes(&labels, 7).iter().all(|size| (4681..=4682).contains(size)));
    }
}

#[test]
fn a_tiny_cluster_keeps_its_resolution() {
    let cluster = lattice(&[32, 32]);
    let mut values: Vec<f64> = cluster.values().iter().map(|value| value * 2f64.powi(-1000)).collect();
    values.extend((-980..1023).step_by(10).flat_map(|power| [2f64.powi(power); 2]));
    for curve in CURVES {
        let mut order = order(&points(2, values.clone()), curve);
        order.retain(|&vertex| vertex < 1024);
        assert!(steps(&cluster, &order).iter().sum::<f64>() < 2.2 * 1024.0, "{curve:?}");
    }
}

#[test]
fn points_on_a_line_are_sorted_at_any_magnitude() {
    let values = vec![1.7e308, -1.7e308, 0.0, 5e-324, 1e-323, -5e-324, 1.0, 1.0 + f64::EPSILON, -3.0];
    for curve in CURVES {
        assert_eq!(order(&points(1, values.clone()), curve), [1, 8, 5, 2, 3, 4, 6, 7, 0], "{curve:?}");
        order(&points(2, values.iter().flat_map(|&x| values.iter().flat_map(move |&y| [x, y])).collect()), curve);
    }
}

#[test]
fn a_close_pair_is_ordered_as_it_would_be_in_company() {
    let mut random = Random::new(1);
    let mut values = Vec::new();
    for _ in 0..300 {
        let mut point = [random.uniform(), random.uniform()];
        values.extend(point);
        point[random.below(2)] += [1e-13, -1e-13][random.below(2)];
        values.extend(point);
    }
    for curve in [Curve::Hilbert, Curve::Morton, Curve::Sierpinski] {
        let mut doubled = order(&points(2, values.repeat(2)), curve);
        doubled.retain(|&vertex| vertex < 600);
        assert_eq!(order(&points(2, values.clone()), curve), doubled, "{curve:?}");
    }
}

#[test]
fn equal_points_keep_their_numbering() {
    for curve in CURVES {
        for n in [0, 1, 1_000_000] {
            assert!(order(&points(2, vec![0.25; 2 * n]), curve).is_sorted());
        }
    }
}

#[test]
fn threads_do_not_change_the_order() {
    let mut random = Random::new(1);
    let points = points(2, (0..140_000).map(|_| random.uniform().powi(12)).collect());
    for curve in CURVES {
        let on = |threads| curve_order(&points, curve, &options(|options| options.threads = threads)).unwrap();
        assert!(on(1) == on(3) && is_permutation(&on(2)));
    }
}

#[test]
fn unsupported_input_is_named() {
    for (dimension, curve) in [(4, Curve::Hilbert), (4, Curve::Adaptive), (3, Curve::Sierpinski)] {
        let error = curve_order(&lattice(&vec![2; dimension]), curve, &Options::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
        assert!(error.to_string().contains(&format!("dimension {dimension}")));
    }
    let error = part_sfc(&grid(2, 2), &grid_points(2, 3), 2, Curve::Hilbert, &Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "there are 6 points for 4 vertices");
}
