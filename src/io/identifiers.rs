//! What a file calls its vertices: consecutive numbers, numbers with gaps, or names.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use super::number;
use crate::runtime::{self, Array};

/// What a file calls its vertices.
///
/// An edge list of small numbers has a vertex for every number up to its highest. Those that it never mentions are
/// its *gaps*, which [`GraphFile::close_gaps`](super::GraphFile::close_gaps) takes out of the graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Identifiers(Kind);

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    /// A vertex for each number. `is_gap` is empty when there are no gaps.
    Open {
        numbers: Range<u32>,
        is_gap: Array<bool>,
    },
    /// A vertex for each of the `kept` numbers, which rise.
    Closed {
        numbers: Range<u32>,
        kept: Array<u32>,
    },
    Named {
        names: Names,
        follow_rows: bool,
    },
}

impl Identifiers {
    pub(super) fn counted(first: u32, count: usize) -> Self {
        Self(Kind::Open { numbers: first..first + count as u32, is_gap: Array::new() })
    }

    pub(super) fn with_gaps(first: u32, is_gap: Array<bool>) -> Self {
        let numbers = first..first + is_gap.len() as u32;
        Self(Kind::Open { numbers, is_gap: if is_gap.contains(&true) { is_gap } else { Array::new() } })
    }

    /// Distinct names. They `follow_rows` if the file has a row for each vertex, and so shows their order.
    pub(super) fn named<'a>(names: impl Iterator<Item = &'a [u8]>, follow_rows: bool) -> Self {
        Self(Kind::Named { names: names.collect(), follow_rows })
    }

    /// The `numbers` that a file gives its vertices, in their order. `None` if two are the same.
    pub(super) fn numbered(numbers: &[u64]) -> Option<Self> {
        let first = numbers.first().copied().unwrap_or(0);
        let fits = first.saturating_add(numbers.len() as u64) <= u32::MAX.into();
        if fits && numbers.iter().zip(first..).all(|(&number, expected)| number == expected) {
            return Some(Self::counted(first as u32, numbers.len()));
        }
        let mut sorted = Array::from_slice(numbers);
        sorted.sort_unstable();
        let names = || numbers.iter().map(u64::to_string).collect();
        sorted.windows(2).all(|pair| pair[0] < pair[1]).then(|| Self(Kind::Named { names: names(), follow_rows: true }))
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        match &self.0 {
            Kind::Open { numbers, .. } => numbers.len(),
            Kind::Closed { kept, .. } => kept.len(),
            Kind::Named { names, .. } => names.ends.len(),
        }
    }

    /// The number or name of `vertex`.
    ///
    /// # Panics
    /// When there is no such vertex.
    pub fn get(&self, vertex: usize) -> Cow<'_, str> {
        assert!(vertex < self.vertex_count(), "there is no vertex {vertex}");
        match &self.0 {
            Kind::Open { numbers, .. } => (numbers.start as usize + vertex).to_string().into(),
            Kind::Closed { kept, .. } => kept[vertex].to_string().into(),
            Kind::Named { names, .. } => String::from_utf8_lossy(names.get(vertex)),
        }
    }

    /// Whether they are anything but a range of numbers.
    pub(crate) fn are_names(&self) -> bool {
        matches!(self.0, Kind::Named { .. })
    }

    /// Whether a result needs the identifiers beside it, because the file gives its vertices no place in a list.
    pub fn are_needed(&self) -> bool {
        matches!(self.0, Kind::Named { follow_rows: false, .. })
    }

    /// Whether `vertex` only stands for a number that the file skips.
    pub fn is_gap(&self, vertex: usize) -> bool {
        matches!(&self.0, Kind::Open { is_gap, .. } if is_gap.get(vertex) == Some(&true))
    }

    /// Whether any vertex [is a gap](Self::is_gap).
    pub fn has_gaps(&self) -> bool {
        matches!(&self.0, Kind::Open { is_gap, .. } if !is_gap.is_empty())
    }

    /// How many lines a result without identifiers has: one for each vertex, and one for each gap that was closed.
    pub fn line_count(&self) -> usize {
        match &self.0 {
            Kind::Closed { numbers, .. } => numbers.len(),
            _ => self.vertex_count(),
        }
    }

    /// Which of those lines, from zero, belongs to `vertex`.
    pub fn line_of(&self, vertex: usize) -> usize {
        match &self.0 {
            Kind::Closed { numbers, kept } => (kept[vertex] - numbers.start) as usize,
            _ => vertex,
        }
    }

    /// Leaves only the vertices `kept`, which rise, of those that were numbered.
    pub(super) fn close(&mut self, mut kept: Array<u32>) {
        if let Kind::Open { numbers, .. } = &self.0 {
            kept.iter_mut().for_each(|vertex| *vertex += numbers.start);
            self.0 = Kind::Closed { numbers: numbers.clone(), kept };
        }
    }

    /// A function that looks identifiers up.
    pub(super) fn finder(&self) -> impl Fn(&[u8]) -> Found {
        let mut index = NameIndex::default();
        if let Kind::Named { names, .. } = &self.0 {
            for vertex in 0..names.ends.len() {
                index.insert(names.get(vertex));
            }
        }
        move |identifier| {
            let among = |numbers: &Range<u32>| {
                number::whole(identifier).and_then(|number| number.try_into().ok()).filter(|at| numbers.contains(at))
            };
            let found = match &self.0 {
                Kind::Open { numbers, .. } => among(numbers).map(|at| Found::Vertex((at - numbers.start) as usize)),
                Kind::Closed { numbers, kept } => {
                    among(numbers).map(|at| kept.binary_search(&at).map_or(Found::Gap, Found::Vertex))
                }
                Kind::Named { .. } => (index.find(identifier))
                    .or_else(|| index.find(&number::plain_integer(identifier)?))
                    .map(|vertex| Found::Vertex(vertex as usize)),
            };
            found.unwrap_or(Found::Nothing)
        }
    }
}

/// What an identifier stands for.
pub(super) enum Found {
    Vertex(usize),
    /// A gap that was closed.
    Gap,
    Nothing,
}

/// Names, one after another.
#[derive(Clone, Debug, Default, PartialEq)]
struct Names {
    text: Array<u8>,
    ends: Array<usize>,
}

impl Names {
    fn get(&self, at: usize) -> &[u8] {
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]]
    }
}

impl<T: AsRef<[u8]>> FromIterator<T> for Names {
    fn from_iter<I: IntoIterator<Item = T>>(all: I) -> Self {
        let mut names = Self::default();
        for name in all {
            names.text.extend_from_slice(name.as_ref());
            names.ends.push(names.text.len());
        }
        names
    }
}

/// Numbers names in the order in which they first come.
#[derive(Default)]
pub(super) struct NameIndex<'a>(HashMap<Cow<'a, [u8]>, u32>);

impl<'a> NameIndex<'a> {
    pub fn insert(&mut self, name: impl Into<Cow<'a, [u8]>>) -> u32 {
        let count = self.0.len();
        if count == self.0.capacity() {
            // The map would abort if it could not grow.
            runtime::check_room(3 * count * size_of::<(Cow<[u8]>, u32)>());
        }
        *self.0.entry(name.into()).or_insert(count as u32)
    }

    pub fn find(&self, name: &[u8]) -> Option<u32> {
        self.0.get(name).copied()
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The names, each at its number.
    pub fn names(&self) -> Array<&[u8]> {
        let mut names = Array::filled(self.count(), &[][..]);
        self.0.iter().for_each(|(name, &at)| names[at as usize] = name);
        names
    }
}
