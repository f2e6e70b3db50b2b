//! The files that give something to each vertex, a line for each or by identifier: parts, positions and weights.

use std::fmt::Display;
use std::path::Path;

use sunder::io::{self, Identifiers, ReadOptions, VertexColumns, VertexFile};
use sunder::{Error, Result};

use crate::faults::{complain, fault};

pub struct SavedPartition {
    pub labels: Vec<u32>,
    pub parts: usize,
    pub has_identifiers: bool,
}

pub struct SavedOrder {
    /// The vertex at each position.
    pub order: Vec<u32>,
    pub has_identifiers: bool,
}

/// Reads a part for each vertex. There are `parts` of them, or as many as the file implies.
pub fn read_partition(path: &Path, identifiers: &Identifiers, parts: Option<usize>) -> Result<SavedPartition> {
    let rows = Rows::read(path, identifiers, VertexColumns::Label)?;
    let labels: Vec<u32> = rows.file.values.iter().map(|&label| label as u32).collect();
    let parts = parts.unwrap_or_else(|| labels.iter().max().map_or(1, |&last| last as usize + 1));
    rows.require(|label| label < parts as f64, format!("parts run from 0 to {}", parts - 1))?;
    Ok(SavedPartition { labels, parts, has_identifiers: rows.file.has_identifiers })
}

/// Reads a position for each vertex, as `order` and `curve` write them.
pub fn read_order(path: &Path, identifiers: &Identifiers) -> Result<SavedOrder> {
    let (rows, count) = (Rows::read(path, identifiers, VertexColumns::Label)?, identifiers.line_count());
    let mut order = vec![u32::MAX; count];
    for (vertex, &position) in rows.file.values.iter().enumerate() {
        match order.get_mut(position as usize) {
            Some(slot @ &mut u32::MAX) => *slot = vertex as u32,
            Some(other) => return Err(rows.bad_entry(vertex, format!("so is {}", rows.entry(*other as usize)))),
            None => return Err(rows.bad_entry(vertex, format!("positions run from 0 to {}", count - 1))),
        }
    }
    // These were the positions of gaps.
    order.retain(|&vertex| vertex != u32::MAX);
    Ok(SavedOrder { order, has_identifiers: rows.file.has_identifiers })
}

/// Reads the part that each vertex is fixed in, or -1.
pub fn read_fixed(path: &Path, identifiers: &Identifiers, parts: usize) -> Result<Vec<i32>> {
    let is_valid = |value: f64| value.fract() == 0.0 && (-1.0..parts as f64).contains(&value);
    read_marks(path, identifiers, is_valid, format!("must be -1 or a part from 0 to {}", parts - 1))
}

/// Reads the group of each vertex, or a negative number where it has none.
pub fn read_groups(path: &Path, identifiers: &Identifiers) -> Result<Vec<i32>> {
    let is_valid = |value: f64| value.fract() == 0.0 && value <= f64::from(i32::MAX);
    read_marks(path, identifiers, is_valid, format!("must be a whole number up to {}", i32::MAX))
}

fn read_marks(
    path: &Path,
    identifiers: &Identifiers,
    is_valid: impl Fn(f64) -> bool,
    rule: String,
) -> Result<Vec<i32>> {
    let rows = Rows::of_numbers(path, identifiers, -1.0)?;
    check_one_column(path, rows.file.width)?;
    rows.require(is_valid, rule)?;
    Ok(rows.file.values.iter().map(|&value| value as i32).collect())
}

/// Reads weights, and gives how many each vertex has.
pub fn read_amounts(path: &Path, identifiers: &Identifiers) -> Result<(Vec<f64>, usize)> {
    let rows = Rows::of_numbers(path, identifiers, 0.0)?;
    rows.require(|value| value >= 0.0, "must not be negative")?;
    Ok((rows.file.values, rows.file.width))
}

pub fn read_sizes(path: &Path, identifiers: &Identifiers) -> Result<Vec<f64>> {
    let (sizes, width) = read_amounts(path, identifiers)?;
    check_one_column(path, width).map(|()| sizes)
}

fn check_one_column(path: &Path, width: usize) -> Result<()> {
    if width == 1 { Ok(()) } else { Err(fault(path, format!("a line has {width} numbers, but must have one"))) }
}

/// A file's values, with what it takes to name a wrong one.
struct Rows<'a> {
    path: &'a Path,
    identifiers: &'a Identifiers,
    file: VertexFile,
}

impl<'a> Rows<'a> {
    fn read(path: &'a Path, identifiers: &'a Identifiers, columns: VertexColumns) -> Result<Self> {
        let file = io::read_vertex_rows(path, identifiers, columns, &ReadOptions::default())?;
        file.notes.iter().for_each(|note| complain("warning", note));
        Ok(Self { path, identifiers, file })
    }

    /// A gap that has no row gets the value `absent`.
    fn of_numbers(path: &'a Path, identifiers: &'a Identifiers, absent: f64) -> Result<Self> {
        let mut rows = Self::read(path, identifiers, VertexColumns::Numbers)?;
        rows.file.values.iter_mut().filter(|value| value.is_nan()).for_each(|value| *value = absent);
        Ok(rows)
    }

    fn require(&self, is_valid: impl Fn(f64) -> bool, rule: impl Display) -> Result<()> {
        self.file.values.iter().position(|&value| !is_valid(value)).map_or(Ok(()), |at| Err(self.bad_entry(at, rule)))
    }

    fn entry(&self, vertex: usize) -> String {
        if self.file.has_identifiers {
            format!("the entry of {:?}", self.identifiers.get(vertex))
        } else {
            format!("entry {}", self.identifiers.line_of(vertex) + 1)
        }
    }

    fn bad_entry(&self, at: usize, rule: impl Display) -> Error {
        fault(self.path, format!("{} is {}, but {rule}", self.entry(at / self.file.width), self.file.values[at]))
    }
}
