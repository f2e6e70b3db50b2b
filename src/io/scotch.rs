//! Scotch's source graphs and their geometry files (Pellegrini, Scotch and libScotch User's Guide).
//!
//! A graph is `0`, `vertices arcs`, `base flags`, then for each vertex `[label] [load] degree` and `[load] end` for each
//! arc. The digits of the flags announce labels, edge loads and vertex loads. Line ends mean nothing.

use super::text::{Line, Lines, Words};
use super::{Format, GraphFile, Identifiers, number};
use crate::graph::{Survey, check_size};
use crate::runtime::Array;
use crate::{Coordinates, Error, Graph, Result};

/// The whole numbers on the next line, if there are just `N`.
fn counts<const N: usize>(lines: &mut Lines) -> Option<[u64; N]> {
    let mut words = lines.next_data()?.words(false);
    let mut counts = [0; N];
    for count in &mut counts {
        *count = number::whole(words.next()?)?;
    }
    words.is_done().then_some(counts)
}

fn is_flags(flags: u64) -> bool {
    matches!(flags, 0 | 1 | 10 | 11 | 100 | 101 | 110 | 111)
}

/// Whether the header stands on three lines, as Scotch writes it, at the top or below a title.
pub(super) fn has_header(mut lines: Lines) -> bool {
    let is_header = |mut lines: Lines| {
        let mut head = || Some((counts(&mut lines)?, counts(&mut lines)?, counts(&mut lines)?));
        matches!(head(), Some(([0], [_, _], [0 | 1, flags])) if is_flags(flags))
    };
    is_header(lines) || (lines.next_data().is_some_and(|line| line.bytes[0].is_ascii_alphabetic()) && is_header(lines))
}

/// The words of a file, across its lines.
struct Tokens<'a> {
    lines: Lines<'a>,
    line: Line<'a>,
    words: Words<'a>,
}

impl<'a> Tokens<'a> {
    fn new(mut lines: Lines<'a>, notes: &mut Vec<String>) -> Result<Self> {
        let line = lines.header(notes)?;
        Ok(Self { lines, line, words: line.words(false) })
    }

    #[inline]
    fn is_done(&mut self) -> bool {
        while self.words.is_done() {
            let Some(line) = self.lines.next_data() else { return true };
            (self.line, self.words) = (line, line.words(false));
        }
        false
    }

    #[inline]
    fn whole(&mut self, what: &str) -> Result<u64> {
        if self.is_done() {
            return Err(self.line.error(format!("the file ends where {what} belongs")));
        }
        self.words.whole(what)
    }
}

/// A graph as it stands in the file.
#[derive(Default)]
struct Rows {
    offsets: Array<u32>,
    /// As labels, where vertices have them.
    ends: Array<u64>,
    edge_loads: Array<f64>,
    vertex_loads: Array<f64>,
    labels: Array<u64>,
    /// The line that each vertex starts on.
    line_numbers: Array<usize>,
}

pub(super) fn parse_graph(lines: Lines) -> Result<GraphFile> {
    let mut notes = Vec::new();
    let mut tokens = Tokens::new(lines, &mut notes)?;
    match tokens.whole("the version")? {
        0 => {}
        1 => return Err(tokens.line.error("version 1 is a Scotch mesh: make a graph of it with gmk_msh")),
        2 => return Err(tokens.line.error("version 2 is a piece of a distributed Scotch graph: gather the pieces")),
        version => return Err(tokens.line.error(format!("a Scotch graph starts with the version 0, not {version}"))),
    }
    let (vertices, arcs) = (tokens.whole("the number of vertices")?, tokens.whole("the number of arcs")?);
    let size_line = tokens.line;
    let (base, flags) = (tokens.whole("the base")?, tokens.whole("the flags")?);
    if !is_flags(flags) {
        return Err(tokens.line.error(format!("the flags are {flags}, but must be three digits, each 0 or 1")));
    }
    let [has_labels, has_edge_loads, has_vertex_loads] = [100, 10, 1].map(|digit| flags / digit % 10 == 1);

    let mut rows = Rows { offsets: Array::filled(1, 0), ..Rows::default() };
    for vertex in 0..vertices {
        rows.labels.push(if has_labels { tokens.whole("a label")? } else { base.wrapping_add(vertex) });
        rows.vertex_loads
            .extend(has_vertex_loads.then(|| tokens.whole("a vertex load")).transpose()?.map(|load| load as f64));
        let degree = tokens.whole("a degree")?;
        rows.line_numbers.push(tokens.line.number);
        for _ in 0..degree {
            rows.edge_loads
                .extend(has_edge_loads.then(|| tokens.whole("an edge load")).transpose()?.map(|load| load as f64));
            rows.ends.push(tokens.whole("a neighbour")?);
        }
        rows.offsets.push(rows.ends.len() as u32);
    }
    if !tokens.is_done() {
        return Err(tokens.line.error(format!("more follows the header's {vertices} vertices")));
    }
    if rows.ends.len() as u64 != arcs {
        return Err(size_line.error(format!("the header promises {arcs} arcs, but the rows hold {}", rows.ends.len())));
    }
    check_size(rows.labels.len(), rows.ends.len())?;
    if !rows.labels.is_sorted() {
        notes.push(size_line.locate("the vertices are numbered in the order of their labels, not of their rows"));
    }
    let order = rising_order(&rows.labels).map_err(|row| rows.error(lines, row, "is there twice"))?;
    let mut file = GraphFile::new(Format::Scotch, rows.matrix(lines, &order, has_edge_loads)?);
    file.vertex_weights =
        has_vertex_loads.then(|| order.iter().map(|&row| rows.vertex_loads[row]).collect::<Array<_>>().into_vec());
    let labels: Array<u64> = order.iter().map(|&row| rows.labels[row]).collect();
    file.identifiers = Identifiers::numbered(&labels).unwrap_or(file.identifiers);
    file.notes = notes;
    Ok(file)
}

impl Rows {
    fn error(&self, lines: Lines, row: usize, cause: &str) -> Error {
        Lines { number: self.line_numbers[row], ..lines }.error(format!("vertex {} {cause}", self.labels[row]))
    }

    /// The rows in the given order, with vertex numbers for labels.
    fn matrix(&self, lines: Lines, order: &[usize], has_loads: bool) -> Result<Graph<'static>> {
        let labels: Array<u64> = order.iter().map(|&row| self.labels[row]).collect();
        let vertex_of = |label: u64| match label.wrapping_sub(labels[0]) as usize {
            guess if labels.get(guess) == Some(&label) => Some(guess),
            _ => labels.binary_search(&label).ok(),
        };
        let (mut offsets, mut neighbors) = (Array::filled(1, 0), Array::with_capacity(self.ends.len()));
        let mut loads = Array::with_capacity(self.edge_loads.len());
        for &row in order {
            let arcs = self.offsets[row] as usize..self.offsets[row + 1] as usize;
            for &end in &self.ends[arcs.clone()] {
                let unknown = || self.error(lines, row, &format!("lists {end}, which is no vertex"));
                neighbors.push(vertex_of(end).ok_or_else(unknown)? as u32);
            }
            loads.extend_from_slice(self.edge_loads.get(arcs).unwrap_or_default());
            offsets.push(neighbors.len() as u32);
        }
        let matrix = Graph::from_parts(offsets, neighbors, has_loads.then(|| loads.into()));
        let Some([from, to]) = one_way_arc(&matrix) else { return Ok(matrix) };
        let (to, load) = (labels[to], if has_loads { " with the same load" } else { "" });
        Err(self.error(lines, order[from], &format!("lists {to}, but vertex {to} does not list it{load}")))
    }
}

/// The positions of `labels` from the lowest label up, or else the position of one that is repeated.
fn rising_order(labels: &[u64]) -> Result<Array<usize>, usize> {
    let mut order: Array<usize> = (0..labels.len()).collect();
    order.sort_unstable_by_key(|&at| (labels[at], at));
    match order.windows(2).find(|pair| labels[pair[0]] == labels[pair[1]]) {
        Some(pair) => Err(pair[1]),
        None => Ok(order),
    }
}

fn one_way_arc(matrix: &Graph) -> Option<[usize; 2]> {
    if Survey::of(matrix).is_symmetric() {
        return None;
    }
    let mut arcs = Array::new();
    for from in 0..matrix.vertex_count() {
        matrix.for_each_edge(from, |to, load| arcs.push((from, to, load.to_bits())));
    }
    arcs.sort_unstable();
    arcs.iter()
        .find(|&&(from, to, load)| arcs.binary_search(&(to, from, load)).is_err())
        .map(|&(from, to, _)| [from, to])
}

/// A geometry file is the dimension, the number of points, and then a label and a point on each line.
fn geometry_header(lines: &mut Lines) -> Option<(usize, u64)> {
    let ([dimension @ 1..=3], [count]) = (counts(lines)?, counts(lines)?) else { return None };
    let width = lines.clone().next_data()?.words(false).count();
    (width == dimension as usize + 1).then_some((dimension as usize, count))
}

pub(super) fn is_geometry(mut lines: Lines) -> bool {
    geometry_header(&mut lines).is_some()
}

/// The points in the order of their labels, as the graph's vertices are.
pub(super) fn parse_geometry(mut lines: Lines) -> Result<Coordinates<'static>> {
    let (dimension, count) = geometry_header(&mut lines).ok_or_else(|| lines.error("this is no Scotch geometry"))?;
    let (mut labels, mut values) = (Array::new(), Array::new());
    while let Some(line) = lines.next_data() {
        let mut words = line.words(false);
        labels.push(words.whole("a label")?);
        for _ in 0..dimension {
            values.push(words.finite("a coordinate")?);
        }
        words.finish("the point")?;
    }
    if labels.len() as u64 != count {
        return Err(lines.error(format!("the header promises {count} points, but {} follow", labels.len())));
    }
    let order = rising_order(&labels).map_err(|at| lines.error(format!("two points have the label {}", labels[at])))?;
    let sorted: Array<f64> = order.iter().flat_map(|&at| &values[at * dimension..][..dimension]).copied().collect();
    Ok(Coordinates::from_parts(dimension, sorted))
}
