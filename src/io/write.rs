//! Writers. Each replaces its file atomically, and compresses it when the name ends in `.gz`.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use flate2::write::GzEncoder;

use super::{Format, replace_file};
use crate::options::check_amounts;
use crate::runtime;
use crate::{Coordinates, Error, Graph, Options, Result};

/// Writes one label on each line: a partition, as gpmetis does.
///
/// # Errors
/// When the file cannot be written.
pub fn write_labels(path: impl AsRef<Path>, labels: &[u32]) -> Result<()> {
    let path = path.as_ref();
    write_text(path, |out| labels.iter().try_for_each(|&label| out.whole(label, b'\n')))
}

/// Writes each vertex's position in `order`, where `order[position] = vertex`: a permutation, as ndmetis does.
///
/// # Errors
/// When `order` is not a permutation, or the file cannot be written.
pub fn write_positions(path: impl AsRef<Path>, order: &[u32]) -> Result<()> {
    runtime::catch(|| write_labels(path, &crate::metrics::invert("order", order)?))
}

/// Writes a METIS graph, with the vertex weights and sizes in `options`.
///
/// Weights are written exactly. METIS's own programs read only whole numbers.
///
/// # Errors
/// When the weights or sizes do not fit the graph, or the file cannot be written.
pub fn write_metis(path: impl AsRef<Path>, graph: &Graph, options: &Options) -> Result<()> {
    let path = path.as_ref();
    let (n, constraints) = (graph.vertex_count(), options.constraints);
    let (weights, sizes) = (options.vertex_weights, options.vertex_sizes);
    if constraints == 0 {
        return Err(Error::argument("constraints is 0, but must be at least 1"));
    }
    weights.map_or(Ok(()), |weights| check_amounts("vertex_weights", weights, n.saturating_mul(constraints)))?;
    sizes.map_or(Ok(()), |sizes| check_amounts("vertex_sizes", sizes, n))?;
    write_text(path, |out| {
        write!(out.0, "{n} {}", graph.edge_count())?;
        match [sizes, weights, graph.edge_weights()].map(|array| u8::from(array.is_some())) {
            [0, 0, 0] => {}
            [sizes, 1, edges] if constraints > 1 => write!(out.0, " {sizes}1{edges} {constraints}")?,
            [sizes, weights, edges] => write!(out.0, " {sizes}{weights}{edges}")?,
        }
        writeln!(out.0)?;
        for vertex in 0..n {
            let own_weights = weights.map_or(&[][..], |weights| &weights[vertex * constraints..][..constraints]);
            let leading = sizes.map(|sizes| &sizes[vertex]).into_iter().chain(own_weights).copied();
            let entries = graph.row(vertex).flat_map(|at| {
                [Some(f64::from(graph.adjacency()[at] + 1)), graph.edge_weights().map(|weights| weights[at])]
            });
            out.row(leading.chain(entries.flatten()))?;
        }
        Ok(())
    })
}

/// Writes the lower triangle of the adjacency matrix in Matrix Market format, as a pattern when unweighted.
///
/// # Errors
/// When the file cannot be written.
pub fn write_matrix_market(path: impl AsRef<Path>, graph: &Graph) -> Result<()> {
    let path = path.as_ref();
    let (n, field) = (graph.vertex_count(), if graph.edge_weights().is_some() { "real" } else { "pattern" });
    write_text(path, |out| {
        writeln!(out.0, "%%MatrixMarket matrix coordinate {field} symmetric\n{n} {n} {}", graph.edge_count())?;
        edges(graph).try_for_each(|([low, high], weight)| out.row([high + 1.0, low + 1.0].into_iter().chain(weight)))
    })
}

/// Writes each edge once, counted from zero, under the header `source target [weight]`.
///
/// A first or last vertex without edges gets a loop, so that the list reads back with the same vertices.
///
/// # Errors
/// When the file cannot be written.
pub fn write_edge_list(path: impl AsRef<Path>, graph: &Graph) -> Result<()> {
    let path = path.as_ref();
    let (n, is_weighted) = (graph.vertex_count(), graph.edge_weights().is_some());
    let lone = |vertex: usize| {
        (vertex < n && graph.degree(vertex) == 0).then_some(([vertex as f64; 2], is_weighted.then_some(0.0)))
    };
    write_text(path, |out| {
        writeln!(out.0, "# source target{}", if is_weighted { " weight" } else { "" })?;
        let mut rows = lone(0).into_iter().chain(edges(graph)).chain(lone(n.max(2) - 1));
        rows.try_for_each(|(ends, weight)| out.row(ends.into_iter().chain(weight)))
    })
}

/// Writes a point on each line, or a dense Matrix Market matrix when the name ends in `.mtx`.
///
/// # Errors
/// When the file cannot be written.
pub fn write_coordinates(path: impl AsRef<Path>, coordinates: &Coordinates) -> Result<()> {
    let path = path.as_ref();
    let dimension = coordinates.dimension();
    write_text(path, |out| {
        if Format::from_path(path) != Some(Format::MatrixMarket) {
            return coordinates.points().try_for_each(|point| out.row(point.iter().copied()));
        }
        writeln!(out.0, "%%MatrixMarket matrix array real general\n{} {dimension}", coordinates.point_count())?;
        (0..dimension).try_for_each(|axis| coordinates.points().try_for_each(|point| out.row([point[axis]])))
    })
}

/// Writes a legacy VTK file for ParaView: the edges as lines, and any `labels` as the point field `part`.
///
/// Axes beyond the third are left out.
///
/// # Errors
/// When the coordinates or labels do not fit the graph, or the file cannot be written.
pub fn write_vtk(
    path: impl AsRef<Path>,
    graph: &Graph,
    coordinates: &Coordinates,
    labels: Option<&[u32]>,
) -> Result<()> {
    let path = path.as_ref();
    let (n, lines) = (graph.vertex_count(), graph.edge_count());
    coordinates.check_count(n)?;
    labels.map_or(Ok(()), |labels| Error::check_length("labels", labels.len(), n))?;
    // A point that belongs to no cell would not be drawn.
    let lone = || (0..n).filter(|&vertex| graph.degree(vertex) == 0);
    let dots = lone().count();
    write_text(path, |out| {
        writeln!(
            out.0,
            "# vtk DataFile Version 3.0\nSunder graph\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS {n} double"
        )?;
        coordinates.points().try_for_each(|point| out.row(point.iter().copied().chain([0.0; 2]).take(3)))?;
        writeln!(out.0, "CELLS {} {}", lines + dots, 3 * lines + 2 * dots)?;
        edges(graph).try_for_each(|([low, high], _)| out.row([2.0, low, high]))?;
        lone().try_for_each(|vertex| out.row([1.0, vertex as f64]))?;
        writeln!(out.0, "CELL_TYPES {}", lines + dots)?;
        (0..lines + dots).try_for_each(|cell| out.0.write_all(if cell < lines { b"3\n" } else { b"1\n" }))?;
        let Some(labels) = labels else { return Ok(()) };
        writeln!(out.0, "POINT_DATA {n}\nSCALARS part int 1\nLOOKUP_TABLE default")?;
        labels.iter().try_for_each(|&label| out.whole(label, b'\n'))
    })
}

/// Each edge's lower and higher end, as numbers to write, and any weight.
fn edges(graph: &Graph) -> impl Iterator<Item = ([f64; 2], Option<f64>)> {
    let entries = (0..graph.vertex_count()).flat_map(|low| graph.row(low).map(move |at| (low, at)));
    entries
        .map(|(low, at)| {
            ([low as f64, f64::from(graph.adjacency()[at])], graph.edge_weights().map(|weights| weights[at]))
        })
        .filter(|([low, high], _)| low < high)
}

pub(super) fn write_text(path: &Path, write: impl FnOnce(&mut Output) -> io::Result<()>) -> Result<()> {
    let fill = |sink: &mut dyn Write| {
        let mut out = Output(BufWriter::with_capacity(1 << 16, sink));
        write(&mut out)?;
        out.0.flush()
    };
    replace_file(path, |sink| {
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz")) {
            return fill(sink);
        }
        let mut encoder = GzEncoder::new(sink, flate2::Compression::default());
        fill(&mut encoder)?;
        encoder.try_finish()
    })
}

/// A buffer that takes whole numbers without the cost of `fmt`.
pub(super) struct Output<'a>(pub BufWriter<&'a mut dyn Write>);

impl Output<'_> {
    #[inline]
    pub fn whole(&mut self, mut value: u32, end: u8) -> io::Result<()> {
        let (mut text, mut start) = ([end; 11], 10);
        loop {
            start -= 1;
            text[start] = b'0' + (value % 10) as u8;
            value /= 10;
            if value == 0 {
                return self.0.write_all(&text[start..]);
            }
        }
    }

    /// A line of numbers, each in the fewest digits that read back exactly.
    pub fn row(&mut self, values: impl IntoIterator<Item = f64>) -> io::Result<()> {
        let mut values = values.into_iter().peekable();
        if values.peek().is_none() {
            return self.0.write_all(b"\n");
        }
        while let Some(value) = values.next() {
            let end = if values.peek().is_some() { b' ' } else { b'\n' };
            if f64::from(value as u32) == value {
                self.whole(value as u32, end)?;
            } else if (1e-5..1e16).contains(&value.abs()) {
                write!(self.0, "{value}{}", end as char)?;
            } else {
                write!(self.0, "{value:e}{}", end as char)?;
            }
        }
        Ok(())
    }
}
