//! Tables as spreadsheets and scripts write them: edge lists, adjacency matrices, points, labels and weights.
//!
//! A [`Table`](table::Table) is rows of cells of one shape, under any title and header. The other modules say what its
//! columns mean, by their headings first and by their content next. Where both leave doubt, they refuse the file and
//! say how to settle it: a wrong graph is worse than none.

mod adjacency;
mod cells;
mod counts;
mod decimal_marks;
mod edge_columns;
mod edges;
mod guess;
mod headings;
mod numbering;
mod points;
mod shape;
mod table;
mod vertex_rows;

pub(super) use adjacency::parse_adjacency;
pub(super) use cells::cell_for;
pub(super) use edges::parse_edges;
pub(super) use guess::table_format;
pub(super) use points::parse_points;
pub(super) use vertex_rows::{DISORDER, Matching, parse_labels, parse_vertex_rows, parse_weights};
