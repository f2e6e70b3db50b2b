//! Pictures of a graph, its partition, and a curve through it.

use super::color::{Color, part_colors};
use super::figure::{Figure, counted};
use super::layout::spectral_layout;
use super::projection::Projection;
use super::wireframe::{Edge, MOST_SHAPES, Wireframe};
use crate::metrics::{invert, renumber};
use crate::runtime::{self, Array};
use crate::{Coordinates, Error, Graph, Options, Result};

/// Draws `graph`.
///
/// Points in three dimensions are seen from above at an angle; of more, the three widest axes are used. Without
/// `coordinates`, the graph is laid out by its Laplacian's eigenvectors.
///
/// # Errors
/// When there is not one point for each vertex.
pub fn graph(graph: &Graph, coordinates: Option<&Coordinates>, options: &Options) -> Result<Figure> {
    runtime::run(options, graph.size(), || {
        let colors = Array::filled(graph.vertex_count(), Color::PLAIN);
        let edges = edges_of(graph).map(|ends| Edge { ends, is_muted: false });
        let wireframe = Wireframe { projection: project(graph, coordinates, options)?, colors, edges, boldness: 1.0 };
        Ok(Figure::new(vec![wireframe.panel(size_caption(graph))]))
    })
}

/// Draws the partition of `graph` into `parts` that `labels` gives, with points placed as by [`graph`].
///
/// Neighbouring parts get clearly different colours, cut edges are grey, and the caption gives the cut and the
/// balance under the vertex weights and target fractions in `options`.
///
/// # Errors
/// Those of [`graph`] and of [`evaluate`](crate::evaluate).
pub fn partition(
    graph: &Graph,
    coordinates: Option<&Coordinates>,
    parts: usize,
    labels: &[u32],
    options: &Options,
) -> Result<Figure> {
    runtime::run(options, graph.size(), || {
        let caption = size_caption(graph) + &partition_caption(graph, parts, labels, options)?;
        let (used, labels) = renumber(labels);
        let palette = part_colors(graph, used, &labels);
        let colors = labels.iter().map(|&label| palette[label as usize]).collect();
        let is_cut = |ends: [u32; 2]| labels[ends[0] as usize] != labels[ends[1] as usize];
        let edges = edges_of(graph).map(|ends| Edge { ends, is_muted: is_cut(ends) });
        let wireframe = Wireframe { projection: project(graph, coordinates, options)?, colors, edges, boldness: 1.0 };
        Ok(Figure::new(vec![wireframe.panel(caption)]))
    })
}

/// Draws the path through the vertices in `order`, from violet to red, over the edges of `graph` in grey.
///
/// `order[position]` is a vertex, counted from zero. Points are placed as by [`graph`]. For points alone, give a
/// graph without edges.
///
/// # Errors
/// When `order` is not a permutation of the vertices, or there is not one point for each.
pub fn curve(graph: &Graph, coordinates: Option<&Coordinates>, order: &[u32], options: &Options) -> Result<Figure> {
    runtime::run(options, graph.size(), || {
        Error::check_length("order", order.len(), graph.vertex_count())?;
        let last = order.len().saturating_sub(1).max(1) as f32;
        // Steps of colour too small to see let an SVG join many lines into one path.
        let color_at = |position: u32| Color::along_curve((position as f32 / last * 255.0).round() / 255.0);
        let colors = invert("order", order)?.into_iter().map(color_at).collect();
        let projection = project(graph, coordinates, options)?;
        // Under a long or winding curve, the graph would only be clutter.
        let shows_graph = !projection.is_solid && graph.size() <= MOST_SHAPES / 2;
        let background = edges_of(graph).take_while(move |_| shows_graph).map(|ends| Edge { ends, is_muted: true });
        let path = order.windows(2).map(|step| Edge { ends: [step[0], step[1]], is_muted: false });
        let wireframe = Wireframe { projection, colors, edges: background.chain(path), boldness: 2.0 };
        let caption = counted(order.len() as u64, "vertex", "vertices") + ", from violet to red";
        Ok(Figure::new(vec![wireframe.panel(caption)]))
    })
}

fn project(graph: &Graph, coordinates: Option<&Coordinates>, options: &Options) -> Result<Projection> {
    match coordinates {
        Some(coordinates) => coordinates.check_count(graph.vertex_count()).map(|()| Projection::of(coordinates)),
        None => Ok(Projection::of(&spectral_layout(graph, options)?)),
    }
}

/// Each edge once.
fn edges_of<'a>(graph: &'a Graph) -> impl Iterator<Item = [u32; 2]> + Clone + 'a {
    (0..graph.vertex_count() as u32).flat_map(|low| {
        graph.neighbors(low as usize).iter().filter(move |&&high| low < high).map(move |&high| [low, high])
    })
}

fn size_caption(graph: &Graph) -> String {
    let vertices = counted(graph.vertex_count() as u64, "vertex", "vertices");
    format!("{vertices}, {}", counted(graph.edge_count() as u64, "edge", "edges"))
}

pub(super) fn partition_caption(graph: &Graph, parts: usize, labels: &[u32], options: &Options) -> Result<String> {
    let metrics = crate::evaluate(graph, parts, labels, options)?;
    let mut cut = counted(metrics.cut_edges, "edge cut", "edges cut");
    if metrics.cut_weight != metrics.cut_edges as f64 {
        let weight = metrics.cut_weight;
        let is_whole = weight.fract() == 0.0 && weight < 1e15;
        cut += &if is_whole { format!(" (weight {weight})") } else { format!(" (weight {weight:.3e})") };
    }
    Ok(format!(", {}, {cut}, balance {:.3}", counted(parts as u64, "part", "parts"), metrics.balance))
}
