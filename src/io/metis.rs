//! METIS graphs and meshes, and Chaco graphs.
//!
//! A graph is a header, `vertices edges [code [constraints]]`, then a line for each vertex. The digits of the code
//! announce a size (in Chaco, the vertex's number), vertex weights, and a weight after each neighbour.

use super::graph_file::is_credible;
use super::pieces::parse_in_pieces;
use super::text::{Line, Lines};
use super::{Format, GraphFile, Identifiers, ReadOptions};
use crate::graph::{MAX_CONSTRAINTS, MAX_VERTICES, Survey, check_size};
use crate::mesh::Mesh;
use crate::runtime::{Array, mix, parallel};
use crate::{Error, Graph, Result};

struct Header<'a> {
    line: Line<'a>,
    vertices: usize,
    edges: u64,
    has_sizes: bool,
    has_numbers: bool,
    constraints: usize,
    has_edge_weights: bool,
}

impl<'a> Header<'a> {
    fn parse(lines: &mut Lines<'a>, format: Format, notes: &mut Vec<String>) -> Result<Self> {
        let line = lines.header(notes)?;
        let mut words = line.words(line.has_comma_gaps());
        let (vertices, edges) = (words.whole("the number of vertices")?, words.whole("the number of edges")?);
        let code = if words.is_done() { 0 } else { words.whole("the format code")? };
        if !matches!(code, 0 | 1 | 10 | 11 | 100 | 101 | 110 | 111) {
            return Err(line.error(format!("the format code is {code}, but must be up to three digits, each 0 or 1")));
        }
        let has_weights = code / 10 % 10 == 1;
        let constraints = if words.is_done() { 0 } else { words.whole("the number of constraints")? };
        words.finish("the header")?;
        if constraints > MAX_CONSTRAINTS as u64 {
            return Err(line.error(format!("{constraints} constraints are more than the limit of {MAX_CONSTRAINTS}")));
        }
        if constraints > 1 && !has_weights {
            return Err(line.error(format!("there are {constraints} constraints, but the code has no vertex weights")));
        }
        // A vertex takes at least a line end, and an edge a digit and a gap at each end.
        let room = lines.rest.len() as u64 + 1;
        if vertices > room || edges > room / 4 {
            return Err(line.error(format!(
                "the header promises {vertices} vertices and {edges} edges, but only {} bytes follow",
                room - 1
            )));
        }
        check_size(vertices as usize, 2 * edges as usize)?;
        Ok(Self {
            line,
            vertices: vertices as usize,
            edges,
            has_sizes: code >= 100 && format != Format::Chaco,
            has_numbers: code >= 100 && format == Format::Chaco,
            constraints: if has_weights { constraints.max(1) as usize } else { 0 },
            has_edge_weights: code % 10 == 1,
        })
    }

    /// Whether a vertex without neighbours has a blank line.
    fn allows_blank_rows(&self) -> bool {
        !self.has_sizes && !self.has_numbers && self.constraints == 0
    }
}

#[derive(Default)]
struct Rows {
    offsets: Array<u32>,
    neighbors: Array<u32>,
    edge_weights: Array<f64>,
    vertex_weights: Array<f64>,
    sizes: Array<f64>,
    /// How many rows are not blank.
    filled: usize,
}

impl Rows {
    fn parse(lines: Lines, header: &Header, options: &ReadOptions) -> Result<Self> {
        let entries = 2 * header.edges as usize;
        let mut rows = Self {
            offsets: Array::with_capacity(header.vertices + 2),
            neighbors: Array::with_capacity(entries),
            edge_weights: Array::with_capacity(if header.has_edge_weights { entries } else { 0 }),
            ..Self::default()
        };
        rows.offsets.push(0);
        let parse = |lines: Lines, rows: &mut Self| rows.parse_afresh(lines, header, options.base());
        // A numbered row may go on in the next line, and so in the next piece.
        let is_parsed = !header.has_numbers && parse_in_pieces(lines, options, parse, |pieces| rows.append(pieces))?;
        if !is_parsed || rows.filled > header.vertices {
            parse(lines, &mut rows)?;
        }
        check_size(0, rows.neighbors.len())?;
        Ok(rows)
    }

    fn parse_afresh(&mut self, lines: Lines, header: &Header, base: u32) -> Result<()> {
        self.offsets.reset(1, 0);
        self.neighbors.clear();
        [&mut self.edge_weights, &mut self.vertex_weights, &mut self.sizes].into_iter().for_each(Array::clear);
        self.filled = 0;
        let comma_gaps = header.line.has_comma_gaps();
        for line in lines.filter(|line| !line.is_comment()) {
            if !line.is_blank() {
                self.parse_row(line, header, base, comma_gaps)?;
            } else if !header.allows_blank_rows() {
                continue;
            }
            self.offsets.push(self.neighbors.len() as u32);
        }
        Ok(())
    }

    fn append(&mut self, pieces: &[Self]) {
        let start = |end: &mut usize, piece: &Self| Some(std::mem::replace(end, *end + piece.neighbors.len()) as u32);
        let starts: Array<u32> = pieces.iter().scan(self.neighbors.len(), start).collect();
        // Too many entries are refused later.
        parallel::append_pieces(&mut self.offsets, pieces.iter().map(|piece| piece.offsets.len() - 1), |at, room| {
            room.extend(pieces[at].offsets[1..].iter().map(|end| end.wrapping_add(starts[at])));
        });
        parallel::append(&mut self.neighbors, pieces.iter().map(|piece| &*piece.neighbors));
        parallel::append(&mut self.edge_weights, pieces.iter().map(|piece| &*piece.edge_weights));
        parallel::append(&mut self.vertex_weights, pieces.iter().map(|piece| &*piece.vertex_weights));
        parallel::append(&mut self.sizes, pieces.iter().map(|piece| &*piece.sizes));
        self.filled += pieces.iter().map(|piece| piece.filled).sum::<usize>();
    }

    #[inline]
    fn parse_row(&mut self, line: Line, header: &Header, base: u32, comma_gaps: bool) -> Result<()> {
        let mut words = line.words(comma_gaps);
        let number = header.has_numbers.then(|| words.index("the vertex", base, header.vertices as u64)).transpose()?;
        match number.map(|number| number as usize) {
            // Chaco lets a long row go on in the next line, under the same number.
            Some(number) if number + 1 == self.filled => drop(self.offsets.pop()),
            Some(number) if number != self.filled => return Err(line.error("the vertices are not in order")),
            _ if self.filled == header.vertices => {
                return Err(line.error(format!("there are more rows than the header's {} vertices", header.vertices)));
            }
            _ => {
                self.filled += 1;
                if header.has_sizes {
                    self.sizes.push(words.amount("the vertex size")?);
                }
                for _ in 0..header.constraints {
                    self.vertex_weights.push(words.amount("a vertex weight")?);
                }
            }
        }
        while !words.is_done() {
            self.neighbors.push(words.index("a neighbour", base, header.vertices as u64)?);
            if header.has_edge_weights {
                self.edge_weights.push(words.amount("an edge weight")?);
            }
        }
        Ok(())
    }

    /// Decides which blank lines are vertices, so that there is a row for each.
    fn settle_blank_rows(&mut self, header: &Header) -> Result<()> {
        let (n, found, end) = (header.vertices, self.offsets.len() - 1, self.neighbors.len() as u32);
        if header.allows_blank_rows() {
            if self.filled == n && found > n {
                // Every vertex has a line of its own, so no blank line can be one.
                self.offsets.dedup();
            } else if found + 1 == n || self.offsets.get(n) == Some(&end) {
                // A last blank row may lack its line end, and any beyond it are padding.
                self.offsets.resize(n + 1, end);
            }
        }
        match self.offsets.len() - 1 {
            rows if rows == n => Ok(()),
            rows if rows < n => Err(header.line.error(format!(
                "the header promises {n} vertices, but {rows} rows follow (a vertex without neighbours needs one too)"
            ))),
            rows => Err(header.line.error(format!(
                "{rows} rows follow for {n} vertices, and it is unclear which blank lines are vertices without \
                 neighbours: remove the others"
            ))),
        }
    }
}

pub(super) fn parse_graph(mut lines: Lines, format: Format, options: &ReadOptions) -> Result<GraphFile> {
    let mut notes = Vec::new();
    let header = Header::parse(&mut lines, format, &mut notes)?;
    let base = options.base();
    let mut rows = Rows::parse(lines, &header, options)?;
    rows.settle_blank_rows(&header)?;
    let edge_weights = header.has_edge_weights.then(|| rows.edge_weights.into());
    let matrix = Graph::from_parts(rows.offsets, rows.neighbors, edge_weights);

    let (mut asymmetry, mut loops) = (0u64, 0);
    if !Survey::of(&matrix).is_symmetric() {
        // Loops count against that quick test, and are no fault.
        for_each_signature(&matrix, |row, column, signature| {
            asymmetry = asymmetry.wrapping_add(signature);
            loops += u64::from(row == column);
        });
    }
    if asymmetry != 0 {
        return Err(one_way_edge(&matrix, lines, &header, rows.filled < header.vertices, base));
    }
    // Writers differ on whether a loop counts as an edge, half of one or none.
    let edges = (matrix.adjacency().len() as u64 - loops) / 2;
    if !(edges..=edges + loops).contains(&header.edges) {
        return Err(header
            .line
            .error(format!("the header promises {} edges, but the rows hold {edges}", header.edges)));
    }

    let are_numbers = rows.sizes.len() > 2 && rows.sizes.iter().zip(1u32..).all(|(&size, at)| size == f64::from(at));
    let is_chaco = are_numbers && options.format.is_none();
    if is_chaco {
        notes.push(header.line.locate("took the 1, 2, 3... that start the rows for Chaco's vertex numbers, not sizes"));
    }
    let mut file = GraphFile::new(if is_chaco { Format::Chaco } else { format }, matrix);
    file.vertex_weights = (header.constraints > 0).then(|| rows.vertex_weights.into_vec());
    file.identifiers = Identifiers::counted(base, header.vertices);
    file.constraints = header.constraints.max(1);
    file.vertex_sizes = (header.has_sizes && !is_chaco).then(|| rows.sizes.into_vec());
    file.notes = notes;
    Ok(file)
}

/// Visits each entry with a hash that its mirror image cancels.
#[inline(always)]
fn for_each_signature(matrix: &Graph, mut visit: impl FnMut(usize, usize, u64)) {
    for row in 0..matrix.vertex_count() {
        matrix.for_each_edge(row, |column, weight| {
            let hash = mix(weight.abs().to_bits(), (row.min(column) as u64) << 32 | row.max(column) as u64);
            visit(row, column, hash.wrapping_mul(row.cmp(&column) as i64 as u64));
        });
    }
}

/// Names an edge that its two ends do not agree on, in a matrix that has one.
#[cold]
fn one_way_edge(matrix: &Graph, lines: Lines, header: &Header, counts_blanks: bool, base: u32) -> Error {
    // Summing by the lower end finds one end, and then summing by the higher end finds the other.
    let first_uneven = |key: &dyn Fn(usize, usize) -> Option<usize>| {
        let mut sums = Array::<u64>::zeroed(matrix.vertex_count());
        for_each_signature(matrix, |row, column, signature| {
            if let Some(key) = key(row.min(column), row.max(column)) {
                sums[key] = sums[key].wrapping_add(signature);
            }
        });
        sums.iter().position(|&sum| sum != 0).unwrap_or_default()
    };
    let low = first_uneven(&|low, _| Some(low));
    let high = first_uneven(&|lower, high| (lower == low).then_some(high));
    let mentions =
        |row: usize, column: usize| matrix.neighbors(row).iter().filter(|&&at| at as usize == column).count();
    let (row, column) = if mentions(low, high) >= mentions(high, low) { (low, high) } else { (high, low) };
    let [from, to] = [row, column].map(|vertex| vertex + base as usize);
    let cause = match mentions(column, row) {
        0 => format!("vertex {from} lists {to}, but vertex {to} does not list {from}"),
        count if count == mentions(row, column) => {
            format!("vertices {from} and {to} give their edge different weights")
        }
        _ => format!("vertex {from} lists {to} more often than vertex {to} lists {from}"),
    };
    let hint = if counts_blanks { " (a blank line counts as a vertex without neighbours)" } else { "" };
    let mut rows = lines.filter(|line| !line.is_comment() && (counts_blanks || !line.is_blank()));
    rows.nth(row).unwrap_or(header.line).error(cause + hint)
}

/// A mesh is a header, `elements [weights per element]`, then each element's weights and nodes on a line.
pub(super) fn parse_mesh(mut lines: Lines, options: &ReadOptions) -> Result<GraphFile> {
    let mut notes = Vec::new();
    let header = lines.header(&mut notes)?;
    let mut words = header.words(true);
    let elements = words.whole("the number of elements")?;
    let constraints = if words.is_done() { 0 } else { words.whole("the number of weights")? };
    words.finish("the header")?;
    if constraints > MAX_CONSTRAINTS as u64 {
        return Err(header.error(format!("{constraints} weights are more than the limit of {MAX_CONSTRAINTS}")));
    }
    let (mut offsets, mut nodes, mut weights) = (Array::filled(1, 0u32), Array::<u32>::new(), Array::new());
    while let Some(line) = lines.next_data() {
        if offsets.len() as u64 > elements {
            return Err(line.error(format!("there are more rows than the header's {elements} elements")));
        }
        // The header may be a single number, so each row shows for itself whether commas alone part its numbers.
        let mut words = line.words(line.words(false).skip_while(|word| word.ends_with(b",")).nth(1).is_none());
        for _ in 0..constraints {
            weights.push(words.amount("an element weight")?);
        }
        loop {
            nodes.push(words.index("a node", options.base(), MAX_VERTICES as u64)?);
            if words.is_done() {
                break;
            }
        }
        offsets.push(nodes.len() as u32);
    }
    let (found, node_count) = (offsets.len() - 1, nodes.iter().max().map_or(0, |&last| last as usize + 1));
    if found as u64 != elements {
        return Err(header.error(format!("the header promises {elements} elements, but {found} rows follow")));
    }
    if !is_credible(node_count as u64, nodes.len()) {
        return Err(header.error(format!("{found} elements name nodes up to {node_count}: number them without gaps")));
    }
    check_size(found, nodes.len())?;
    let mut file =
        GraphFile::of_mesh(Format::MetisMesh, Mesh::from_parts(node_count, offsets, nodes), None, 1, options)?;
    match (constraints, options.dual) {
        (0, _) => {}
        (_, true) => (file.vertex_weights, file.constraints) = (Some(weights.into_vec()), constraints as usize),
        (_, false) => notes.push(header.locate("the element weights apply only to the dual graph")),
    }
    file.notes = notes;
    Ok(file)
}
