//! How a result for each vertex is written: a line for each, or rows with the input's identifiers.

use std::path::Path;

use sunder::Result;
use sunder::io::{self, Identifiers};

use crate::output::unless_closed;

pub struct Listing<'a> {
    identifiers: &'a Identifiers,
    has_identifiers: bool,
}

impl<'a> Listing<'a> {
    pub fn new(identifiers: &'a Identifiers, with_ids: bool) -> Self {
        Self { identifiers, has_identifiers: with_ids || identifiers.are_needed() }
    }

    /// How many lines belong to numbers that are not in the graph.
    pub fn gaps(&self) -> usize {
        if self.has_identifiers { 0 } else { self.identifiers.line_count() - self.identifiers.vertex_count() }
    }

    pub fn note_on_parts(&self) -> Option<String> {
        let (gaps, vertices) = (self.gaps(), self.identifiers.vertex_count());
        (gaps > 0).then(|| {
            format!(
                "the parts are balanced over the {vertices} vertices in use, and the lines of the {gaps} gaps are \
                 spread evenly; --with-ids leaves them out"
            )
        })
    }

    /// Writes the `labels`. The gaps are shared among the `parts` as their target `fractions` say.
    pub fn write_parts(&self, path: &Path, labels: &[u32], parts: usize, fractions: Option<&[f64]>) -> Result<()> {
        let share = |part: usize| fractions.map_or(1.0, |all| all[part * (all.len() / parts)]);
        let per_gap = if self.gaps() > 0 { (0..parts).map(share).sum::<f64>() / self.gaps() as f64 } else { 0.0 };
        let (mut part, mut end) = (0, share(0));
        self.write(path, "part", labels, |gap| {
            while (gap as f64 + 0.5) * per_gap >= end && part + 1 < parts {
                part += 1;
                end += share(part);
            }
            part
        })
    }

    /// Writes each vertex's position in `order`. The gaps come last.
    pub fn write_positions(&self, path: &Path, order: &[u32]) -> Result<()> {
        let mut positions = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&vertex, position)| positions[vertex as usize] = position);
        self.write(path, "position", &positions, |gap| order.len() + gap)
    }

    fn write(&self, path: &Path, heading: &str, labels: &[u32], mut of_gap: impl FnMut(usize) -> usize) -> Result<()> {
        if self.has_identifiers {
            return unless_closed(io::write_vertex_rows(path, self.identifiers, heading, labels));
        }
        if self.gaps() == 0 {
            return unless_closed(io::write_labels(path, labels));
        }
        let mut vertex = 0;
        let label = |line: usize| {
            let is_vertex = vertex < labels.len() && self.identifiers.line_of(vertex) == line;
            vertex += usize::from(is_vertex);
            if is_vertex { labels[vertex - 1] } else { of_gap(line - vertex) as u32 }
        };
        unless_closed(io::write_labels(path, &(0..self.identifiers.line_count()).map(label).collect::<Vec<_>>()))
    }
}
