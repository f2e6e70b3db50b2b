//! The entries of a square matrix, gathered in any order, and the graph that they give.

use std::fmt::Display;

use super::graph_file::is_credible;
use super::{Format, GraphFile};
use crate::runtime::Array;
use crate::{Error, Result};

pub(super) struct Entries {
    places: Array<[u32; 2]>,
    /// `None` unless the values are to be edge weights.
    values: Option<Array<f64>>,
    /// The first entry that cannot be one.
    fault: Option<(usize, usize, f64)>,
}

impl Entries {
    pub fn new(is_weighted: bool) -> Self {
        Self { places: Array::new(), values: is_weighted.then(Array::new), fault: None }
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    /// Adds an entry that is in range.
    #[inline]
    pub fn push(&mut self, row: usize, column: usize, value: f64) {
        self.places.push([row as u32, column as u32]);
        if let Some(values) = &mut self.values {
            values.push(value);
            if !value.is_finite() && row != column {
                self.fault.get_or_insert((row, column, value));
            }
        }
    }

    /// Stores each entry under its column, as formats that go by columns have them. The graph is the same.
    pub fn by_columns(mut self) -> Self {
        self.places.iter_mut().for_each(|place| place.reverse());
        self
    }

    /// The matrix of the given order. `refuse` puts its name before a cause such as "has only 3 entries".
    pub fn into_file(self, format: Format, order: u64, refuse: impl Fn(&dyn Display) -> Error) -> Result<GraphFile> {
        if let Some((row, column, value)) = self.fault {
            let (row, column) = (row + 1, column + 1);
            return Err(refuse(&format!(
                "has {value} in row {row} and column {column}, which cannot be an edge weight"
            )));
        }
        if !is_credible(order, self.len()) {
            return Err(refuse(&format!("has only {} entries for {order} vertices", self.len())));
        }
        GraphFile::of_entries(format, order as usize, &self.places, self.values.as_deref())
    }
}
