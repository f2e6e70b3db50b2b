//! A point for each vertex.

use std::borrow::Cow;

use super::subgraph::gather_rows;
use crate::runtime::{self, parallel};
use crate::{Error, Result};

/// How an array of coordinates is laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// x₀ y₀ x₁ y₁ …: an n × d matrix in C.
    #[default]
    ByVertex,
    /// x₀ x₁ … y₀ y₁ …: an n × d matrix in Julia or Fortran.
    ByAxis,
}

/// Finite points in any dimension, stored vertex after vertex.
#[derive(Clone, Debug, PartialEq)]
pub struct Coordinates<'a> {
    dimension: usize,
    values: Cow<'a, [f64]>,
}

impl<'a> Coordinates<'a> {
    /// Checks `values`, and keeps them without a copy when they are laid out by vertex.
    ///
    /// # Errors
    /// When `dimension` is zero or does not divide the length, or a value is not finite.
    pub fn new(dimension: usize, values: impl Into<Cow<'a, [f64]>>, layout: Layout) -> Result<Self> {
        let values = values.into();
        if dimension == 0 || !values.len().is_multiple_of(dimension) {
            return Err(Error::argument(format!(
                "{} coordinates are not points of dimension {dimension}",
                values.len()
            )));
        }
        let n = values.len() / dimension;
        super::check_size(n, 0)?;
        if let Some(at) = values.iter().position(|value| !value.is_finite()) {
            let (vertex, axis) = match layout {
                Layout::ByVertex => (at / dimension, at % dimension),
                Layout::ByAxis => (at % n, at / n),
            };
            let value = values[at];
            return Err(Error::argument(format!(
                "coords[{at}] is {value} (vertex {vertex}, axis {axis}, counted from 0)"
            )));
        }
        runtime::catch(|| {
            Ok(match layout {
                Layout::ByVertex => Self::from_parts(dimension, values),
                Layout::ByAxis => {
                    let by_vertex = parallel::tabulate(values.len(), |at| values[at % dimension * n + at / dimension]);
                    Self::from_parts(dimension, by_vertex)
                }
            })
        })
    }

    /// Trusts `values` to be finite points laid out by vertex.
    pub(crate) fn from_parts(dimension: usize, values: impl Into<Cow<'a, [f64]>>) -> Self {
        Self { dimension, values: values.into() }
    }

    /// The number of axes.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number of points.
    pub fn point_count(&self) -> usize {
        self.values.len() / self.dimension
    }

    /// Every coordinate, vertex after vertex.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The point of `vertex`.
    #[inline]
    pub fn point(&self, vertex: usize) -> &[f64] {
        &self.values[vertex * self.dimension..][..self.dimension]
    }

    /// Every point, in order.
    pub fn points(&self) -> std::slice::ChunksExact<'_, f64> {
        self.values.chunks_exact(self.dimension)
    }

    /// The same points, borrowed.
    pub fn view(&self) -> Coordinates<'_> {
        Coordinates::from_parts(self.dimension, self.values())
    }

    /// The points of `members`.
    pub(crate) fn select(&self, members: &[u32]) -> Coordinates<'static> {
        Coordinates::from_parts(self.dimension, gather_rows(&self.values, self.dimension, members))
    }

    /// Refuses coordinates that are not one point for each of `vertex_count` vertices.
    pub(crate) fn check_count(&self, vertex_count: usize) -> Result<()> {
        match self.point_count() {
            count if count == vertex_count => Ok(()),
            count => Err(Error::argument(format!("there are {count} points for {vertex_count} vertices"))),
        }
    }
}
