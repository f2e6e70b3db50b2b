//! Arrays that the tasks of one phase write side by side.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::{Array, parallel};

/// A number for each vertex that tasks may write side by side.
///
/// The atomics are plain loads and stores. Results stay deterministic because no task's choices depend on an entry
/// that another task of the same round may change.
pub(crate) struct Shared(Array<AtomicU32>);

impl Shared {
    pub fn filled(length: usize, value: u32) -> Self {
        Self(parallel::tabulate(length, |_| value.into()))
    }

    #[inline]
    pub fn view(&self) -> SharedView<'_> {
        SharedView(&self.0)
    }

    #[inline]
    pub fn get(&self, vertex: usize) -> u32 {
        self.view().get(vertex)
    }

    #[inline]
    pub fn set(&self, vertex: usize, value: u32) {
        self.view().set(vertex, value);
    }

    /// The entries at `parents`: the same numbers one level finer.
    pub fn project(&self, parents: &[u32]) -> Self {
        let coarse = self.view();
        Self(parallel::tabulate(parents.len(), |vertex| coarse.get(parents[vertex] as usize).into()))
    }

    pub fn to_array(&self) -> Array<u32> {
        parallel::tabulate(self.0.len(), |vertex| self.get(vertex))
    }

    pub fn into_array(self) -> Array<u32> {
        // Collecting a vector's own iterator reuses its allocation.
        self.0.into_iter().map(AtomicU32::into_inner).collect::<Vec<_>>().into()
    }
}

impl From<Array<u32>> for Shared {
    fn from(values: Array<u32>) -> Self {
        Self(values.into_iter().map(AtomicU32::new).collect::<Vec<_>>().into())
    }
}

/// A [`Shared`] as a slice, which a hot loop can keep in registers.
#[derive(Clone, Copy)]
pub(crate) struct SharedView<'a>(&'a [AtomicU32]);

impl<'a> SharedView<'a> {
    /// For prefetching.
    #[inline]
    pub fn entries(self) -> &'a [AtomicU32] {
        self.0
    }

    #[inline]
    pub fn get(self, vertex: usize) -> u32 {
        self.0[vertex].load(Relaxed)
    }

    #[inline]
    pub fn set(self, vertex: usize, value: u32) {
        self.0[vertex].store(value, Relaxed);
    }
}
