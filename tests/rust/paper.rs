//! Table 1 and Figure 9 of the GraphLab.jl paper, on its own meshes.

use crate::common::{cut, options, public_data};
use sunder::bisectors::{Coordinate, Inertial, Spectral};
use sunder::io::{ReadOptions, read_coordinates, read_graph};
use sunder::{Bisector, Coordinates, Graph, Options, Partition, Result, Split};

/// Each mesh's coordinate, inertial, spectral, sphere and geospectral cut. A zero stands where the direction is not
/// unique, or where the paper's figure comes from signed weights or from rounding.
const TABLE: [(&str, [usize; 5]); 11] = [
    ("3elt", [172, 209, 117, 101, 117]),
    ("airfoil1", [94, 94, 132, 93, 132]),
    ("barth4", [206, 194, 127, 130, 127]),
    ("crack", [323, 377, 233, 274, 233]),
    ("mesh1e1", [18, 19, 18, 17, 18]),
    ("mesh2e1", [37, 47, 0, 35, 35]),
    ("mesh3e1", [17, 0, 0, 18, 20]),
    ("mesh3em5", [17, 0, 0, 18, 19]),
    ("netz4504_dual", [25, 30, 23, 24, 23]),
    ("stufe", [16, 16, 16, 16, 16]),
    ("ukerbe1", [27, 0, 0, 37, 28]),
];

type Method = fn(&Graph, &Coordinates, &Options) -> Result<Partition>;

fn load(name: &str) -> Option<(Graph<'static>, Coordinates<'static>)> {
    let path = public_data(&format!("paper/{name}.graph"))?;
    let file = read_graph(&path, &ReadOptions::default()).unwrap();
    let points = read_coordinates(path.with_extension("xyz"), &ReadOptions::default()).unwrap().coordinates;
    Some((file.graph().unwrap().into_owned().unwrap(), points))
}

fn check_column(column: usize, method: Method, options: &Options) {
    for (name, cuts) in TABLE.iter().filter(|(_, cuts)| cuts[column] > 0) {
        let Some((graph, points)) = load(name) else { return };
        assert_eq!(cut(&graph, &method(&graph, &points, options).unwrap().labels), cuts[column], "{name}");
    }
}

/// The geometric mean, over the meshes and seeds 1 to 5, of our cut over the table's.
fn mean_ratio(column: usize, method: Method) -> Option<f64> {
    let mut logarithm = 0.0;
    for (name, cuts) in TABLE {
        let (graph, points) = load(name)?;
        let ours = [1, 2, 3, 4, 5]
            .map(|seed| cut(&graph, &method(&graph, &points, &options(|options| options.seed = seed)).unwrap().labels));
        println!("{name}: {ours:?} against {}", cuts[column]);
        logarithm += ours.iter().map(|&ours| (ours as f64 / cuts[column] as f64).ln()).sum::<f64>();
    }
    let ratio = (logarithm / (5 * TABLE.len()) as f64).exp();
    println!("mean ratio {ratio:.3}");
    Some(ratio)
}

fn median() -> Options<'static> {
    options(|options| options.split = Split::Median)
}

#[test]
fn median_cuts_are_the_tables() {
    check_column(0, sunder::part_coordinate, &median());
    check_column(1, sunder::part_inertial, &median());
    check_column(2, |graph, _, options| sunder::part_spectral(graph, options), &median());
}

#[cfg(feature = "arpack")]
#[test]
fn arpack_gives_the_same_spectral_cuts() {
    let mut options = median();
    options.eigensolver = sunder::Eigensolver::Arpack;
    check_column(2, |graph, _, options| sunder::part_spectral(graph, options), &options);
}

#[test]
fn random_spheres_match_the_table_on_average() {
    assert!(mean_ratio(3, sunder::part_randsphere).is_none_or(|ratio| ratio <= 1.02));
}

#[test]
fn geospectral_matches_the_table_on_average() {
    assert!(
        mean_ratio(4, |graph, _, options| sunder::part_geospectral(graph, options)).is_none_or(|ratio| ratio <= 1.0)
    );
}

#[test]
fn ratio_cuts_of_switzerland_are_the_papers() {
    let Some((graph, points)) = load("Swiss_graph") else { return };
    let methods: [(&dyn Bisector, f64); 3] = [(&Coordinate, 6.15), (&Inertial, 5.93), (&Spectral, 5.39)];
    for (bisector, expected) in methods {
        let labels = sunder::recursive_bisection(&graph, Some(&points), 16, bisector, &median()).unwrap().labels;
        let ratio_cut = sunder::evaluate(&graph, 16, &labels, &median()).unwrap().ratio_cut;
        println!("{ratio_cut:.3} against {expected}");
        assert!((ratio_cut / expected - 1.0).abs() <= 0.01, "{ratio_cut} against {expected}");
    }
}
