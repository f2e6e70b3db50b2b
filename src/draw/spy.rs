//! Where a matrix and its Cholesky factor have nonzeros.
//!
//! Rows and columns are binned into the cells that a picture can show. Row i of the factor is the union of the paths
//! in the elimination tree from the entries of row i up to i (Liu, 1990). Here each path leaps from bin to bin, and
//! stops where another from the same bin of rows has been, so the factor is never formed.

use super::color::Color;
use super::figure::{Figure, Panel, counted};
use super::scene::{Shape, blank_pixels};
use crate::graph::NONE;
use crate::runtime::{self, Array};
use crate::{Error, Graph, Options, Result};

/// The side of a plot that stands alone, and of one of three, in pixels.
const SIDE: usize = 1000;
const SMALL_SIDE: usize = 600;
/// The least side of a cell, in pixels: a lone entry must be visible.
const CELL: usize = 2;

/// Plots the nonzeros of the symmetric matrix whose graph is `graph`, with a full diagonal.
///
/// With a `permutation` (`permutation[new] = old`, counted from zero), plots the reordered matrix.
///
/// # Errors
/// When `permutation` is not a permutation of the vertices.
pub fn spy(graph: &Graph, permutation: Option<&[u32]>, options: &Options) -> Result<Figure> {
    runtime::run(options, graph.size(), || Ok(Figure::new(vec![Matrix::new(graph, permutation, SIDE)?.panel()])))
}

/// Plots the Cholesky factor of the matrix that [`spy`] plots: the matrix's own entries in blue, and fill in orange.
///
/// Memory is linear in the number of vertices, however many nonzeros the factor has.
///
/// # Errors
/// When `permutation` is not a permutation of the vertices.
pub fn spy_factor(graph: &Graph, permutation: Option<&[u32]>, options: &Options) -> Result<Figure> {
    let panel = || Matrix::new(graph, permutation, SIDE)?.factor_panel();
    runtime::run(options, graph.size(), || Ok(Figure::new(vec![panel()?])))
}

/// Plots side by side a matrix, its reordering by `permutation`, and the Cholesky factor of that.
///
/// # Errors
/// When `permutation` is not a permutation of the vertices.
pub fn reordering(graph: &Graph, permutation: &[u32], options: &Options) -> Result<Figure> {
    runtime::run(options, graph.size(), || {
        let reordered = Matrix::new(graph, Some(permutation), SMALL_SIDE)?;
        let original = Matrix::new(graph, None, SMALL_SIDE)?;
        Ok(Figure::new(vec![original.panel(), reordered.panel(), reordered.factor_panel()?]))
    })
}

/// A reordered matrix, and the grid of cells that it is plotted on.
struct Matrix<'a> {
    graph: &'a Graph<'a>,
    permutation: Option<&'a [u32]>,
    positions: Option<Vec<u32>>,
    side: usize,
    bins: usize,
}

impl<'a> Matrix<'a> {
    fn new(graph: &'a Graph<'a>, permutation: Option<&'a [u32]>, side: usize) -> Result<Self> {
        let n = graph.vertex_count();
        permutation.map_or(Ok(()), |permutation| Error::check_length("permutation", permutation.len(), n))?;
        let positions = permutation.map(crate::invert_permutation).transpose()?;
        Ok(Self { graph, permutation, positions, side, bins: n.min(side / CELL) })
    }

    fn bin(&self, index: usize) -> usize {
        (index as u64 * self.bins as u64 / self.graph.vertex_count() as u64) as usize
    }

    /// Calls `visit` with the row and column of each entry, row after row.
    fn for_each_entry(&self, mut visit: impl FnMut(usize, usize)) {
        for row in 0..self.graph.vertex_count() {
            if row % 4096 == 0 {
                runtime::checkpoint();
            }
            visit(row, row);
            for &other in self.graph.neighbors(self.permutation.map_or(row, |permutation| permutation[row] as usize)) {
                visit(row, self.positions.as_ref().map_or(other, |positions| positions[other as usize]) as usize);
            }
        }
    }

    /// The colour of each cell that holds an entry: the more it holds, the darker.
    fn entry_cells(&self) -> Array<Option<Color>> {
        let mut counts = Array::<u64>::zeroed(self.bins * self.bins);
        self.for_each_entry(|row, column| counts[self.bin(row) * self.bins + self.bin(column)] += 1);
        let most = counts.iter().copied().max().unwrap_or(1) as f32;
        let paleness = |count: u64| if most > 1.0 { 0.5 * (1.0 - (count as f32).ln() / most.ln()) } else { 0.0 };
        counts.iter().map(|&count| (count > 0).then(|| Color::ENTRY.towards(Color::WHITE, paleness(count)))).collect()
    }

    fn panel(&self) -> Panel {
        let name = if self.permutation.is_some() { "reordered" } else { "matrix" };
        let rows = counted(self.graph.vertex_count() as u64, "row", "rows");
        let caption = format!("{name}: {rows}, {}", counted(self.graph.size() as u64, "nonzero", "nonzeros"));
        self.plot(&self.entry_cells(), caption)
    }

    fn factor_panel(&self) -> Result<Panel> {
        let parents = crate::metrics::elimination_tree(self.graph, self.permutation)?;
        // Each column's first ancestor in a later bin.
        let mut leaps = Array::filled(parents.len(), NONE);
        for (column, &parent) in parents.iter().enumerate().rev().filter(|(_, parent)| **parent != NONE) {
            let is_later = self.bin(parent as usize) > self.bin(column);
            leaps[column] = if is_later { parent } else { leaps[parent as usize] };
        }

        let mut cells = self.entry_cells();
        (0..self.bins).for_each(|row| cells[row * self.bins..][row + 1..self.bins].fill(None));
        let mut last_visitor = Array::filled(parents.len(), NONE);
        self.for_each_entry(|row, mut column| {
            let row_bin = self.bin(row);
            // The row is an ancestor of the column, so the path reaches the row's bin before it ends.
            while self.bin(column) < row_bin && last_visitor[column] != row_bin as u32 {
                last_visitor[column] = row_bin as u32;
                cells[row_bin * self.bins + self.bin(column)].get_or_insert(Color::FILL);
                column = leaps[column] as usize;
            }
        });

        let cost = crate::cholesky_cost(self.graph, self.permutation, &Options::default())?;
        let nonzeros = counted(cost.nonzeros, "nonzero", "nonzeros");
        Ok(self.plot(&cells, format!("factor: {nonzeros}, {:.2e} operations", cost.operations)))
    }

    fn plot(&self, cells: &[Option<Color>], caption: String) -> Panel {
        let size = [self.side as f32; 2];
        let mut shapes = Array::new();
        shapes.push(Shape::Rectangle { corner: [-1.0; 2], size: size.map(|side| side + 2.0), color: Color::MUTED });
        shapes.push(Shape::Rectangle { corner: [0.0; 2], size, color: Color::PAPER });
        let filled = cells.iter().enumerate().filter_map(|(at, cell)| Some((at, (*cell)?)));
        if self.bins < self.graph.vertex_count() {
            let mut pixels = blank_pixels(self.bins, self.bins);
            filled.for_each(|(at, color)| pixels.pixels_mut()[at] = color.with_opacity(u8::MAX));
            shapes.push(Shape::Image { corner: [0.0; 2], zoom: CELL as f32, pixels });
        } else {
            // A square for each entry, on whole pixels so that it is crisp, and set apart where there is room.
            let edge = |index: usize| (index * self.side / self.bins) as f32;
            let gap = if self.side >= 6 * self.bins { 1.0 } else { 0.0 };
            shapes.extend(filled.map(|(at, color)| {
                let cell = [at % self.bins, at / self.bins];
                let size = cell.map(|index| edge(index + 1) - edge(index) - gap);
                Shape::Rectangle { corner: cell.map(edge), size, color }
            }));
        }
        Panel { size, shapes, caption }
    }
}
