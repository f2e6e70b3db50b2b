//! Splitting an order, against dynamic programming over every split.

use sunder::{Options, Partition, Warning, split_order};

use crate::common::{Random, options, part_sizes};

fn identity(n: usize) -> Vec<u32> {
    (0..n as u32).collect()
}

fn split(weights: &[f64], parts: usize) -> Partition {
    split_order(&identity(weights.len()), parts, &options(|options| options.vertex_weights = Some(weights))).unwrap()
}

/// The least that the largest ratio of weight to fraction can be, with no part empty.
fn best_bottleneck(weights: &[f64], fractions: &[f64]) -> f64 {
    let mut best = vec![f64::INFINITY; weights.len() + 1];
    best[0] = 0.0;
    for fraction in fractions {
        for end in (0..best.len()).rev() {
            let mut weight = 0.0;
            let ratios = (0..end).rev().map(|start| {
                weight += weights[start];
                best[start].max(weight / fraction)
            });
            best[end] = ratios.fold(f64::INFINITY, f64::min);
        }
    }
    best[weights.len()]
}

#[test]
fn the_heaviest_part_is_as_light_as_possible() {
    for seed in 0..6000 {
        let mut random = Random::new(seed);
        let is_long = seed % 199 == 0;
        let n = if is_long { 1000 + random.below(1500) } else { 1 + random.below(24) };
        let parts = 1 + random.below(if is_long { 4 } else { n });
        let mut weights: Vec<f64> = (0..n)
            .map(|_| match seed % 4 {
                0 => random.below(3) as f64,
                1 => random.uniform(),
                2 => 10f64.powi(random.below(4) as i32),
                _ => random.below(50) as f64,
            })
            .collect();
        weights[0] += 1.0;
        let fractions: Vec<f64> =
            (0..parts).map(|_| if seed % 3 == 0 { 1.0 } else { 0.01 + random.uniform() }).collect();
        let mut order = identity(n);
        (1..n).for_each(|last| order.swap(last, random.below(last + 1)));

        let options = options(|options| {
            options.vertex_weights = Some(&weights);
            options.target_fractions = (seed % 3 != 0).then_some(&fractions);
        });
        let Partition { labels, warning, .. } = split_order(&order, parts, &options).unwrap();
        assert!(order.iter().map(|&vertex| labels[vertex as usize]).is_sorted(), "seed {seed}");
        assert!(!part_sizes(&labels, parts).contains(&0), "seed {seed}");
        let mut loads = vec![0.0; parts];
        labels.iter().zip(&weights).for_each(|(&label, weight)| loads[label as usize] += weight);
        let found = loads.iter().zip(&fractions).map(|(load, fraction)| load / fraction).fold(0.0, f64::max);
        let best =
            best_bottleneck(&order.iter().map(|&vertex| weights[vertex as usize]).collect::<Vec<_>>(), &fractions);
        assert!(found <= best * (1.0 + 1e-12), "seed {seed}: {found} against {best}");

        let unit = weights.iter().sum::<f64>() / fractions.iter().sum::<f64>();
        let is_over = |(load, fraction): (&f64, &f64)| *load > 1.03 * (unit * fraction - 1e-9).ceil() + 1e-9;
        assert_eq!(warning, loads.iter().zip(&fractions).any(is_over).then_some(Warning::Unbalanced), "seed {seed}");
    }
}

#[test]
fn equal_weights_of_any_size_give_parts_within_one_vertex() {
    for weight in [0.0, 5e-324, 0.1, 1.0, 1e7, 1.7e308] {
        let partition = split(&[weight; 1040], 100);
        assert!(part_sizes(&partition.labels, 100).iter().all(|size| (10..=11).contains(size)), "{weight}");
        assert_eq!(split(&[weight; 1000], 100).warning, None, "{weight}");
    }
}

#[test]
fn few_vertices() {
    assert_eq!((split(&[], 3).labels, split(&[], 3).warning), (vec![], None));
    assert_eq!(split(&[1.0, 2.0], 2).labels, [0, 1]);
    let partition = split_order(&[2, 0, 1], i32::MAX as usize, &Options::default()).unwrap();
    assert_eq!((partition.labels, partition.warning), (vec![1, 2, 0], Some(Warning::EmptyParts)));
}

#[test]
fn many_parts_that_fit_no_vertex_end_soon() {
    let weights: Vec<f64> = (0..20_000).map(|vertex| f64::from(1 + vertex % 7)).collect();
    let fractions: Vec<f64> = (0..5_000).map(|part| if part % 2 == 0 { 1.0 } else { 1e-6 }).collect();
    let options = options(|options| {
        (options.vertex_weights, options.target_fractions) = (Some(&weights[..]), Some(&fractions[..]))
    });
    let partition = split_order(&identity(20_000), 5_000, &options).unwrap();
    assert!(!part_sizes(&partition.labels, 5_000).contains(&0));
    assert_eq!(partition.warning, Some(Warning::Unbalanced));
}

#[test]
fn threads_do_not_change_the_split() {
    let mut random = Random::new(2);
    let weights: Vec<f64> = (0..300_007).map(|_| random.uniform()).collect();
    let order: Vec<u32> = (0..300_007).map(|at| at * 1009 % 300_007).collect();
    let on = |threads| {
        split_order(
            &order,
            37,
            &options(|options| (options.vertex_weights, options.threads) = (Some(&weights[..]), threads)),
        )
    };
    assert!(on(1).unwrap() == on(4).unwrap());
}

#[test]
fn bad_input_is_named() {
    let message = |order: &[u32], parts, weights: Option<&[f64]>| {
        split_order(order, parts, &options(|options| options.vertex_weights = weights)).unwrap_err().to_string()
    };
    for weights in [None, Some(&[1.0, 2.0, 3.0][..])] {
        assert_eq!(message(&[0, 3, 1], 2, weights), "order[1] is 3, but there are 3 vertices");
        assert!(message(&[1, 0, 1], 2, weights).starts_with("order[2] repeats order[0]"));
    }
    assert!(message(&[1, 0], 0, None).starts_with("k is 0"));
    assert!(message(&[1, 0], 2, Some(&[1.0])).starts_with("vertex_weights has 1 entries"));
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(message(&[1, 0], 2, Some(&[2.0, bad])).starts_with(&format!("vertex_weights[1] is {bad}")));
    }
    let error = split_order(&[0, 1], 2, &options(|options| options.connected = true)).unwrap_err();
    assert!(error.to_string().contains("connected parts"));
}
