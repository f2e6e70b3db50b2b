//! A `Vec` whose failed allocation ends the call with an error instead of aborting the host.

use std::borrow::{Borrow, Cow};
use std::ops::{Deref, DerefMut, RangeBounds};

use super::call::Interrupt;
use super::hints::prefer_huge_pages;

/// Runs out of memory now unless there is room for `bytes` and some incidentals.
///
/// For use before another crate's code, which would abort instead. Another thread may still take the room first.
#[cfg(feature = "io")]
pub(crate) fn check_room(bytes: usize) {
    /// The buffers and tables of fixed size that a compressor or a rasteriser has.
    const INCIDENTALS: usize = 1 << 20;
    std::hint::black_box(Array::<u8>::with_capacity(bytes + INCIDENTALS));
}

/// A block of up to this many bytes may have come from another thread's heap, by way of the allocator's cache. Resizing it
/// would lock that heap, then and at every later size, so it is replaced instead.
const SMALL_BLOCK: usize = 1 << 10;

/// A growable array for anything whose size depends on the input.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Array<T>(Vec<T>);

impl<T> Array<T> {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    pub fn with_capacity(capacity: usize) -> Self {
        let mut values = Vec::new();
        if values.try_reserve_exact(capacity).is_err() {
            Interrupt::OutOfMemory.unwind();
        }
        prefer_huge_pages(&values);
        Self(values)
    }

    pub fn filled(length: usize, value: T) -> Self
    where
        T: Clone,
    {
        let mut array = Self::with_capacity(length);
        array.0.resize(length, value);
        array
    }

    /// Zeros straight from the allocator: pages that are never written cost neither time nor memory.
    ///
    /// Not for a large array that is read before it is written. Its pages would fault twice, and the second time
    /// interrupt every core of the team.
    pub fn zeroed(length: usize) -> Self
    where
        T: bytemuck::Zeroable,
    {
        let values = bytemuck::allocation::try_zeroed_vec(length).unwrap_or_else(|()| Interrupt::OutOfMemory.unwind());
        prefer_huge_pages(&values);
        Self(values)
    }

    pub fn from_slice(values: &[T]) -> Self
    where
        T: Clone,
    {
        let mut array = Self::with_capacity(values.len());
        array.0.extend_from_slice(values);
        array
    }

    #[inline]
    pub fn reserve(&mut self, additional: usize) {
        if self.0.capacity() - self.0.len() < additional {
            self.grow(additional);
        }
    }

    #[cold]
    fn grow(&mut self, additional: usize) {
        let is_first = self.0.capacity() == 0;
        if !is_first && self.0.capacity() * size_of::<T>() <= SMALL_BLOCK {
            let least = self.0.len().saturating_add(additional);
            let mut larger = Self::with_capacity(least.max(2 * self.0.capacity()));
            larger.0.append(&mut self.0);
            *self = larger;
            return;
        }
        if self.0.try_reserve(additional).is_err() {
            Interrupt::OutOfMemory.unwind();
        }
        // Advice splits a mapping, which could then grow only by copying: so not for an array that keeps growing.
        if is_first {
            prefer_huge_pages(&self.0);
        }
    }

    #[inline]
    pub fn push(&mut self, value: T) {
        self.reserve(1);
        self.0.push(value);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    #[inline]
    pub fn extend_from_slice(&mut self, values: &[T])
    where
        T: Clone,
    {
        self.reserve(values.len());
        self.0.extend_from_slice(values);
    }

    pub fn resize(&mut self, length: usize, value: T)
    where
        T: Clone,
    {
        self.reserve(length.saturating_sub(self.0.len()));
        self.0.resize(length, value);
    }

    /// Makes this `length` copies of `value`, keeping the allocation.
    pub fn reset(&mut self, length: usize, value: T)
    where
        T: Clone,
    {
        self.0.clear();
        self.resize(length, value);
    }

    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn drain(&mut self, range: impl RangeBounds<usize>) -> std::vec::Drain<'_, T> {
        self.0.drain(range)
    }

    pub fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.0.retain(keep);
    }

    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.0.dedup();
    }

    pub fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }

    pub fn into_vec(self) -> Vec<T> {
        self.0
    }
}

impl<T> Default for Array<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone> Clone for Array<T> {
    fn clone(&self) -> Self {
        Self::from_slice(self)
    }
}

impl<T> Deref for Array<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> Borrow<[T]> for Array<T> {
    fn borrow(&self) -> &[T] {
        self
    }
}

impl<T> DerefMut for Array<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T> Extend<T> for Array<T> {
    #[inline]
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        let values = values.into_iter();
        let (least, most) = values.size_hint();
        self.reserve(least);
        if most == Some(least) {
            self.0.extend(values);
        } else {
            values.for_each(|value| self.push(value));
        }
    }
}

impl<T> FromIterator<T> for Array<T> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut array = Self::new();
        array.extend(values);
        array
    }
}

impl<T> IntoIterator for Array<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Array<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<T> From<Vec<T>> for Array<T> {
    fn from(values: Vec<T>) -> Self {
        Self(values)
    }
}

impl<T: Clone> From<Array<T>> for Cow<'_, [T]> {
    fn from(array: Array<T>) -> Self {
        Cow::Owned(array.0)
    }
}

#[cfg(test)]
mod tests {
    use super::{Array, SMALL_BLOCK};
    use crate::{ErrorKind, runtime};

    #[test]
    fn a_growing_array_keeps_its_values_or_runs_out_of_memory() {
        let mut array = Array::new();
        for length in 1..=SMALL_BLOCK {
            array.push(Box::new(length));
            let outcome = runtime::catch(|| {
                array.reserve(usize::MAX);
                Ok(())
            });
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::OutOfMemory);
            assert!(array.iter().map(|value| **value).eq(1..=length));
        }
    }
}
