//! Cuts on public meshes, against the tables of the two papers and against METIS.

use sunder::{
    Coordinates, Graph, Layout, Options, graph_filling_order, part_adaptive_sfc, part_graph_filling, refine,
    split_order,
};

use crate::common::{cut, graph_of, public_data};

fn read(name: &str) -> Option<String> {
    Some(std::fs::read_to_string(public_data(name)?).unwrap())
}

fn read_graph(name: &str) -> Option<Graph<'static>> {
    let text = read(&format!("{name}.graph"))?;
    let rows = text.lines().skip(1).zip(0..);
    let edges = rows
        .flat_map(|(row, vertex)| row.split_whitespace().map(move |word| [vertex, word.parse::<u32>().unwrap() - 1]));
    Some(graph_of(text.split_whitespace().next()?.parse().unwrap(), &edges.collect::<Vec<_>>()))
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

#[test]
fn adaptive_bisections_match_graphlab() {
    let table = [
        ("3elt", 224),
        ("airfoil1", 98),
        ("barth4", 208),
        ("crack", 353),
        ("mesh1e1", 18),
        ("mesh2e1", 40),
        ("mesh3e1", 21),
        ("mesh3em5", 21),
        ("netz4504_dual", 25),
        ("stufe", 16),
        ("ukerbe1", 34),
    ];
    let mut ratios = Vec::new();
    for (name, published) in table {
        let Some(graph) = read_graph(&format!("paper/{name}")) else { return };
        let Some(text) = read(&format!("paper/{name}.xyz")) else { return };
        let values: Vec<f64> = text.split_whitespace().map(|word| word.parse().unwrap()).collect();
        let points = Coordinates::new(values.len() / graph.vertex_count(), values, Layout::ByVertex).unwrap();
        let labels = part_adaptive_sfc(&graph, &points, 2, &Options::default()).unwrap().labels;
        ratios.push(cut(&graph, &labels) as f64 / f64::from(published));
    }
    println!("adaptive curve: {:.3} of the published cuts, from {ratios:.2?}", geometric_mean(&ratios));
    assert!(geometric_mean(&ratios) <= 1.03);
}

const PAPER_PARTS: [usize; 3] = [4, 16, 64];
const METIS_PARTS: [usize; 7] = [3, 5, 7, 12, 24, 50, 100];
/// Each mesh, its graph-filling cuts in Schamberger and Wierum's Table 2, and its cuts by gpmetis with the defaults.
const MESHES: [(&str, [usize; 3], [usize; 7]); 5] = [
    ("crack", [648, 1831, 3944], [317, 527, 711, 1027, 1581, 2386, 3538]),
    ("big", [481, 1701, 4166], [249, 444, 591, 934, 1391, 2401, 3723]),
    ("biplane-9", [256, 1086, 2653], [130, 287, 377, 606, 1052, 1591, 2459]),
    ("shock-9", [632, 1700, 3832], [295, 455, 628, 892, 1501, 2365, 3504]),
    ("rotor", [12726, 32996, 67499], [5681, 9724, 12292, 18740, 30761, 44210, 63619]),
];

#[test]
fn graph_filling_cuts_beat_the_paper_and_stay_near_metis() {
    let (mut plain, mut polished) = (Vec::new(), Vec::new());
    for (name, paper, metis) in MESHES {
        let Some(graph) = read_graph(&format!("real/{name}")) else { return };
        let order = graph_filling_order(&graph, &Options::default()).unwrap();
        let labels = |parts| split_order(&order, parts, &Options::default()).unwrap().labels;
        let cuts = PAPER_PARTS.map(|parts| cut(&graph, &labels(parts)));
        println!("{name}: {cuts:?}, published {paper:?}");
        assert!(cuts.iter().zip(paper).all(|(&ours, theirs)| ours < theirs));
        for (parts, metis) in METIS_PARTS.into_iter().zip(metis) {
            let labels = labels(parts);
            plain.push(cut(&graph, &labels) as f64 / metis as f64);
            let labels = refine(&graph, parts, &labels, &Options::default()).unwrap().labels;
            polished.push(cut(&graph, &labels) as f64 / metis as f64);
        }
    }
    let (plain, polished) = (geometric_mean(&plain), geometric_mean(&polished));
    println!("graph-filling curve: {plain:.3} of METIS's cuts, {polished:.3} when polished");
    assert!(plain <= 1.30 && polished <= 1.10);
}

#[test]
fn the_airfoil_in_five_beats_the_paper() {
    let Some(graph) = read_graph("paper/airfoil1") else { return };
    let cut = cut(&graph, &part_graph_filling(&graph, 5, &Options::default()).unwrap().labels);
    println!("airfoil1: {cut}, published 318");
    assert!(cut < 318);
}
