//! Cuts on public meshes, against the tables of the two papers and against METIS.

use sunder::{Coordinates, Graph, Layout, Options, part_adaptive_sfc};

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
